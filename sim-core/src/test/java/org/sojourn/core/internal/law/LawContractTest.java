package org.sojourn.core.internal.law;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.catalogue.Catalogue;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.random.Streams;
import umontreal.ssj.probdist.ChiSquareDist;

/** What every law must satisfy. A new law needs only a line in {@link #laws()}. */
class LawContractTest {
  private static final double[] LEVELS = {
    1e-4, 3e-4, 1e-3, 0.003, 0.01, 0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97, 0.99,
    0.997, 0.999, 0.9997, 0.9999, 0.99998
  };

  static List<Law> laws() {
    return Stream.of(
            "exponential(mean=2)",
            "exponential(rate=3e9)",
            "deterministic(0.3)",
            "deterministic(0)",
            "erlang(k=2, mean=1)",
            "erlang(k=3, mean=1e9)",
            "erlang(k=4, mean=1)",
            "erlang(k=5000, mean=1)",
            "gamma(mean=1, shape=0.05)",
            "gamma(mean=1, shape=0.5)",
            "gamma(mean=2, cv=1.1)",
            "gamma(shape=1.01, scale=3)",
            "uniform(min=0, max=2)",
            "uniform(min=0.5, max=1.5)",
            "triangular(min=1, mode=2, max=6)",
            "triangular(min=0, mode=0, max=3)",
            "triangular(min=0.5, mode=4, max=4)",
            "normal(mean=0, sd=2)",
            "normal(mean=1, sd=0.8)",
            "normal(mean=50, sd=1)",
            "discrete(values=[5, 0, 2, 2, 9], probs=[0.2, 0.1, 0.3, 0.4, 0])",
            "mixture(probs=[0.2, 0.5, 0.3], laws=[deterministic(0), erlang(k=2, mean=1), exponential(mean=9)])",
            "mixture(probs=[0.25, 0.75], laws=[pareto(shape=2.5, min=3),"
                + " mixture(probs=[0.5, 0.5], laws=[deterministic(1), uniform(min=0, max=2)])])",
            "mixture(probs=[0.5, 0.5], laws=[deterministic(2), uniform(min=0, max=1)])",
            "lognormal(mean=1, cv=1.5)",
            "lognormal(mean=2, sd=1)",
            "lognormal(mu=-20, sigma=0.05)",
            "weibull(shape=0.5, mean=1)",
            "weibull(shape=1, mean=3)",
            "weibull(shape=2, scale=1.5)",
            "weibull(shape=30, scale=1)",
            "pareto(shape=1.5, min=1)",
            "pareto(shape=9, mean=2)",
            "hyperexponential(mean=1, cv=5)",
            "hyperexponential(probs=[0.33, 0, 0.56, 0.11], means=[1, 2, 0.01, 40])",
            "phase_type(initial=[0.5, 0.3, 0], generator=[[-3, 2, 1], [0, -1, 0.5], [1, 0, -4]])",
            "phase_type(initial=[1, 0], generator=[[-1000, 1000], [0, -0.1]])",
            "riccati(lambda=1, rho=0.5, beta=0.2)",
            "riccati(lambda=2, rho=1.5, beta=-0.9, p=0.2)",
            "riccati(lambda=1, rho=1e-6, beta=9e5)",
            "riccati(lambda=1, rho=1, beta=1/(exp(1)-1))",
            "riccati(lambda=3, rho=500, beta=0)",
            "riccati(lambda=1, rho=800, beta=-0.5)",
            "empirical(values=[3, 0, 1, 1, 0.1])",
            IntStream.range(0, 48)
                .mapToObj(i -> Integer.toString(i * i % 41))
                .collect(Collectors.joining(",", "empirical(values=[", "])")))
        .map(LawText::parse)
        .toList();
  }

  @Test
  void everyCataloguedLawIsTested() {
    assertEquals(
        Catalogue.names(),
        laws().stream()
            .map(law -> law.toString().replaceAll("\\(.*", ""))
            .collect(Collectors.toSet()));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void textParsesBackToTheSameLaw(Law law) {
    for (String text : List.of(law.toString(), law.specification())) {
      Law again = LawText.parse(text);
      assertEquals(law, again);
      assertEquals(law.hashCode(), again.hashCode());
      assertArrayEquals(draw(law, 100), draw(again, 100));
    }
  }

  @ParameterizedTest
  @MethodSource("laws")
  void edgesAreRight(Law law) {
    assertEquals(0, law.cumulativeProbability(-1));
    assertEquals(1, law.survivalProbability(-1));
    assertEquals(0, law.density(-1));
    assertEquals(1, law.moment(0));
    assertEquals(law.mean(), law.moment(1));
    assertEquals(0, law.limitedMean(0));
    assertClose(law.mean(), law.stopLoss(0), 1e-15);
    assertEquals(1, law.cumulativeProbability(0) + law.survivalProbability(0), 1e-15);
    for (double far : new double[] {1e300, Double.POSITIVE_INFINITY}) {
      assertEquals(1, law.cumulativeProbability(far), 1e-15);
      assertEquals(0, law.survivalProbability(far), 1e-300);
      assertEquals(0, law.density(far), 1e-300);
      assertEquals(0, law.stopLoss(far), 1e-100);
      assertClose(law.mean(), law.limitedMean(far), 1e-14);
    }
    assertEquals(1, law.cumulativeProbability(law.quantile(1)));
    assertEquals(
        law.atoms().stream().mapToDouble(Law.Atom::probability).sum() > 0.999, law.isAtomic());
    assertTrue(law.moment(5000) >= 0);
    assertThrows(InputException.class, () -> law.quantile(Double.NaN));
    assertThrows(InputException.class, () -> law.moment(-1));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void quantilesInvertTheDistributionFunction(Law law) {
    for (double p : LEVELS) {
      double x = law.quantile(p);
      assertTrue(law.cumulativeProbability(x * (1 + 1e-12)) >= p, "reaches " + p);
      assertTrue(x == 0 || law.cumulativeProbability(x * (1 - 1e-12)) <= p, "is least at " + p);
      assertEquals(1, law.cumulativeProbability(x) + law.survivalProbability(x), 1e-14);
      assertClose(law.mean(), law.stopLoss(x) + law.limitedMean(x), 1e-14);
    }
  }

  @ParameterizedTest
  @MethodSource("laws")
  void functionsAreIntegralsOfEachOther(Law law) {
    double[] points = cuts(law);
    for (int i = 1; i < points.length; i++) {
      double from = points[i - 1];
      double to = points[i];
      assertEquals(
          law.stopLoss(from) - law.stopLoss(to),
          integral(law::survivalProbability, from, to),
          1e-11 * law.stopLoss(from));
      double jump =
          law.atoms().stream().filter(a -> a.at() == to).mapToDouble(Law.Atom::probability).sum();
      assertEquals(
          law.survivalProbability(from) - law.survivalProbability(to),
          integral(law::density, from, to) + jump,
          1e-11 * law.survivalProbability(from));
    }
  }

  @ParameterizedTest
  @MethodSource("laws")
  void momentsAreIntegralsOfTheTail(Law law) {
    double[] points =
        DoubleStream.concat(
                Arrays.stream(cuts(law)),
                DoubleStream.iterate(1e-9, x -> x < 1e6, x -> 4 * x)
                    .map(x -> x * law.quantile(0.9)))
            .flatMap(x -> DoubleStream.of(0, x, 1.01 * x, 1.1 * x, x / 1.1))
            .sorted()
            .distinct()
            .toArray();
    for (int order = 1; order <= 4; order++) {
      int n = order;
      if (n >= law.tailIndex()) {
        assertEquals(Double.POSITIVE_INFINITY, law.moment(n));
      } else if (n + 3 < law.tailIndex()) {
        DoubleUnaryOperator tail = x -> n * Math.pow(x, n - 1) * law.survivalProbability(x);
        assertClose(integral(tail, points), law.moment(n), 1e-9);
      }
    }
    assertEquals(
        law.moment(2),
        law.variance() + law.mean() * law.mean(),
        law.tailIndex() > 2 ? 1e-14 * law.moment(2) : 0);
  }

  @ParameterizedTest
  @MethodSource("laws")
  void aPhaseFormHasTheSameMoments(Law law) {
    if (law.erlangPhases() > 0) {
      assertClose(law.mean() * law.mean() / law.erlangPhases(), law.variance(), 1e-14);
      assertEquals(law.erlangPhases() <= 1000, law.phases().isPresent());
    }
    law.phases()
        .ifPresent(
            form -> {
              var solver = new LUDecomposition(form.generator(), 0).getSolver();
              RealVector moments = new ArrayRealVector(form.initial().getDimension(), 1);
              for (int n = 1; n <= 3; n++) {
                moments = solver.solve(moments).mapMultiply(-n);
                assertClose(form.initial().dotProduct(moments), law.moment(n), 1e-13);
              }
            });
  }

  /** Pearson's test, on cells that narrow towards both tails; each atom ends a cell. */
  @ParameterizedTest
  @MethodSource("laws")
  void variatesFitTheLawInTheBodyAndBothTails(Law law) {
    double[] edges = cuts(law);
    int draws = 1_000_000;
    long[] counts = new long[edges.length + 1];
    for (double x : draw(law, draws)) {
      int found = Arrays.binarySearch(edges, x);
      counts[found >= 0 ? found : -found - 1]++;
    }
    double statistic = 0;
    int cells = 0;
    for (int i = 0; i < counts.length; i++) {
      double before = i == 0 ? 1 : law.survivalProbability(edges[i - 1]);
      double expected =
          draws * (before - (i < edges.length ? law.survivalProbability(edges[i]) : 0));
      if (expected < 1e-6) {
        assertEquals(0, counts[i], "variates where the law has no mass");
      } else {
        statistic += Math.pow(counts[i] - expected, 2) / expected;
        cells++;
      }
    }
    // With some fifty laws, a level of 1e-5 each fails a sound catalogue once in 2,000 seeds.
    assertTrue(
        cells == 1 || ChiSquareDist.barF(cells - 1, 12, statistic) > 1e-5,
        "chi-square " + statistic + " on " + cells + " cells");
  }

  @ParameterizedTest
  @MethodSource("laws")
  void variatesDoNotDependOnTheBlockSize(Law law) {
    DoubleSupplier singly = law.variates(1);
    assertArrayEquals(draw(law, 2000), DoubleStream.generate(singly).limit(2000).toArray());
  }

  @ParameterizedTest
  @MethodSource("laws")
  void variatesStayFiniteOnExtremeWords(Law law) {
    for (long word : new long[] {0, -1, Long.MIN_VALUE, Long.MAX_VALUE, -1L << 11}) {
      UniformRandomProvider sound = Streams.generator(1, 0, 0);
      int[] calls = {0};
      double[] block = new double[600];
      law.sampler(() -> calls[0]++ < 500 ? word : sound.nextLong()).fill(block, block.length);
      assertTrue(Arrays.stream(block).allMatch(x -> x >= 0 && Double.isFinite(x)), "word " + word);
    }
  }

  private static double[] cuts(Law law) {
    return DoubleStream.concat(
            Arrays.stream(LEVELS).map(law::quantile),
            law.breakpoints().stream().mapToDouble(Double::doubleValue))
        .sorted()
        .distinct()
        .toArray();
  }

  private static double integral(DoubleUnaryOperator function, double... points) {
    return Quadrature.FINE.integrate(function, points).value();
  }

  private static double[] draw(Law law, int count) {
    double[] block = new double[count];
    law.sampler(Streams.generator(1, 0, 0)).fill(block, count);
    return block;
  }

  private static void assertClose(double expected, double actual, double relative) {
    assertEquals(expected, actual, relative * Math.abs(expected));
  }
}
