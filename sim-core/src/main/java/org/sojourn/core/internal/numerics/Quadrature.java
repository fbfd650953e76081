package org.sojourn.core.internal.numerics;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import org.sojourn.core.internal.numerics.ball.Approximation;

/**
 * Adaptive integration with an error bound. It copes with jumps, kinks, integrable singularities at
 * the ends and power-law tails, and never evaluates the function at a given point. The bound is
 * infinite, or as large as the value, if the integral seems to diverge; callers must look at it.
 *
 * @param relativeTolerance the error sought, as a share of the integral of |f|
 * @param absoluteTolerance an error that is small enough whatever the integral is
 * @param mostSplits how often an interval may be halved in all; each time costs 65 evaluations
 */
public record Quadrature(double relativeTolerance, double absoluteTolerance, int mostSplits) {
  /** Seeks twelve digits. */
  public static final Quadrature FINE = new Quadrature(1e-12, 0, 2_000);

  private static final double NOISE = 32 * Approximation.EPSILON;

  /**
   * Returns the integral from the first point to the last. The points increase, and should include
   * any where the function is known not to be smooth. The last may be positive infinity: the tail
   * is then explored on the scale of the span of the others, or of 1 if they span nothing.
   */
  public Approximation integrate(DoubleUnaryOperator function, double... points) {
    GaussLegendre rule = GaussLegendre.forPieces(points.length);
    PriorityQueue<Piece> pieces = worstFirst();
    for (int i = 1; i < points.length; i++) {
      double from = points[i - 1];
      if (points[i] == Double.POSITIVE_INFINITY) {
        double scale = from > points[0] ? from - points[0] : Math.max(1, Math.abs(from));
        // The far end goes to 0, where doubles are dense enough to follow a power law.
        DoubleUnaryOperator tail = u -> function.applyAsDouble(from + scale / u) / u * scale / u;
        pieces.add(new Integrand(function, rule).open(from, from + scale));
        pieces.add(new Integrand(tail, rule).open(0, 1));
      } else if (points[i] > from) {
        pieces.add(new Integrand(function, rule).open(from, points[i]));
      }
    }
    return refine(pieces);
  }

  /**
   * Does the same for a bounded function between finite points. It also looks just inside each
   * point, and so cannot overlook a steep change next to one.
   */
  public Approximation integrateBounded(DoubleUnaryOperator function, double... points) {
    Integrand integrand = new Integrand(function, GaussLegendre.forPieces(points.length));
    PriorityQueue<Piece> pieces = worstFirst();
    for (int i = 1; i < points.length; i++) {
      if (points[i] > points[i - 1]) {
        pieces.add(integrand.closed(points[i - 1], points[i]));
      }
    }
    return refine(pieces);
  }

  private static PriorityQueue<Piece> worstFirst() {
    return new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.error()));
  }

  private Approximation refine(PriorityQueue<Piece> pieces) {
    int splits = 0;
    while (true) {
      CompensatedSum sum = new CompensatedSum();
      double error = 0;
      double magnitude = 0;
      for (Piece piece : pieces) {
        sum.add(piece.left().integral() + piece.right().integral());
        error += piece.error();
        magnitude += Math.abs(piece.left().integral()) + Math.abs(piece.right().integral());
      }
      if (!Double.isFinite(sum.value())) {
        return new Approximation(sum.value(), Double.POSITIVE_INFINITY);
      }
      double sought = Math.max(absoluteTolerance, Math.max(relativeTolerance, NOISE) * magnitude);
      if (error <= sought || splits >= mostSplits || !pieces.element().isDivisible()) {
        return new Approximation(sum.value(), error + NOISE * magnitude);
      }
      // Sums are taken afresh now and then: running ones would keep the rounding of early errors.
      double negligible = sought / pieces.size();
      int batch = 1 + Math.min(pieces.size() / 16, mostSplits - splits);
      do {
        pieces.remove().splitInto(pieces);
        splits++;
      } while (--batch > 0
          && pieces.element().isDivisible()
          && pieces.element().error() > negligible);
    }
  }

  /** The rule on one interval, with its polynomial's values at the two ends. */
  private record Panel(double integral, double start, double end) {}

  private record Integrand(DoubleUnaryOperator function, GaussLegendre rule) {
    Panel panel(double from, double to) {
      double[] values = rule.sample(function, from, to);
      return new Panel(
          (to - from) * rule.mean(values),
          rule.interpolate(values, 0),
          rule.interpolate(values, 1));
    }

    Piece open(double from, double to) {
      return piece(from, to, Double.NaN, Double.NaN, panel(from, to), 0);
    }

    Piece closed(double from, double to) {
      double inset = Math.min((to - from) / 4, 1e-13 * Math.max(Math.abs(from), Math.abs(to)));
      double start = function.applyAsDouble(from + inset);
      return piece(from, to, start, function.applyAsDouble(to - inset), panel(from, to), 0);
    }

    Piece piece(
        double from, double to, double start, double end, Panel whole, double earlierChange) {
      double middle = from + (to - from) / 2;
      Panel left = panel(from, middle);
      Panel right = panel(middle, to);
      double change = Math.abs(left.integral() + right.integral() - whole.integral());
      // Near a singularity each halving gains only a fixed ratio, and the changes still to come
      // form a geometric series.
      double ratio = earlierChange > 0 ? Math.min(change / earlierChange, 0.999) : 0.99;
      boolean isOpen = Double.isNaN(start) || Double.isNaN(end);
      double remaining = 2 * change / (isOpen ? 1 - ratio : 1);
      // At a jump the two rules may agree by chance, but the polynomials then fail to join up.
      double gaps =
          gap(start, left.start()) + gap(left.end(), right.start()) + gap(right.end(), end);
      double error = remaining + gaps * (to - from) / 2;
      return new Piece(this, from, to, start, end, left, right, change, error);
    }

    private static double gap(double a, double b) {
      return Double.isFinite(a - b) ? Math.abs(a - b) : 0;
    }
  }

  /** An interval integrated whole and in halves, with the function's end values or NaN. */
  private record Piece(
      Integrand integrand,
      double from,
      double to,
      double start,
      double end,
      Panel left,
      Panel right,
      double change,
      double error) {
    boolean isDivisible() {
      return to - from > Math.max(1e-290, 256 * Math.ulp(Math.max(Math.abs(from), Math.abs(to))));
    }

    void splitInto(PriorityQueue<Piece> pieces) {
      double middle = from + (to - from) / 2;
      double centre = integrand.function().applyAsDouble(middle);
      pieces.add(integrand.piece(from, middle, start, centre, left, change));
      pieces.add(integrand.piece(middle, to, centre, end, right, change));
    }
  }
}
