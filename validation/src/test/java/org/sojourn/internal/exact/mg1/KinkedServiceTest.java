package org.sojourn.internal.exact.mg1;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.ExactValue;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Pareto;
import org.sojourn.core.internal.numerics.IncompleteGamma;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Queues;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Model;

/**
 * M/G/1 at and near the kinks of its service law, against finite sums over the total Sₙ of n
 * services: Erlang's for the wait, and Takács's for the busy period.
 */
class KinkedServiceTest {
  private static final double LAMBDA = 0.6;

  /** The sums alternate, with terms up to about 100. */
  private static final double ROUNDING = 1e-12;

  /** Gives E[f(Sₙ); Sₙ ≤ t]. */
  private interface Sums {
    double mean(int n, double t, DoubleUnaryOperator f);
  }

  @ParameterizedTest
  @CsvSource({
    "'0.5, 1, 2.25'",
    "'0.3183098861837907, 1.4142135623730951, 1.7320508075688772'",
    "'0.70001, 1.3, 1.3'"
  })
  void atomsAtAndNearTheirSums(String text) {
    double[] values = Arrays.stream(text.split(", ")).mapToDouble(Double::parseDouble).toArray();
    Theory theory = queue(Distributions.empirical(values));
    Sums sums = (n, t, f) -> overAtoms(values, n, 0, t * (1 + 1e-13), f);
    double load = LAMBDA * Arrays.stream(values).average().orElseThrow();
    for (double kink : new double[] {values[1], values[0] + values[1], values[0] + 2 * values[2]}) {
      for (double t : new double[] {kink, kink * (1 - 1e-7), kink * (1 + 1e-3)}) {
        assertWithin(waitAtMost(sums, load, t, values[0]), theory, "cdf(wait, " + t + ")");
        assertWithin(busyAtMost(sums, t, values[0]), theory, "cdf(busy_period, " + t + ")");
        double sojourn =
            sums.mean(1, t, x -> waitAtMost(sums, load, Math.max(0, t - x), values[0]));
        assertWithin(sojourn, theory, "cdf(sojourn, " + t + ")");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.8", "1.5999999", "1.6", "1.7", "2.5", "3.4"})
  void aUniformLawAtAndNearItsEnds(double t) {
    Theory theory = queue(Distributions.uniform(0.8, 1.7));
    Sums sums = KinkedServiceTest::overUniform;
    assertWithin(waitAtMost(sums, LAMBDA * 1.25, t, 0.8), theory, "cdf(wait, " + t + ")");
    assertWithin(busyAtMost(sums, t, 0.8), theory, "cdf(busy_period, " + t + ")");
  }

  /** Noise takes the values off their lattice, and midway between its steps changes nothing. */
  @Test
  void manyAtomsOffALatticeAgreeWithThoseOnIt() {
    SplittableRandom random = new SplittableRandom(15);
    double[] rounded = random.ints(60, 0, 25).mapToDouble(n -> n / 10.0).toArray();
    double[] noisy =
        Arrays.stream(rounded).map(x -> x * (1 + 1e-11 * random.nextDouble())).toArray();
    Queues.assertAgree(
        metric -> Optional.of(queue(Distributions.empirical(rounded)).solve(metric)),
        metric -> Optional.of(queue(Distributions.empirical(noisy)).solve(metric)),
        "cdf(busy_period, 5.05)");
  }

  @ParameterizedTest
  @CsvSource({"0.5, 3", "0.5, 2000", "0.999, 100000"})
  void theNumberServedWithConstantServiceIsBorel(double load, int n) {
    Theory theory = Queues.theory("M/D/1", load);
    double borel = new IncompleteGamma(n).kernel(load * n) / (load * n) / n;
    ExactValue before = Queues.finite(theory, "survival(busy_period, " + (n - 1e-6) + ")");
    ExactValue after = Queues.finite(theory, "survival(busy_period, " + n + ")");
    assertEquals(borel, before.value() - after.value(), before.error() + after.error());
    assertTrue(after.error() <= 1e-6 * after.value(), after::toString);
  }

  /**
   * Far out the wait is one long residual service (Pakes, 1975). The next term is below 1e-7 of it.
   */
  @Test
  void aHeavyTailKeepsItsDigits() {
    Law service = Pareto.withMinimum(3.5, 0.5);
    double asymptote = LAMBDA * service.stopLoss(1e8) / (1 - LAMBDA * service.mean());
    ExactValue tail = Queues.finite(queue(service), "survival(wait, 1e8)");
    assertEquals(asymptote, tail.value(), 1e-7 * asymptote + tail.error());
    assertTrue(tail.error() <= 1e-6 * asymptote, tail::toString);
  }

  /**
   * A busy period lasts m steps with the chance that the work of m steps is m, over λm (Kendall's
   * identity). Panjer's recursion gives that chance.
   */
  @ParameterizedTest
  @CsvSource({"0.001, 30", "0.3, 600"})
  void aLatticeKeepsItsDigitsFarOut(double lambda, int steps) {
    double tail = 0;
    for (int m = steps + 1; m < 3 * steps; m++) {
      double[] work = new double[m + 1];
      work[0] = Math.exp(-lambda * m);
      for (int n = 1; n <= m; n++) {
        work[n] = lambda * m / n * (work[n - 1] + (n < 3 ? 0 : 3 * work[n - 3])) / 2;
      }
      tail += work[m] / (lambda * m);
    }
    Model model =
        Model.queue(
            Distributions.exponentialWithRate(10 * lambda), Distributions.empirical(0.1, 0.3), 1);
    ExactValue value = Queues.finite(Theory.of(model), "survival(busy_period, " + steps / 10 + ")");
    assertEquals(tail, value.value(), value.error() + 1e-12 * tail);
    assertTrue(value.error() <= 1e-6 * tail, value::toString);
  }

  private static Theory queue(Distribution service) {
    return Theory.of(Model.queue(Distributions.exponentialWithRate(LAMBDA), service, 1));
  }

  private static void assertWithin(double expected, Theory theory, String metric) {
    ExactValue value = Queues.finite(theory, metric);
    assertEquals(expected, value.value(), value.error() + ROUNDING, metric);
    assertTrue(value.error() <= 1e-7, metric + value);
  }

  private static double waitAtMost(Sums sums, double load, double t, double least) {
    double sum = Math.exp(LAMBDA * t);
    for (int i = 1; i * least <= t; i++) {
      int n = i;
      sum +=
          sums.mean(n, t, x -> Math.pow(LAMBDA * (x - t), n) * Math.exp(LAMBDA * (t - x)))
              / factorial(n);
    }
    return (1 - load) * sum;
  }

  private static double busyAtMost(Sums sums, double t, double least) {
    double sum = 0;
    for (int i = 1; i * least <= t; i++) {
      int n = i;
      sum +=
          sums.mean(n, t, x -> Math.pow(LAMBDA * x, n - 1) * Math.exp(-LAMBDA * x)) / factorial(n);
    }
    return sum;
  }

  private static double overAtoms(
      double[] values, int n, double sum, double t, DoubleUnaryOperator f) {
    if (sum + n * values[0] > t) {
      return 0;
    }
    return n == 0
        ? f.applyAsDouble(sum)
        : Arrays.stream(values).map(x -> overAtoms(values, n - 1, sum + x, t, f)).sum()
            / values.length;
  }

  /** The density of a sum of uniform times is that of Irwin and Hall. */
  private static double overUniform(int n, double t, DoubleUnaryOperator f) {
    double sum = 0;
    for (int k = 0; k <= n && 0.8 * n + 0.9 * k < t; k++) {
      double from = 0.8 * n + 0.9 * k;
      double integral =
          Quadrature.FINE
              .integrate(x -> f.applyAsDouble(x) * Math.pow(x - from, n - 1), from, t)
              .value();
      sum += (k % 2 == 0 ? n : -n) * integral / factorial(k) / factorial(n - k);
    }
    return sum / Math.pow(0.9, n);
  }

  private static double factorial(int n) {
    return Ball.factorial(n).value();
  }
}
