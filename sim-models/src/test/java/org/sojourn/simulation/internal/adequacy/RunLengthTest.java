package org.sojourn.simulation.internal.adequacy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

class RunLengthTest {
  private static final String POISSON = "exponential(rate=0.5)";

  private static String rareBranch(double chance, double mean) {
    return "hyperexponential(probs=[%s, %s], means=[1, %s])".formatted(1 - chance, chance, mean);
  }

  private static Model queue(String gaps, String service, int servers) {
    return Model.queue(Syntax.parseDistribution(gaps), Syntax.parseDistribution(service), servers);
  }

  private static NetworkScales scales(Model model) {
    Network network = Network.of(model);
    return new NetworkScales(network, network.all().mapToDouble(network::flow).toArray());
  }

  private static RunLength need(Model model, String metric) {
    return new RunLength(scales(model), Syntax.parseMetric(metric));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exponential(mean=3)",
        "deterministic(2)",
        "lognormal(mean=1, cv=5)",
        "pareto(shape=3, mean=1e-9)",
        "weibull(shape=0.3, mean=1e9)",
        "hyperexponential(probs=[0.999999999, 1e-9], means=[1, 1e5])"
      })
  void cellsKeepALawsMassAndMeanAndNearlyItsSecondMoment(String text) {
    Law law = Law.of(Syntax.parseDistribution(text));
    double[] moments = new double[3];
    for (DiscretizedLaw.Cell cell : new DiscretizedLaw(law).cells()) {
      for (int n = 0; n < moments.length; n++) {
        moments[n] += cell.probability() * Math.pow(cell.value(), n) / law.moment(n);
      }
    }
    assertEquals(1, moments[0], 1e-12);
    assertEquals(1, moments[1], 1e-9);
    // Within a cell from a to a√2 the variance is at most 3% of the squared mean.
    assertEquals(0.985, moments[2], 0.0151);
  }

  /** The time average of M/G/∞ has the variance λ²E[S²] for each customer. */
  @Test
  void episodesGiveTheAsymptoticVarianceOfInfiniteServers() {
    Model model = queue("exponential(rate=50)", rareBranch(1e-3, 100), Node.INFINITE);
    double exact = 50 * 50 * model.nodes().get(0).service().moment(2);
    Metric metric = Syntax.parseMetric("moment(in_system, 1)");
    assertEquals(1, Episodes.of(scales(model), metric).varianceMet(1e18) / exact, 0.05);
  }

  /** Where the long services dominate, the variance of a mean wait is λ²E[S⁴]/(4(1 − ρ)²). */
  @Test
  void episodesGiveTheAsymptoticVarianceOfAWait() {
    Model model = queue(POISSON, rareBranch(1e-6, 1000), 1);
    Distribution service = model.nodes().get(0).service();
    double exact = Math.pow(0.5 / 2 / (1 - 0.5 * service.mean()), 2) * service.moment(4);
    Metric metric = Syntax.parseMetric("mean(wait)");
    assertEquals(1, Episodes.of(scales(model), metric).varianceMet(1e18) / exact, 0.1);
  }

  /**
   * For exponential lengths of mean 1, E[(S − t)⁺²]/2 = e^(−t), and batches miss (1 − e^(−b))/b.
   */
  @Test
  void anEpisodeFadesAsTheResidualServiceDoes() {
    double lacked = 0;
    double missed = 0;
    double step = 1e-3;
    for (double x = step / 2; x < 50; x += step) {
      Episode episode = new Episode(Math.exp(-x) * step, x, 0, 0, 0, x);
      lacked += episode.rate() * x * episode.lackedAfter(2);
      missed += episode.rate() * x * x / 2 * episode.sharedBetweenBatches(3);
    }
    assertEquals(Math.exp(-2), lacked, 1e-6);
    assertEquals(-Math.expm1(-3) / 3, missed, 1e-6);
  }

  /** The branch is a thousandth of the mean service, and half of the mean wait. */
  @Test
  void eachMetricWaitsForTheMomentThatCarriesIt() {
    Model model = queue(POISSON, rareBranch(1e-6, 1000), 1);
    assertEquals(Adequacy.SOUND, need(model, "mean(service)").judge(1e5));
    assertEquals(Adequacy.SOUND, need(model, "cdf(busy_period, 1)").judge(1e6));
    assertEquals(Adequacy.TOO_SHORT, need(model, "mean(wait)").judge(1e6));
    double needed = need(model, "mean(wait)").needed(1e5, false);
    assertTrue(needed > 10 / 1e-6 && needed < 1_000 / 1e-6, "needs " + needed);
    assertTrue(need(model, "var(wait)").needed(1e5, false) > needed);
  }

  /**
   * At so small an s the transform is 1 − sE[W], and a quarter of the mean wait is in the branch.
   */
  @Test
  void aTransformNearOneIsJudgedAsTheMeanIs() {
    Model model = queue(POISSON, rareBranch(1e-4, 60), 1);
    assertNotEquals(Adequacy.SOUND, need(model, "lst(wait, 0.001)").judge(25_000));
    assertEquals(Adequacy.SOUND, need(model, "lst(wait, 10)").judge(25_000));
  }

  @Test
  void aFeatureThatNoRuleCoversGetsNoSoundInterval() {
    Model model = queue(POISSON, "deterministic(1)", 1);
    Network network = Network.of(model, Set.of(Feature.OTHER_ARRIVALS));
    NetworkScales scales = new NetworkScales(network, new double[] {0.5});
    for (String metric : List.of("mean(wait)", "mean(service)", "empty(1)")) {
      RunLength need = new RunLength(scales, Syntax.parseMetric(metric));
      assertEquals(Adequacy.SHAKY, need.judge(1e12));
      assertFalse(need.isCertain());
      assertTrue(need.advice(1e12, false).contains("not a renewal process"));
    }
  }

  @Test
  void aBranchMattersOnlyWhileItIsUnmetAndOutweighsTheError() {
    RunLength need = need(queue(POISSON, rareBranch(1e-9, 1000), 1), "mean(wait)");
    assertEquals(Adequacy.SOUND, need.judge(1e5));
    assertEquals(Adequacy.TOO_SHORT, need.judge(5e8));
    assertEquals(Adequacy.SOUND, need.judge(1e13));
  }

  /** Long services keep a thousandth of all customers waiting, which doubles this probability. */
  @Test
  void aSmallProbabilityIsJudgedByItsOwnError() {
    RunLength need = need(queue(POISSON, rareBranch(1e-7, 1e4), 1), "survival(wait, 12)");
    assertEquals(Adequacy.TOO_SHORT, need.judgeError(1e5, 1e-3, 3e-4));
    assertEquals(Adequacy.SOUND, need.judgeError(1e5, 0.5, 5e-3));
  }

  /** One long service leaves enough servers; two at once, a million times rarer, do not. */
  @Test
  void severalServersWaitForSeveralLongServicesAtOnce() {
    RunLength need = need(queue("exponential(rate=1.5)", rareBranch(1e-7, 1e5), 3), "mean(wait)");
    double coincidences = 1e-7 * 1.5 * 1e-7 * 1e5;
    assertTrue(need.needed(1e8, false) > 1 / coincidences);
  }

  @Test
  void aRareRouteIntoALongLoopCountsAsALongService() {
    Distribution unit = Distributions.exponentialWithMean(1);
    Model model =
        Model.builder("loop")
            .add(Node.of("a", Node.INFINITE, unit).withArrivals(unit).withRoute("b", 1e-6))
            .add(Node.of("b", Node.INFINITE, unit).withRoute("b", 1 - 1e-6))
            .build();
    assertEquals(Adequacy.TOO_SHORT, need(model, "mean(sojourn)").judge(1e6));
    assertEquals(Adequacy.SOUND, need(model, "mean(sojourn)").judge(1e9));
  }

  /** Between its long gaps this queue is overloaded, and a run that meets none sees only that. */
  @Test
  void longGapsThatCarryTheMeanMustBeMet() {
    Model model = queue(rareBranch(1e-8, 1e7), "exponential(mean=1.05)", 1);
    assertEquals(Adequacy.TOO_SHORT, need(model, "cdf(wait, 1)").judge(1e7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e9})
  void theUnitOfTimeChangesNothing(double unit) {
    for (String metric : List.of("mean(wait)", "var(in_system)", "var(busy_period)")) {
      Function<Double, Model> model =
          mean ->
              queue("exponential(mean=" + 2 * mean + ")", "lognormal(cv=2, mean=" + mean + ")", 1);
      assertEquals(
          need(model.apply(1.0), metric).needed(1e3, false),
          need(model.apply(unit), metric).needed(1e3, false));
    }
  }

  @Test
  void batchesMustOutlastTheSlowBranchUnlessCustomersAreIndependent() {
    Model model = queue("exponential(rate=50)", rareBranch(1e-3, 100), Node.INFINITE);
    RunLength level = need(model, "cdf(in_system, 55)");
    assertFalse(level.accepts(new Batching(2e3, 2e3, 16), 1e6, false));
    assertTrue(level.accepts(new Batching(2e5, 2e5, 16), 1e7, true));
    assertTrue(need(model, "mean(sojourn)").accepts(new Batching(2e3, 2e3, 16), 1e6, true));
  }

  /**
   * Against gaps of 1, the pattern repeats when the other stream has slipped by 1, by 1/2, never,
   * in 1/(5 − 7/√2) gaps, and in 1/(2π²·0.001²) gaps of jitter.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          deterministic(1.000001)       | 1e6
          deterministic(1.5000015)      | 5e5
          deterministic(2)              | 0
          deterministic(sqrt(2))        | 20
          gamma(mean=1, cv=0.001)       | 50661
          exponential(mean=1)           | 0
          """)
  void streamsNearlyInStepTakeTheirBeatToMix(String other, double time) {
    Distribution service = Distributions.deterministic(0.1);
    Model model =
        Model.builder("two streams")
            .add(Node.of("a", 1, service).withArrivals(Distributions.deterministic(1)))
            .add(
                Node.of("b", 1, service)
                    .withArrivals(Syntax.parseDistribution(other))
                    .withRoute("a", 1))
            .build();
    assertEquals(time, scales(model).driftTime(), 0.01 * time);
  }
}
