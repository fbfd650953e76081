package org.sojourn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.core.Distributions.exponentialWithMean;
import static org.sojourn.core.Distributions.exponentialWithRate;
import static org.sojourn.simulation.Estimator.CONTROLLED;
import static org.sojourn.simulation.Estimator.PLAIN;
import static org.sojourn.simulation.Estimator.RARE;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.core.Distribution;
import org.sojourn.core.InputException;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/** Which estimator a run takes, and what it saves. */
class EstimatorsTest {
  private static Model markovian(double work, int servers) {
    return Model.queue(exponentialWithRate(work), exponentialWithMean(1), servers);
  }

  private static RunOptions within(double halfWidth) {
    return RunOptions.of(Precision.relative(halfWidth));
  }

  private static RunOptions customers(long count) {
    return RunOptions.of(Precision.customers(count));
  }

  private static List<Metric> metrics(String... texts) {
    return Arrays.stream(texts).map(Syntax::parseMetric).toList();
  }

  private static Report run(Model model, RunOptions options, String... metrics) {
    Report report = Sojourn.validate(model, options, metrics(metrics));
    assertFalse(report.disagrees(), report::toString);
    return report;
  }

  private static List<Estimator> estimators(Report report) {
    return report.results().stream().map(result -> result.estimate().estimator()).toList();
  }

  private static double halfWidth(Report report) {
    return report.results().get(0).estimate().interval().orElseThrow().halfWidth();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "exponential(rate=0.85); exponential(mean=1); 1; 100",
        "exponential(rate=0.85); deterministic(1); 1; 100",
        "erlang(k=2, mean=1.25); erlang(k=3, mean=1); 1; 30",
        "erlang(k=2, mean=0.111); erlang(k=2, mean=1); 10; 30"
      })
  void controlsCutTheVarianceOfTheMeanWait(String gaps, String service, int servers, double gain) {
    Model model =
        Model.queue(Syntax.parseDistribution(gaps), Syntax.parseDistribution(service), servers);
    assertGain(gain, model);
  }

  @Test
  void theyDoSoInANetworkToo() {
    assertGain(30, Syntax.readModel(Path.of("../examples/jackson.yaml")));
  }

  private static void assertGain(double gain, Model model) {
    Report plain = run(model, customers(1_000_000), "mean(wait)");
    Report controlled = run(model, customers(1_000_000).withEstimator(CONTROLLED), "mean(wait)");
    assertEquals(List.of(PLAIN), estimators(plain));
    assertEquals(List.of(CONTROLLED), estimators(controlled));
    assertEquals(Optional.of(Verdict.AGREES), controlled.results().get(0).verdict());
    double ratio = Math.pow(halfWidth(plain) / halfWidth(controlled), 2);
    assertTrue(ratio >= gain, () -> "the variance fell by only " + ratio);
  }

  @Test
  void aShortRunStaysPlainAndALongOneDoesNot() {
    Model model = markovian(0.9, 1);
    Report brief = run(model, within(0.05), "mean(wait)");
    assertEquals(
        run(model, within(0.05).withEstimator(PLAIN), "mean(wait)").results(), brief.results());

    Report fine = run(model, within(0.005), "mean(wait)", "mean(service)");
    assertEquals(List.of(CONTROLLED, PLAIN), estimators(fine));
    Plan plan = Sojourn.plan(model, within(0.005), metrics("mean(wait)"));
    // Whitt (1989): the asymptotic variance is ρ(2 + 5ρ − 4ρ² + ρ³)/(1 − ρ)⁴, and the mean is 9.
    double plain = 35_901 * Math.pow(1.959964 / (0.005 * 9), 2);
    assertEquals(plain, plan.limiting().orElseThrow().customers().orElseThrow(), 1e-3 * plain);
    assertEquals(CONTROLLED, plan.estimator());
    long taken = run(model, within(0.005), "mean(wait)").customers();
    assertEquals(1, plan.runCustomers().orElseThrow() / (double) taken, 0.4);
    assertTrue(100 * (double) taken < plain);
  }

  @Test
  void whatAPathCannotSeeIsEstimatedApart() {
    Model model = markovian(0.5, 1);
    String[] metrics = {"mean(wait)", "survival(wait, 40)", "survival(wait, 2)"};
    assertEquals(List.of(PLAIN, RARE, PLAIN), estimators(run(model, within(0.05), metrics)));

    Report fixed = run(model, customers(600_000), metrics);
    Report plain = run(model, customers(600_000).withEstimator(PLAIN), metrics);
    assertEquals(List.of(PLAIN, RARE, PLAIN), estimators(fixed));
    assertEquals(Optional.of(Verdict.AGREES), fixed.results().get(1).verdict());
    assertEquals(plain.results().get(0), fixed.results().get(0));
    assertEquals(plain.results().get(2), fixed.results().get(2));
  }

  @Test
  void aDefaultMetricThatWouldStillBeDearIsNotWaitedFor() {
    Report dear = run(markovian(50, Node.INFINITE), within(0.01));
    assertEquals(Completion.COMPLETE, dear.completion());
    assertEquals(List.of(PLAIN), estimators(dear).stream().distinct().toList());
    assertTrue(dear.warnings().get(0).contains("by name"), dear.warnings()::toString);
    assertEquals(
        List.of(RARE, RARE, RARE, PLAIN, PLAIN),
        estimators(run(markovian(15, Node.INFINITE), within(0.2))));
  }

  @Test
  void anEstimatorThatDoesNotApplySaysWhy() {
    Model heavy =
        Model.queue(
            exponentialWithRate(0.5), Syntax.parseDistribution("pareto(shape=3.5, mean=1)"), 1);
    Report report = run(heavy, customers(50_000).withEstimator(CONTROLLED), "cdf(wait, 1)");
    assertEquals(run(heavy, customers(50_000), "cdf(wait, 1)").results(), report.results());
    assertTrue(report.warnings().get(0).contains("fourth moment"), report.warnings()::toString);

    Report mixed =
        run(
            markovian(0.5, 1),
            customers(50_000).withEstimator(CONTROLLED),
            "mean(wait)",
            "var(wait)",
            "throughput");
    assertEquals(List.of(CONTROLLED, PLAIN, PLAIN), estimators(mixed));
    assertEquals(2, mixed.warnings().size(), mixed.warnings()::toString);

    Report unseen = run(heavy, customers(50_000), "survival(wait, 1e6)", "survival(wait, 1)");
    assertEquals(
        1,
        unseen.warnings().stream()
            .filter(said -> said.matches("survival\\(wait, 10+\\): .*heavy-tailed.*"))
            .count(),
        unseen.warnings()::toString);

    InputException refusal =
        assertThrows(
            InputException.class,
            () -> run(heavy, within(0.1).withEstimator(RARE), "survival(wait, 1000)"));
    assertTrue(refusal.getMessage().contains("tail"), refusal::getMessage);
  }

  /** Some 17 gaps are long, and hardly one of them comes while waits are. */
  @Test
  void controlsAreNotFittedToAFewLongDraws() {
    Distribution gaps =
        Syntax.parseDistribution("hyperexponential(probs=[0.9999, 0.0001], means=[1, 236])");
    Model model = Model.queue(gaps, exponentialWithMean(0.7), 1);
    for (int seed = 0; seed < 12; seed++) {
      RunOptions options = customers(170_000).withEstimator(CONTROLLED).withSeed(seed);
      assertEquals(List.of(PLAIN), estimators(run(model, options, "survival(wait, 9)")));
    }
  }

  @Test
  void aPrecisionFinerThanTheLimitingShapeAllowsIsRefused() {
    InputException refusal =
        assertThrows(
            InputException.class,
            () ->
                run(
                    markovian(14, Node.INFINITE),
                    within(1e-4).withEstimator(RARE),
                    "var(busy_period)"));
    assertTrue(refusal.getMessage().contains("no length reduces"), refusal::getMessage);
  }

  /**
   * Until it is taken, its control is a multiple of the count. The mean is Pollaczek–Khinchine's.
   */
  @Test
  void aRouteOrABranchThatWasNeverTakenIsNoControl() {
    Model model =
        Model.builder("rare")
            .add(
                Node.of(
                        "a",
                        1,
                        Syntax.parseDistribution(
                            "discrete(values=[0.5, 1.5, 3], probs=[0.5, 0.499999999, 1e-9])"))
                    .withArrivals(exponentialWithRate(0.7))
                    .withRoute("b", 1e-9))
            .add(Node.of("b", 1, exponentialWithMean(1)))
            .build();
    Estimate wait =
        run(model, customers(200_000).withEstimator(CONTROLLED), "mean(a.wait)")
            .results()
            .get(0)
            .estimate();
    assertEquals(CONTROLLED, wait.estimator());
    assertEquals(
        0.7 * 1.25 / (2 * 0.3),
        wait.value().orElseThrow(),
        2 * wait.interval().orElseThrow().halfWidth());
  }
}
