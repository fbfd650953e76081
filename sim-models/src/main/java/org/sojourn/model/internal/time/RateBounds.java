package org.sojourn.model.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Enclosure;
import org.sojourn.core.internal.expression.UnivariateFunction;
import org.sojourn.core.internal.text.Numbers;

/**
 * Bounds a rate that is given by an expression. The period is halved wherever interval arithmetic
 * leaves room for a jump, a kink or a steep change, so that no peak is missed however narrow.
 */
final class RateBounds {
  private static final int FIRST_PIECES = 64;
  private static final int MAX_PIECES = 1 << 16;

  /** A jump is placed within this share of the period. */
  private static final double SLIVER = 0x1p-48;

  /** Bounds may differ by this share of the upper one, which thinning then wastes at most. */
  private static final double SLACK = 0.125;

  /** A piece whose bounds differ by less than this share of a period's arrivals is left whole. */
  private static final double NEGLIGIBLE = 1e-4;

  /** A rate may fall this far below 0, relative to its largest value, by rounding. */
  private static final double ROUNDING = 1e-12;

  private final UnivariateFunction formula;
  private final double period;
  private final double largestSeen;
  private final List<RateFunction.Piece> pieces = new ArrayList<>();

  /** A floor on the arrivals in a period, which rises as pieces are found. */
  private double arrivals;

  private RateBounds(UnivariateFunction formula, double period) {
    this.formula = formula;
    this.period = period;
    // The golden ratio keeps the samples out of step with any wave.
    double[] samples =
        IntStream.rangeClosed(1, 4 * FIRST_PIECES)
            .mapToDouble(i -> formula.at(period * (i * 0.6180339887498949 % 1)))
            .filter(Double::isFinite)
            .map(Math::abs)
            .toArray();
    largestSeen = Arrays.stream(samples).max().orElse(0);
    arrivals = period * Arrays.stream(samples).average().orElse(0);
  }

  /**
   * Returns the pieces of one period, or refuses a rate that is negative, undefined or unbounded.
   */
  static List<RateFunction.Piece> pieces(UnivariateFunction formula, double period) {
    RateBounds bounds = new RateBounds(formula, period);
    for (int i = 0; i < FIRST_PIECES; i++) {
      bounds.cover(period / FIRST_PIECES * i, period / FIRST_PIECES * (i + 1));
    }
    return bounds.pieces;
  }

  private void cover(double from, double to) {
    double middle = from + (to - from) / 2;
    check(from);
    check(middle);
    Enclosure range = formula.over(from, to);
    boolean sliver = to - from <= SLIVER * period;
    if (!sliver && !(range.smooth() && isTight(range, to - from))) {
      cover(from, middle);
      cover(middle, to);
      return;
    }
    if (!Double.isFinite(range.high())) {
      throw new InputException(
          "the rate has no bound near t = "
              + Numbers.rounded(middle, 6)
              + "; keep it finite, as with min");
    }
    if (pieces.size() == MAX_PIECES) {
      throw new InputException(
          "the rate changes too often to be bounded; shorten its period, simplify it or give it in steps");
    }
    double least = Math.max(0, range.low());
    double most = Math.max(0, range.high());
    arrivals = Math.max(arrivals, least * (to - from));
    pieces.add(new RateFunction.Piece(from, to, least, most, range.smooth()));
  }

  private boolean isTight(Enclosure range, double width) {
    double gap = range.high() - range.low();
    // Where the bounds straddle 0 a narrow dip below it could hide, so they are drawn closer.
    double small = range.low() < -ROUNDING * largestSeen ? NEGLIGIBLE * NEGLIGIBLE : NEGLIGIBLE;
    return Double.isFinite(gap)
        && (gap <= SLACK * range.high()
            || gap * width <= Math.max(small * arrivals, Double.MIN_NORMAL));
  }

  private void check(double t) {
    double rate = formula.at(t);
    if (!(rate >= -ROUNDING * largestSeen && Double.isFinite(rate))) {
      throw new InputException(
          "the rate "
              + (Double.isNaN(rate) ? "has no value" : "is " + Numbers.rounded(rate, 6))
              + " at t = "
              + Numbers.rounded(t, 6)
              + "; it must be finite and 0 or more throughout its period, as with max(0, …)");
    }
  }
}
