package org.sojourn.internal.claim;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.LongStream;
import org.sojourn.core.internal.expression.Expression.Literal;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.model.internal.yaml.YamlNode;
import org.sojourn.model.internal.yaml.YamlNode.Entry;
import org.sojourn.model.internal.yaml.YamlNode.Mapping;
import org.sojourn.model.internal.yaml.YamlNode.Scalar;

/** One entry of {@code for}. Its values and ends may depend on the parameters before it. */
sealed interface Axis {
  /** Whole numbers are each tried if there are at most this many, and otherwise searched. */
  int MAX_ENUMERATED = 2_000;

  Symbol symbol();

  /** Values that are each tried. */
  record Listed(Symbol symbol, List<Term> values) implements Axis {}

  /** A range to search, with both ends. */
  record Range(Symbol symbol, Term from, Term to, boolean whole) implements Axis {}

  /** A range's ends at one point. */
  record Span(double low, double high, boolean whole) {
    boolean contains(double value) {
      return value >= low && value <= high && (!whole || value == Math.rint(value));
    }

    /** A range over two decades or more is searched evenly in its logarithm. */
    boolean isGeometric() {
      return low > 0 && high >= 100 * low;
    }

    /** Returns the value this share of the way along, with few enough digits to retype. */
    double at(double share) {
      if (share <= 0 || share >= 1 || low == high) {
        return share <= 0 ? low : high;
      }
      double value =
          isGeometric()
              ? StrictMath.exp((1 - share) * StrictMath.log(low) + share * StrictMath.log(high))
              : low * (1 - share) + high * share;
      double size = isGeometric() ? value : high / 2 - low / 2;
      int decimals = whole ? 0 : 5 - (int) Math.floor(StrictMath.log10(size));
      double rounded = new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).doubleValue();
      return Math.min(high, Math.max(low, rounded));
    }
  }

  static Axis read(Entry entry, Symbol symbol, Symbols symbols) {
    YamlNode value = entry.value();
    boolean whole = value instanceof Mapping;
    YamlNode range = whole ? value.fields("integers").required("integers") : value;
    if (range.items().size() == 1 && range.items().get(0).text().contains("..")) {
      return range(range.items().get(0).scalar(), whole, symbol, symbols);
    }
    if (whole) {
      throw range.fault("write a range of whole numbers, as in 1..6");
    }
    for (YamlNode item : VariantReader.nonEmpty(value)) {
      if (item.text().contains("..")) {
        throw item.fault("a list holds single values; give this range a claim of its own");
      }
    }
    return new Listed(
        symbol, value.items().stream().map(item -> symbols.compile(Formula.of(item))).toList());
  }

  private static Axis range(Scalar text, boolean whole, Symbol symbol, Symbols symbols) {
    int dots = text.text().indexOf("..");
    if (text.text().contains("...")) {
      throw text.fault("write a range with two dots and leading zeros, as in 0..0.5");
    }
    Formula from = new Formula(text, 0, dots);
    Formula to = new Formula(text, dots + 2, text.text().length());
    if (from.tree() instanceof Literal low && to.tree() instanceof Literal high) {
      double first = whole ? Math.ceil(low.value()) : low.value();
      if (first > high.value()) {
        throw text.fault("the range is empty; write its lower end first");
      }
      if (whole && high.value() - first < MAX_ENUMERATED) {
        return new Listed(
            symbol,
            LongStream.rangeClosed(0, (long) (high.value() - first))
                .<Term>mapToObj(k -> (point, locals) -> Ball.of(first + (double) k))
                .toList());
      }
    }
    return new Range(symbol, symbols.compile(from), symbols.compile(to), whole);
  }
}
