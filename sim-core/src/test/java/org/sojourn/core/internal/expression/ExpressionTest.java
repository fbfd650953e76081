package org.sojourn.core.internal.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Expression.Call;
import org.sojourn.core.internal.expression.Expression.Dotted;
import org.sojourn.core.internal.expression.Expression.Name;
import org.sojourn.core.internal.expression.Expression.Sequence;
import org.sojourn.core.internal.expression.Expression.Text;
import org.sojourn.core.internal.text.Numbers;

class ExpressionTest {
  private static double value(String text) {
    return Arithmetic.evaluate(ExpressionParser.parse(text), Map.of("x", 3.0, "λ", 2.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2*x - 4/8               | 6.5
          -x^2                        | -9
          -2^2                        | -4
          2^3^2                       | 512
          2^-1*4                      | 2
          8/4/2 - 1 - 1               | -1
          x! + 2**x                   | 14
          .5 + 1_000 + 2.e1           | 1020.5
          −λ × x² ÷ 4 + 1e−1          | -4.4
          (1 ≤ λ < x) + (x ≥ 4)       | 1
          x > 9 and x > 9 or x == 3   | 1
          max(1, x, 2) + ln(e)        | 4
          binomial(10, 7) + log2(8)   | 123
          binomial(-2, 3)             | -4
          gamma(0.5)^2/pi             | 1
          170!/169!                   | 170
          round(2.5) + 1/∞            | 3
          """)
  void evaluates(String text, double expected) {
    assertEquals(expected, value(text), 1e-13 * Math.abs(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2x             | 1 | write a product with *
          (1 + 2         | 6 | expected ')'
          1 + * 2        | 4 | found '*'
          1 + xx         | 4 | did you mean 'x'?
          1 + epx(1)     | 4 | did you mean 'exp'?
          x(2)           | 0 | write a product with *
          2 + sqrt(-1)   | 4 | has no value
          max(1; 2)      | 5 | separate arguments with commas
          exp(1, 2)      | 0 | takes 1 argument
          1e999          | 0 | too large
          2*[1]          | 2 | found a list
          f("a)          | 2 | never closed
          """)
  void placesEachFault(String text, int offset, String advice) {
    InputException fault = assertThrows(InputException.class, () -> value(text));
    assertEquals(offset, ExpressionFault.offsetOf(fault.at("somewhere")).orElseThrow());
    assertTrue(String.valueOf(fault.getMessage()).contains(advice), fault.getMessage());
  }

  @Test
  void skipsInvisibleSpaces() {
    assertEquals(4, value("\uFEFF1\u00A0+\u200B\tx\u202F"));
  }

  @Test
  void keepsTheBackslashesOfPaths() {
    for (String path : new String[] {"C:\\logs\\new b.csv", "\\\\server\\times.csv"}) {
      for (String quoted : new String[] {'"' + path + '"', "“" + path + "”", "'" + path + "'"}) {
        Call law = (Call) ExpressionParser.parse("empirical(file=" + quoted + ")");
        assertEquals(new Text(path, 15), law.arguments().get(0).value());
      }
    }
  }

  @Test
  void unescapesAQuotedScope() {
    assertEquals(
        new Dotted("a\\ \"b\"", new Name("loss", 12), 0),
        ExpressionParser.parse("\"a\\\\ \\\"b\\\"\".loss"));
  }

  @Test
  void limitsHeightAndLengthButNotLists() {
    assertThrows(InputException.class, () -> value("(".repeat(100_000) + "1"));
    assertThrows(InputException.class, () -> value("-".repeat(100_000) + "1"));
    assertThrows(InputException.class, () -> value("1+".repeat(100_000) + "1"));
    String list = "[" + "1/3, ".repeat(250_000) + "1]";
    assertThrows(InputException.class, () -> ExpressionParser.parse(list));
    assertEquals(250_001, ((Sequence) ExpressionParser.parse(list, list.length())).items().size());
  }

  @Property(seed = "1", tries = 300)
  void readsEveryDoubleBack(@ForAll long bits) {
    double number = Double.longBitsToDouble(bits);
    if (!Double.isNaN(number)) {
      assertEquals(number + 0.0, value(Numbers.exact(number)));
    }
  }

  @Property(seed = "2", tries = 1000)
  void givesAValueOrAPlacedFault(
      @ForAll
          @StringLength(max = 8)
          @Chars({'1', 'x', 'e', '.', '(', ')', '[', ']', ',', '-', '^', '!', '=', '"', '\\', '²'})
          String text) {
    try {
      assertEquals(false, Double.isNaN(value(text)));
    } catch (InputException fault) {
      assertTrue(ExpressionFault.offsetOf(fault).orElseThrow() <= text.length());
    }
  }
}
