package org.sojourn.internal.exact.embedded;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.IncompleteGamma;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.ServiceLaw;

/** The number A of events of a Poisson process during one time X of a given law. */
public final class MixedPoisson {
  /** A law's functions lose their digits to underflow below this. */
  static final double UNDERFLOW = 1e-305;

  /**
   * Below the mode, Poisson probabilities under this add nothing to a tail that is at least 1/2.
   */
  private static final double NEGLIGIBLE = 1e-22;

  private final PositiveVector tails;
  private final PositiveVector excesses;
  private final boolean isWhole;
  private final Supplier<Ball> transform;

  /** Tabulates so many entries, or fewer if they underflow. The law's mean must be positive. */
  public MixedPoisson(Law law, Ball rate, int size) {
    double lambda = rate.value();
    transform = () -> new ServiceLaw(law).transform(rate);
    Approximation[] above =
        LawStatistics.isAtomic(law)
            ? overAtoms(law, lambda, size)
            : new PoissonQuadrature(law, lambda, size).integrals();
    int count = size;
    while (count > 1 && above[count - 1].value() < UNDERFLOW) {
      count--;
    }
    isWhole = count < size;
    double drift = rate.relativeError();
    Ball lost = Ball.of(2 * UNDERFLOW);
    tails =
        PositiveVector.of(count, k -> Ball.of(above[k]).blurred(rounding(k, drift)).widened(lost))
            .thenAtMost(lost);
    Ball[] sums = new Ball[count + 1];
    Ball beyond = Ball.of(beyond(law, lambda, size)).blurred(rounding(size, drift));
    // A tail that underflows falls by a factor e at least every so many entries.
    Ball allLost = lost.times(2.0 * size);
    sums[count] = beyond.widened(allLost);
    for (int k = count - 1; k >= 0; k--) {
      sums[k] = sums[k + 1].plus(tails.get(k));
    }
    excesses = PositiveVector.of(count + 1, k -> sums[k]).thenAtMost(sums[count]);
  }

  /** Returns P(A = 0). */
  public Ball none() {
    return transform.get().orIfTighter(tails.get(0).complement());
  }

  /** Returns P(A &gt; k) by k, below the size that was asked for. */
  public PositiveVector tails() {
    return tails;
  }

  /** Returns E[(A − k)⁺] by k, up to the size that was asked for. */
  public PositiveVector excesses() {
    return excesses;
  }

  /** Whether the tail has underflowed, so that the table holds for every k. */
  public boolean isWhole() {
    return isWhole;
  }

  /**
   * Returns the relative error that rounding leaves in entry k. The Poisson probabilities that
   * count lie within k, and within 40 standard deviations, of their mode, and each step from there
   * takes four roundings and the error of the rate.
   */
  private static double rounding(int k, double drift) {
    double steps = Math.min(k + 1, 40 * Math.sqrt(k + 1));
    return PoissonAverage.MODE_ERROR + steps * (4 * Ball.ROUNDING + drift);
  }

  /** Adds weight·P(N = k) to each entry k, and returns the range of k that it reached. */
  static int[] spread(double mean, double weight, double[] into) {
    int start = (int) Math.min(mean, into.length - 1);
    double first = weight * PoissonAverage.probability(start, mean);
    int high = start;
    for (double term = first; high < into.length && term >= Double.MIN_NORMAL; ) {
      into[high++] += term;
      term *= mean / high;
    }
    int low = start;
    for (double term = first; low > 0 && term > NEGLIGIBLE * weight; ) {
      term *= low-- / mean;
      into[low] += term;
    }
    return new int[] {low, high};
  }

  private static Approximation[] overAtoms(Law law, double lambda, int size) {
    double[] probabilities = new double[size + 1];
    double[] partial = new double[size + 1];
    IncompleteGamma gamma = new IncompleteGamma(size + 1);
    CompensatedSum tail = new CompensatedSum();
    List<Law.Atom> atoms = law.atoms();
    // Adding in blocks keeps the rounding of a million atoms to that of two thousand.
    int block = (int) Math.sqrt(atoms.size());
    for (int i = 0; i < atoms.size(); i++) {
      Law.Atom atom = atoms.get(i);
      if (atom.at() > 0) {
        spread(lambda * atom.at(), atom.probability(), partial);
        tail.add(atom.probability() * gamma.lower(lambda * atom.at()));
      }
      if ((i + 1) % block == 0 || i + 1 == atoms.size()) {
        Arrays.setAll(probabilities, k -> probabilities[k] + partial[k]);
        Arrays.fill(partial, 0);
      }
    }
    double error = (2 * block + 8) * Ball.ROUNDING;
    double lastError = LawStatistics.FUNCTION_ERROR * tail.value();
    Approximation[] above = new Approximation[size];
    for (int k = size - 1; k >= 0; k--) {
      tail.add(probabilities[k + 1]);
      above[k] = Approximation.relative(tail.value(), error).widened(lastError);
    }
    return above;
  }

  /** Returns E[(A − r)⁺] = λ∫ P(N(u) = r − 1)·E[(X − u/λ)⁺] du, N(u) being Poisson with mean u. */
  private static Approximation beyond(Law law, double lambda, int r) {
    IncompleteGamma gamma = new IncompleteGamma(r);
    if (LawStatistics.isAtomic(law)) {
      CompensatedSum sum = new CompensatedSum();
      double magnitude = 0;
      for (Law.Atom atom : law.atoms()) {
        double u = lambda * atom.at();
        double linear = atom.probability() * (u - r) * gamma.lower(u);
        double local = atom.probability() * gamma.kernel(u);
        sum.add(linear + local);
        magnitude += Math.abs(linear) + local;
      }
      return new Approximation(sum.value(), LawStatistics.FUNCTION_ERROR * magnitude);
    }
    double[] points = PoissonQuadrature.points(law, lambda, r);
    Approximation integral =
        new Quadrature(1e-12, UNDERFLOW, 200)
            .integrateBounded(
                t -> {
                  double weight = t == 0 ? 0 : gamma.kernel(lambda * t) / t;
                  return weight == 0 ? 0 : weight * law.stopLoss(t);
                },
                points);
    return integral.times(lambda).widened(LawStatistics.FUNCTION_ERROR * lambda * integral.value());
  }
}
