package org.sojourn.internal.exact.mginf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.model.Variable.BUSY_CYCLE;
import static org.sojourn.model.Variable.BUSY_PERIOD;
import static org.sojourn.model.Variable.IN_SYSTEM;
import static org.sojourn.model.Variable.SERVED;
import static org.sojourn.model.Variable.SOJOURN;

import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.sojourn.ExactValue;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class InfiniteServerPropertiesTest {
  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  /** Returns a queue or a small network, in the given unit of time. */
  private static Theory model(long seed, double unit) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(3);
    Model.Builder builder = Model.builder("random");
    for (int i = 0; i < size; i++) {
      Node node = Node.of("n" + i, Node.INFINITE, law(random, unit * (0.3 + random.nextDouble())));
      if (i == 0 || random.nextBoolean()) {
        node =
            node.withArrivals(
                Distributions.exponentialWithMean(unit * (1 + 4 * random.nextDouble())));
      }
      builder.add(
          size == 1 ? node : node.withRoute("n" + random.nextInt(size), 0.6 * random.nextDouble()));
    }
    return Theory.of(builder.build());
  }

  private static Distribution law(Random random, double mean) {
    double x = random.nextDouble();
    return switch (random.nextInt(7)) {
      case 0 -> Distributions.deterministic(mean);
      case 1 -> Distributions.gammaWithShape(mean, 0.6 + 4 * x);
      case 2 -> Distributions.uniform(mean * x, mean * (2 - x));
      case 3 -> Distributions.lognormal(mean, 0.2 + x);
      case 4 -> Distributions.paretoWithMean(4 + x, mean);
      case 5 -> Distributions.weibullWithMean(0.8 + x, mean);
      default -> Distributions.hyperexponential(mean, 1.1 + x);
    };
  }

  private static ExactValue finite(Theory theory, Metric metric) {
    ExactValue value = theory.solve(metric);
    assertTrue(value.isFinite(), () -> metric + ": " + value);
    return value;
  }

  @Property(tries = 6, seed = "1")
  void distributionFunctionsRiseAndInvertTheirQuantiles(@ForAll("seeds") long seed) {
    Theory theory = model(seed, 1);
    for (Variable variable : new Variable[] {BUSY_PERIOD, BUSY_CYCLE, SOJOURN, SERVED}) {
      double floor = 0;
      for (double t = 0.11; t < 100; t *= 1.7) {
        ExactValue cdf = finite(theory, Metric.cdf(variable, t));
        assertTrue(cdf.value() + cdf.error() >= floor && cdf.value() <= 1);
        floor = cdf.value() - cdf.error();
      }
      double quantile = finite(theory, Metric.quantile(variable, 0.9)).value();
      assertTrue(finite(theory, Metric.cdf(variable, quantile * 1.001)).value() >= 0.9);
      assertTrue(finite(theory, Metric.cdf(variable, quantile * 0.999)).value() < 0.9);
    }
  }

  @Property(tries = 5, seed = "2")
  void survivalFunctionsIntegrateToTheMean(@ForAll("seeds") long seed) {
    Theory theory = model(seed, 1);
    for (Variable variable : new Variable[] {BUSY_PERIOD, BUSY_CYCLE, SOJOURN}) {
      double mean = finite(theory, Metric.mean(variable)).value();
      Approximation area =
          new Quadrature(1e-5, 0, 60)
              .integrateBounded(
                  t -> 1 - finite(theory, Metric.cdf(variable, t)).value(),
                  LawStatistics.points(mean, 500 * mean, DoubleStream.empty()));
      assertTrue(area.relativeError() < 1e-4);
      assertEquals(mean, area.value(), area.error() + 1e-6 * mean);
    }
  }

  @Property(tries = 6, seed = "3")
  void unitOfTimeOnlyRescales(@ForAll("seeds") long seed, @ForAll boolean isTiny) {
    double unit = isTiny ? 1e-9 : 1e9;
    Theory one = model(seed, 1);
    Theory other = model(seed, unit);
    assertScaled(
        one, Metric.variance(BUSY_PERIOD), other, Metric.variance(BUSY_PERIOD), unit * unit);
    assertScaled(one, Metric.moment(SERVED, 3), other, Metric.moment(SERVED, 3), 1);
    assertScaled(one, Metric.peakedness(BUSY_CYCLE), other, Metric.peakedness(BUSY_CYCLE), 1);
    assertScaled(one, Metric.renewals(2), other, Metric.renewals(2 * unit), 1);
    assertScaled(one, Metric.pmf(SERVED, 3), other, Metric.pmf(SERVED, 3), 1);
    assertScaled(one, Metric.cdf(BUSY_PERIOD, 2), other, Metric.cdf(BUSY_PERIOD, 2 * unit), 1);
    assertScaled(one, Metric.quantile(SOJOURN, 0.9), other, Metric.quantile(SOJOURN, 0.9), unit);
  }

  private static void assertScaled(
      Theory one, Metric plain, Theory other, Metric scaled, double by) {
    ExactValue a = finite(one, plain);
    ExactValue b = finite(other, scaled);
    assertEquals(
        a.value(),
        b.value() / by,
        a.error() + b.error() / by + 1e-14 * a.value(),
        plain.toString());
  }

  @Property(tries = 30, seed = "4")
  void littlesLawHoldsForTheSystemAndForANode(@ForAll("seeds") long seed) {
    Theory theory = model(seed, 1);
    assertEquals(
        finite(theory, Metric.mean(IN_SYSTEM)).value(),
        finite(theory, Metric.throughput()).value() * finite(theory, Metric.mean(SOJOURN)).value(),
        1e-13);
    assertEquals(
        finite(theory, Metric.mean(IN_SYSTEM).at("n0")).value(),
        finite(theory, Metric.throughput().at("n0")).value()
            * finite(theory, Metric.mean(SOJOURN).at("n0")).value(),
        1e-13);
  }
}
