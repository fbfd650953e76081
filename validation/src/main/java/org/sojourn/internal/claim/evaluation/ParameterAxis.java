package org.sojourn.internal.claim.evaluation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** One entry of {@code for}. Its values and ends may depend on the parameters before it. */
public sealed interface ParameterAxis {
  Symbol symbol();

  /** Values that are each tried. */
  record Listed(Symbol symbol, List<Term> values) implements ParameterAxis {}

  /** A range to search, with both ends. */
  record Range(Symbol symbol, Term from, Term to, boolean whole) implements ParameterAxis {}

  /** A range's ends at one point. */
  record Span(double low, double high, boolean whole) {
    public boolean contains(double value) {
      return value >= low && value <= high && (!whole || value == Math.rint(value));
    }

    /** A range over two decades or more is searched evenly in its logarithm. */
    public boolean isGeometric() {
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
}
