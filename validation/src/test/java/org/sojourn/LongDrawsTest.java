package org.sojourn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.internal.compare.Validation;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.model.Variable;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;

/** Models in which a few long services carry a metric, through every entry point. */
class LongDrawsTest {
  private static Distribution rareBranch(double chance, double mean) {
    return Syntax.parseDistribution(
        "hyperexponential(probs=[%s, %s], means=[1, %s])".formatted(1 - chance, chance, mean));
  }

  private static Model poisson(Distribution service, double work, int servers, int capacity) {
    Node node =
        Node.of("queue", servers, service)
            .withArrivals(Distributions.exponentialWithRate(work / service.mean()));
    return Model.builder("test")
        .add(capacity == Node.INFINITE ? node : node.withCapacity(capacity))
        .build();
  }

  private static Model infiniteServer(Distribution service) {
    return poisson(service, 50, Node.INFINITE, Node.INFINITE);
  }

  private static Report run(Model model, RunOptions options, String metric) {
    return Sojourn.validate(model, options, List.of(Syntax.parseMetric(metric)));
  }

  private static RunOptions precision(double share) {
    return RunOptions.of(Precision.relative(share));
  }

  /** Checks at 99.9% confidence, and that there is no warning. */
  private static void assertFinds(double exact, Model model, double precision, String metric) {
    Report report = run(model, precision(precision).withConfidence(0.999), metric);
    Estimate estimate = report.results().get(0).estimate();
    assertEquals(List.of(), report.warnings());
    assertTrue(estimate.interval().orElseThrow().contains(exact), estimate::toString);
  }

  private static void assertWarns(Report report, String text) {
    Result result = report.results().get(0);
    assertTrue(result.estimate().note().orElseThrow().contains(text), result::toString);
    assertFalse(report.warnings().isEmpty() || report.disagrees());
  }

  /** Runs until the first progress, and returns what had been said by then. */
  private static List<String> saidAtTheStart(Model model, RunOptions options, Metric metric) {
    List<String> said = new CopyOnWriteArrayList<>();
    AtomicBoolean begun = new AtomicBoolean();
    Monitor monitor =
        new Monitor() {
          @Override
          public void warning(String message) {
            if (!begun.get()) {
              said.add(message);
            }
          }

          @Override
          public boolean cancelled() {
            begun.set(true);
            return true;
          }
        };
    new Validation(monitor).run(model, options, List.of(metric));
    return said;
  }

  @Test
  void aWaitIsNotSettledBeforeItsLongServicesAreMet() {
    Model model = poisson(rareBranch(1e-6, 1000), 0.5, 1, Node.INFINITE);
    Report cut = run(model, precision(0.01).withMaxCustomers(3_000_000), "mean(wait)");
    assertEquals(Completion.PRECISION_NOT_REACHED, cut.completion());
    assertWarns(cut, "rare long services");
    assertFinds(1.998, model, 0.9, "mean(wait)");
  }

  @ParameterizedTest
  @CsvSource({"0.5, 3", "0.3, 5"})
  void aShortRunOfLognormalServicesIsWarned(double load, double cv) {
    Model model = poisson(Distributions.lognormal(1, cv), load, 1, Node.INFINITE);
    RunOptions options = RunOptions.of(Precision.customers(100_000));
    assertWarns(run(model, options, "mean(wait)"), "rare long services");
    Plan plan = Sojourn.plan(model, options, List.of(Metric.mean(Variable.WAIT)));
    assertTrue(plan.entries().get(0).note().orElseThrow().contains("rare long services"));
  }

  @Test
  void theWarmUpOutlastsTheSlowBranch() {
    assertFinds(0.0269574, poisson(rareBranch(1e-4, 300), 90, 100, 100), 0.2, "loss");
    assertFinds(50, infiniteServer(rareBranch(1e-3, 100)), 0.02, "moment(in_system, 1)");
  }

  @Test
  void aPlanSeesTheVarianceOfTheSlowBranch() {
    Plan plan =
        Sojourn.plan(
            infiniteServer(rareBranch(1e-3, 100)),
            precision(0.02),
            List.of(Metric.cdf(Variable.IN_SYSTEM, 50)));
    Interval range = plan.entries().get(0).uncertainty().orElseThrow();
    assertTrue(range.contains(4.85e6) && range.high() < 2 * range.low(), range::toString);
  }

  private static RunOptions plain(double halfWidth) {
    return precision(halfWidth).withEstimator(Estimator.PLAIN);
  }

  @Test
  void whatTheBudgetCannotReachIsSaidAtTheStart() {
    Model heavy = poisson(rareBranch(1e-9, 1e5), 0.5, 1, Node.INFINITE);
    assertTrue(
        saidAtTheStart(heavy, precision(0.01), Metric.mean(Variable.WAIT))
            .get(0)
            .startsWith("mean(wait): the budget of 1e10 customers is too short"));
    Model busy = poisson(Distributions.exponentialWithMean(1), 16, 20, Node.INFINITE);
    assertTrue(
        saidAtTheStart(busy, plain(0.01), Metric.mean(Variable.BUSY_PERIOD))
            .get(0)
            .contains("3.7e11 customers"));
    assertTrue(
        saidAtTheStart(busy, plain(0.01), Metric.survival(Variable.WAIT, 5))
            .get(0)
            .contains("will stop short"));
  }

  @ParameterizedTest
  @CsvSource({"16, 20", "10, 100"})
  void defaultCyclesThatWouldTakeMinutesDoNotHoldUpARun(double work, int servers) {
    Model model = poisson(Distributions.exponentialWithMean(1), work, servers, Node.INFINITE);
    Report report = Sojourn.validate(model, plain(servers == 20 ? 0.05 : 0.01), List.of());
    assertEquals(Completion.COMPLETE, report.completion());
    assertTrue(report.customers() < 10_000_000);
    assertTrue(report.warnings().get(0).contains("by name"), report.warnings()::toString);
    Plan plan = Sojourn.plan(model, plain(0.01), List.of());
    assertFalse(plan.limiting().orElseThrow().metric().variable().isPerCycle());
  }

  /** The streams are in step for 200,000 arrivals each, and then not for 600,000. */
  @Test
  void streamsThatDriftGetNoIntervalFromOnePhase() {
    Distribution instant = Distributions.deterministic(0);
    Model model =
        Model.builder("drift")
            .add(
                Node.of("other", Node.INFINITE, instant)
                    .withArrivals(Distributions.deterministic(1.000001))
                    .withRoute("desk", 1))
            .add(
                Node.of("desk", 1, Distributions.deterministic(0.2))
                    .withCapacity(1)
                    .withArrivals(Distributions.deterministic(1)))
            .build();
    Report report = run(model, RunOptions.of(Precision.customers(200_000)), "loss");
    assertWarns(report, "drift");
    assertTrue(report.results().get(0).estimate().interval().isEmpty());
  }

  /** The room fills by one place in a million customers. */
  @Test
  void aQueueThatFillsSlowlyIsNotCertain() {
    Model model =
        Model.builder("slow")
            .add(
                Node.of("desk", 1, Distributions.deterministic(1.000001))
                    .withCapacity(5)
                    .withArrivals(Distributions.deterministic(1)))
            .build();
    Report report = run(model, RunOptions.of(Precision.customers(100_000)), "loss");
    assertTrue(report.results().get(0).estimate().interval().isEmpty());
  }

  @Test
  void aRunOfWarmUpAloneIsNotComplete() {
    Model model =
        Model.queue(
            Distributions.deterministic(0.4), Distributions.deterministic(1), Node.INFINITE);
    for (long customers = 1; customers <= 70; customers++) {
      Report report = run(model, RunOptions.of(Precision.customers(customers)), "var(in_system)");
      assertEquals(
          report.results().get(0).estimate().value().isPresent(),
          report.completion() == Completion.COMPLETE);
    }
  }
}
