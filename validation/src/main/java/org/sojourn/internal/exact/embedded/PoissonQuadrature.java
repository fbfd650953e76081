package org.sojourn.internal.exact.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.GaussLegendre;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.solver.LawStatistics;

/**
 * The integrals λ∫ P(N(λt) = k)·P(X &gt; t) dt for all k below a size at once, N(u) being Poisson
 * with mean u. Each is the chance that more than k events fall within X. A panel is halved until
 * that changes none of them, relatively, however small it is.
 */
final class PoissonQuadrature {
  /** The change that is allowed on a panel, as a share of the whole integral. */
  private static final double TOLERANCE = 2e-15;

  /** The same as a share of the panel's own part, below which it is the law's rounding. */
  private static final double NOISE = 1e-13;

  /** A panel over which P(X &gt; t) falls by more than this might hide the fall between nodes. */
  private static final double MAX_FALL = 1e8;

  private static final int MAX_SPLITS = 3_000;
  private static final double[] LEVELS = {1e-15, 1e-9, 1e-4, 0.05, 0.5, 0.95, 1 - 1e-4, 1 - 1e-9};

  private final Law law;
  private final double lambda;
  private final double[] totals;
  private final double[] errors;
  private final double[] scratch;
  private int splits;

  /** What one panel adds to the integrals from the first that it reaches. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Panel(double from, double to, int first, double[] parts) {
    int end() {
      return first + parts.length;
    }

    double at(int k) {
      return k >= first && k < end() ? parts[k - first] : 0;
    }
  }

  PoissonQuadrature(Law law, double lambda, int size) {
    this.law = law;
    this.lambda = lambda;
    totals = new double[size];
    errors = new double[size];
    scratch = new double[size];
  }

  /**
   * Returns the times between which both factors are smooth. They are two standard deviations of N
   * apart, and end where N is at most the size with a chance below 1e-30.
   */
  static double[] points(Law law, double lambda, int size) {
    double end = (size + 12 * Math.sqrt(size) + 80) / lambda;
    DoubleStream squares =
        DoubleStream.iterate(1, j -> j * j < lambda * end, j -> j + 1).map(j -> j * j / lambda);
    DoubleStream own =
        DoubleStream.concat(
            Arrays.stream(LEVELS).map(law::quantile),
            law.breakpoints().stream().mapToDouble(Double::doubleValue));
    return LawStatistics.points(law.mean(), end, DoubleStream.concat(squares, own));
  }

  Approximation[] integrals() {
    double[] points = points(law, lambda, totals.length);
    List<Panel> panels = new ArrayList<>();
    for (int i = 1; i < points.length && law.survivalProbability(points[i - 1]) > 0; i++) {
      if (points[i] > points[i - 1]) {
        Panel panel = panel(points[i - 1], points[i]);
        panels.add(panel);
        for (int k = panel.first(); k < panel.end(); k++) {
          totals[k] += panel.at(k);
        }
      }
    }
    CompensatedSum[] sums = new CompensatedSum[totals.length];
    Arrays.setAll(sums, k -> new CompensatedSum());
    panels.forEach(panel -> refine(panel, sums));
    Approximation[] integrals = new Approximation[totals.length];
    Arrays.setAll(
        integrals,
        k ->
            Approximation.relative(sums[k].value(), LawStatistics.FUNCTION_ERROR)
                .widened(errors[k]));
    return integrals;
  }

  /** Adds a panel to the sums by its halves. What they change is taken as their error. */
  private void refine(Panel whole, CompensatedSum[] sums) {
    double middle = whole.from() + (whole.to() - whole.from()) / 2;
    Panel left = panel(whole.from(), middle);
    Panel right = panel(middle, whole.to());
    int first = Math.min(whole.first(), Math.min(left.first(), right.first()));
    int end = Math.max(whole.end(), Math.max(left.end(), right.end()));
    boolean isSettled = !isSteep(whole);
    for (int k = first; k < end; k++) {
      double part = left.at(k) + right.at(k);
      double change = part - whole.at(k);
      totals[k] += change;
      isSettled &=
          Math.abs(change) <= TOLERANCE * totals[k] + NOISE * part + MixedPoisson.UNDERFLOW;
    }
    if (!isSettled && whole.to() - whole.from() > 1e-14 * whole.to() && splits++ < MAX_SPLITS) {
      refine(left, sums);
      refine(right, sums);
      return;
    }
    for (int k = first; k < end; k++) {
      double part = left.at(k) + right.at(k);
      sums[k].add(part);
      errors[k] += Math.abs(part - whole.at(k)) + (isSettled ? 0 : part);
    }
  }

  private boolean isSteep(Panel panel) {
    double start = law.survivalProbability(panel.from());
    return start > MixedPoisson.UNDERFLOW
        && panel.to() - panel.from() > 1e-6 * panel.to()
        && start > MAX_FALL * law.survivalProbability(Math.nextDown(panel.to()));
  }

  private Panel panel(double from, double to) {
    GaussLegendre rule = GaussLegendre.LONG;
    int first = scratch.length;
    int end = 0;
    for (int i = 0; i < rule.size(); i++) {
      double t = from + (to - from) * rule.node(i);
      double weight = lambda * (to - from) * rule.weight(i) * law.survivalProbability(t);
      int[] reached = MixedPoisson.spread(lambda * t, weight, scratch);
      first = Math.min(first, reached[0]);
      end = Math.max(end, reached[1]);
    }
    Panel panel = new Panel(from, to, first, Arrays.copyOfRange(scratch, first, end));
    Arrays.fill(scratch, first, end, 0);
    return panel;
  }
}
