package org.sojourn.core.internal.table.cell;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sojourn.core.DataFile.DecimalMark;

class NumberTextTest {
  @Property(seed = "1", tries = 300)
  void readsWhatTheJdkWritesInOtherLocales(
      @ForAll long digits, @ForAll @IntRange(max = 18) int scale) {
    BigDecimal number = BigDecimal.valueOf(digits, scale);
    for (Locale locale : List.of(Locale.US, Locale.GERMANY, Locale.FRANCE)) {
      NumberFormat format = NumberFormat.getInstance(locale);
      format.setMaximumFractionDigits(scale);
      DecimalMark mark = locale.equals(Locale.US) ? DecimalMark.POINT : DecimalMark.COMMA;
      NumberText reader = new NumberText(new InferredFormat<>("decimal mark", Optional.of(mark)));
      String plain = reader.plain(CellParser.tidy(format.format(number)), 1);
      assertEquals(Double.parseDouble(number.toString()), NumberText.value(plain));
    }
  }
}
