package org.sojourn.core.internal.numerics;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;

/**
 * Adaptive integration with an error bound. It copes with jumps, kinks, integrable singularities at
 * the ends and power-law tails, and never evaluates the function at a given point. The bound is
 * infinite if the integral seems to diverge; callers must look at it.
 *
 * @param relativeTolerance the error sought, as a share of the integral of |f|
 * @param absoluteTolerance an error that is small enough whatever the integral is
 * @param mostSplits how often an interval may be halved in all; each time costs 41 evaluations
 */
public record Quadrature(double relativeTolerance, double absoluteTolerance, int mostSplits) {
  /** Seeks twelve digits. */
  public static final Quadrature FINE = new Quadrature(1e-12, 0, 2_000);

  private static final GaussLegendre RULE = new GaussLegendre(10);
  private static final double NOISE = 16 * Approximation.EPSILON;

  /**
   * Returns the integral from the first point to the last. The points increase, and should include
   * any where the function is known not to be smooth. The last may be positive infinity: the tail
   * is then explored on the scale of the span of the others, or of 1 if they span nothing.
   */
  public Approximation integrate(DoubleUnaryOperator function, double... points) {
    PriorityQueue<Piece> pieces =
        new PriorityQueue<>(Comparator.comparingDouble(Piece::error).reversed());
    for (int i = 1; i < points.length; i++) {
      double from = points[i - 1];
      if (points[i] == Double.POSITIVE_INFINITY) {
        double scale = from > points[0] ? from - points[0] : Math.max(1, Math.abs(from));
        // The far end goes to 0, where doubles are dense enough to follow a power law.
        pieces.add(Piece.of(function, from, from + scale));
        pieces.add(Piece.of(u -> function.applyAsDouble(from + scale / u) / u * scale / u, 0, 1));
      } else if (points[i] > from) {
        pieces.add(Piece.of(function, from, points[i]));
      }
    }
    int splits = 0;
    while (true) {
      double value = 0;
      double error = 0;
      double magnitude = 0;
      for (Piece piece : pieces) {
        value += piece.value();
        error += piece.error();
        magnitude += Math.abs(piece.left().integral()) + Math.abs(piece.right().integral());
      }
      if (!Double.isFinite(value)) {
        return new Approximation(value, Double.POSITIVE_INFINITY);
      }
      double sought = Math.max(absoluteTolerance, Math.max(relativeTolerance, NOISE) * magnitude);
      if (error <= sought || splits >= mostSplits || !pieces.element().isDivisible()) {
        return new Approximation(value, error + NOISE * magnitude);
      }
      // Sums are taken afresh now and then: running ones would keep the rounding of early errors.
      for (int n = pieces.size() / 16; n >= 0 && pieces.element().isDivisible(); n--) {
        pieces.remove().splitInto(pieces);
        splits++;
      }
    }
  }

  /** The rule on one interval, with its polynomial's values at the two ends. */
  private record Panel(double integral, double start, double end) {
    static Panel of(DoubleUnaryOperator function, double from, double to) {
      double[] values = RULE.sample(function, from, to);
      return new Panel(
          (to - from) * RULE.mean(values),
          RULE.interpolate(values, 0),
          RULE.interpolate(values, 1));
    }
  }

  /**
   * An interval integrated whole and in halves. The function's values at its ends are NaN where
   * those are given points.
   */
  private record Piece(
      DoubleUnaryOperator function,
      double from,
      double to,
      double start,
      double end,
      Panel left,
      Panel right,
      double change,
      double error) {
    static Piece of(DoubleUnaryOperator function, double from, double to) {
      return of(function, from, to, Double.NaN, Double.NaN, Panel.of(function, from, to), 0);
    }

    static Piece of(
        DoubleUnaryOperator function,
        double from,
        double to,
        double start,
        double end,
        Panel whole,
        double earlierChange) {
      double middle = from + (to - from) / 2;
      Panel left = Panel.of(function, from, middle);
      Panel right = Panel.of(function, middle, to);
      double change = Math.abs(left.integral() + right.integral() - whole.integral());
      // Near a singularity each halving gains only a fixed ratio, and the changes still to come
      // form a geometric series.
      double ratio = earlierChange > 0 ? Math.min(change / earlierChange, 0.999) : 0.99;
      boolean atGivenPoint = Double.isNaN(start) || Double.isNaN(end);
      double remaining = 2 * change / (atGivenPoint ? 1 - ratio : 1);
      // A jump between the outermost node and an end shows only in the value at that end.
      double jumps =
          gap(start, left.start()) + gap(left.end(), right.start()) + gap(right.end(), end);
      double error = remaining + jumps * (to - from) * RULE.node(0);
      return new Piece(function, from, to, start, end, left, right, change, error);
    }

    private static double gap(double a, double b) {
      return Double.isFinite(a - b) ? Math.abs(a - b) : 0;
    }

    double value() {
      return left.integral() + right.integral();
    }

    boolean isDivisible() {
      return to - from > Math.max(1e-290, 1024 * Math.ulp(Math.max(Math.abs(from), Math.abs(to))));
    }

    void splitInto(PriorityQueue<Piece> pieces) {
      double middle = from + (to - from) / 2;
      double centre = function.applyAsDouble(middle);
      pieces.add(of(function, from, middle, start, centre, left, change));
      pieces.add(of(function, middle, to, centre, end, right, change));
    }
  }
}
