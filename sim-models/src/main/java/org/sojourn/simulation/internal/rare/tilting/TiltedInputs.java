package org.sojourn.simulation.internal.rare.tilting;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.derived.ExponentialFamily;
import org.sojourn.core.internal.law.derived.HazardTable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.rare.replication.Refusal;

/**
 * The services S of a single server tilted by exp(γs), and its gaps A by exp(−γa), where γ &gt; 0
 * solves E[exp(γ(S − A))] = 1. The queue then grows as it does on its way to a rare height.
 *
 * @param rate γ
 * @param cumulant ln E[exp(γS)]
 */
record TiltedInputs(
    double rate,
    double cumulant,
    ExponentialFamily.Member services,
    ExponentialFamily.Member gaps) {
  /** Below this logarithm a probability is too near the end of a double, and of a law's table. */
  static final double MIN_LOG_PROBABILITY = -660;

  /** The cumulants are good to about 1e-14, so a sum of them this small has four digits. */
  private static final double MIN_DIP = 1e-10;

  private static final double MAX_LAW_ERROR = 1e-4;
  private static final int MAX_STEPS = 200;

  /** Returns why the laws alone rule tilting out. */
  static Optional<String> obstacle(Network network) {
    Law service = network.service(0);
    Law gaps = network.gaps(0).orElseThrow();
    if (HazardTable.isHeavyTailed(service)) {
      return Optional.of(
          "the service law is heavy-tailed: a long queue then comes from one long service, which"
              + " no exponential tilt makes likely and which splitting misses");
    }
    if (service.quantile(1) <= gaps.quantile(0) * (1 + 1e-9)) {
      return Optional.of("no service outlasts a gap, so nobody waits or is lost");
    }
    return Math.max(service.breakpoints().size(), gaps.breakpoints().size())
            > HazardTable.MAX_BREAKPOINTS
        ? Optional.of("a law takes too many distinct values to be tilted")
        : Optional.empty();
  }

  /** Finds the tilt. */
  static TiltedInputs of(Network network) throws Refusal {
    ExponentialFamily services = ExponentialFamily.of(network.service(0));
    ExponentialFamily gaps = ExponentialFamily.of(network.gaps(0).orElseThrow());
    double meanGap = 1 / network.arrivalRate();
    double root =
        root(x -> services.cumulant(x / meanGap) + gaps.cumulant(-x / meanGap), network.load(0));
    TiltedInputs inputs = at(root / meanGap, services, gaps);
    if (!(inputs.error() <= MAX_LAW_ERROR)) {
      throw new Refusal("a queue forms only after gaps so short that their law cannot be tilted");
    }
    return inputs;
  }

  /** Returns the inputs at a rate that was found before. */
  static TiltedInputs at(double rate, Network network) {
    return at(
        rate,
        ExponentialFamily.of(network.service(0)),
        ExponentialFamily.of(network.gaps(0).orElseThrow()));
  }

  private static TiltedInputs at(double rate, ExponentialFamily services, ExponentialFamily gaps) {
    return new TiltedInputs(
        rate, services.cumulant(rate), services.member(rate), gaps.member(-rate));
  }

  /** The sum of cumulants is convex: it falls from 0 with slope load − 1, and then rises. */
  private static double root(DoubleUnaryOperator sum, double load) throws Refusal {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    boolean finite = false;
    double x = 1;
    for (int step = 0; low == 0 || !finite; step++) {
      if (x * (1 - load) < MIN_DIP) {
        throw new Refusal("the load is too near 1, or the services too variable, for a tilt");
      }
      if (step == MAX_STEPS) {
        throw new Refusal("a service outlasts a gap too rarely for a tilt");
      }
      double value = sum.applyAsDouble(x);
      if (value < 0) {
        low = x;
      } else {
        high = x;
        finite = Double.isFinite(value);
      }
      x = Math.min(2 * x, (low + high) / 2);
    }
    return new BrentSolver(1e-15, 0, 0).solve(10 * MAX_STEPS, sum::applyAsDouble, low, high);
  }

  /**
   * Returns the relative error that tabulated laws leave in an estimate. It does not add up along a
   * path, since γ is exact and only the last step bears on the weight.
   */
  double error() {
    return services.error() + gaps.error();
  }

  /**
   * Returns about the kurtosis of what a passage loses of its weight, 1 − exp(−γX), where a step X
   * makes the passage with a chance in proportion to its size. It is large if rare long steps make
   * up the variance, and a sample must then be as large to have met them.
   */
  double overshootKurtosis() {
    int points = 160;
    double[] chances = new double[points];
    double[] ups = new double[points];
    double[] downs = new double[points];
    for (int i = 0; i < points; i++) {
      // Even steps in the logit reach chances of 2e-9 in both tails.
      double p = 1 / (1 + Math.exp(0.25 * (0.5 * points - i)));
      chances[i] = p * (1 - p);
      ups[i] = rate * services.quantile(p);
      downs[i] = rate * gaps.quantile(p);
    }
    double passages = 0;
    double squares = 0;
    double fourths = 0;
    for (int i = 0; i < points; i++) {
      for (int j = 0; j < points && downs[j] < ups[i]; j++) {
        double chance = chances[i] * chances[j] * (ups[i] - downs[j]);
        double lost = Math.expm1(downs[j] - ups[i]);
        passages += chance;
        squares += chance * lost * lost;
        fourths += chance * lost * lost * lost * lost;
      }
    }
    return squares > 0 ? (fourths / squares) * (passages / squares) : 1;
  }
}
