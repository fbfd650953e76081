package org.sojourn.internal.exact.varying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.model.internal.time.RateFunction;

/**
 * An arrival rate over a short span, as a polynomial in the share of that span which has passed.
 */
public final class RatePolynomial {
  private static final int MAX_DEGREE = 10;

  /** A formula's own rounding, in units of its greatest value. No fit can be closer. */
  private static final double NOISE = 8 * Approximation.EPSILON;

  /** A piece is cut into at most 2 to this power of spans, and the misfit then stays as error. */
  private static final int MAX_HALVINGS = 10;

  private final double from;
  private final double to;
  private final double[] coefficients;
  private final double error;

  private RatePolynomial(double from, double to, double[] coefficients, double error) {
    this.from = from;
    this.to = to;
    this.coefficients = coefficients;
    this.error = error;
  }

  /** Returns a rate that does not change. */
  public static RatePolynomial constant(double from, double to, Approximation rate) {
    return new RatePolynomial(from, to, new double[] {rate.value()}, rate.error());
  }

  /** Returns the polynomials of one period, in order and without gaps. */
  public static List<RatePolynomial> of(RateFunction rate) {
    List<RatePolynomial> spans = new ArrayList<>();
    double noise = NOISE * rate.most();
    for (RateFunction.Piece piece : rate.pieces()) {
      if (piece.smooth() && piece.least() < piece.most()) {
        cover(t -> rate.within(piece, t), piece.from(), piece.to(), noise, 0, spans);
      } else if (piece.from() < piece.to()) {
        double spread = (piece.most() - piece.least()) / 2;
        spans.add(
            constant(piece.from(), piece.to(), new Approximation(piece.most() - spread, spread)));
      }
    }
    return spans;
  }

  private static void cover(
      DoubleUnaryOperator rate,
      double from,
      double to,
      double noise,
      int halvings,
      List<RatePolynomial> spans) {
    for (int degree = 0; degree <= MAX_DEGREE; degree += 2) {
      RatePolynomial fit = interpolating(rate, from, to, degree);
      // Times are rounded too, which moves the rate by its slope.
      boolean isClose = fit.error <= noise + 4 * Math.ulp(to) * fit.variation() / (to - from);
      if (isClose || (degree == MAX_DEGREE && halvings == MAX_HALVINGS)) {
        spans.add(fit);
        return;
      }
    }
    double middle = from + (to - from) / 2;
    cover(rate, from, middle, noise, halvings + 1, spans);
    cover(rate, middle, to, noise, halvings + 1, spans);
  }

  /**
   * Interpolates at Chebyshev's points, in Newton's form. The error is twice the greatest misfit at
   * the points between them and at the ends, where a smooth function's misfit has its peaks.
   */
  private static RatePolynomial interpolating(
      DoubleUnaryOperator rate, double from, double to, int degree) {
    DoubleUnaryOperator atShare = x -> rate.applyAsDouble(from + x * (to - from));
    double[] nodes = new double[degree + 1];
    Arrays.setAll(nodes, i -> (1 - Math.cos(Math.PI * (i + 0.5) / (degree + 1))) / 2);
    double[] terms = Arrays.stream(nodes).map(atShare).toArray();
    for (int order = 1; order <= degree; order++) {
      for (int i = degree; i >= order; i--) {
        terms[i] = (terms[i] - terms[i - 1]) / (nodes[i] - nodes[i - order]);
      }
    }
    for (int order = degree - 1; order >= 0; order--) {
      for (int i = order; i < degree; i++) {
        terms[i] -= nodes[order] * terms[i + 1];
      }
    }
    RatePolynomial fit = new RatePolynomial(from, to, terms, 0);
    double misfit = 0;
    for (int i = 0; i <= 2 * MAX_DEGREE + 2; i++) {
      double x = (1 - Math.cos(Math.PI * i / (2 * MAX_DEGREE + 2))) / 2;
      misfit = Math.max(misfit, Math.abs(fit.at(x) - atShare.applyAsDouble(x)));
    }
    return new RatePolynomial(from, to, terms, 2 * misfit);
  }

  public double from() {
    return from;
  }

  public double to() {
    return to;
  }

  public double length() {
    return to - from;
  }

  /** Returns a bound on the distance from the true rate. */
  public double error() {
    return error;
  }

  public int degree() {
    return coefficients.length - 1;
  }

  public double coefficient(int power) {
    return coefficients[power];
  }

  /** Returns a bound on how far the rate moves from its first value. */
  public double variation() {
    return Arrays.stream(coefficients).skip(1).map(Math::abs).sum();
  }

  /** Returns the rate when a share of the span has passed. */
  public double at(double share) {
    double sum = 0;
    for (int j = degree(); j >= 0; j--) {
      sum = sum * share + coefficients[j];
    }
    return sum;
  }

  /** Returns the derivative there with respect to time. */
  public double slope(double share) {
    double sum = 0;
    for (int j = degree(); j >= 1; j--) {
      sum = sum * share + j * coefficients[j];
    }
    return sum / length();
  }

  /** Returns the average over the span. */
  public double mean() {
    return IntStream.rangeClosed(0, degree()).mapToDouble(j -> coefficients[j] / (j + 1)).sum();
  }

  /** Returns the same rate, later by some time. */
  public RatePolynomial delayed(double delay) {
    return new RatePolynomial(from + delay, to + delay, coefficients, error);
  }

  /** Returns the rate over a part of the span, without the powers that are lost in rounding. */
  public RatePolynomial between(double start, double end) {
    double[] terms = coefficients.clone();
    double origin = (start - from) / length();
    for (int order = 0; order < degree(); order++) {
      for (int i = degree() - 1; i >= order; i--) {
        terms[i] += origin * terms[i + 1];
      }
    }
    for (int j = 1; j < terms.length; j++) {
      terms[j] *= Math.pow((end - start) / length(), j);
    }
    int kept = terms.length;
    double dropped = 0;
    while (kept > 1 && Math.abs(terms[kept - 1]) <= Approximation.EPSILON * Math.abs(terms[0])) {
      dropped += Math.abs(terms[--kept]);
    }
    return new RatePolynomial(start, end, Arrays.copyOf(terms, kept), error + dropped);
  }
}
