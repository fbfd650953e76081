package org.sojourn.simulation.internal.pilot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Syntax;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.adequacy.Adequacy;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.request.CycleReach;
import org.sojourn.simulation.internal.request.Request;

/**
 * From an empty start M/G/∞ lacks λE[(S − t)⁺] customers at time t, and that is also the
 * autocovariance of the number present. So the pilot's choices can be set against closed forms.
 */
class WarmUpTest {
  private static final Metric PRESENT = Metric.moment(Variable.IN_SYSTEM, 1);

  private static Design design(double rate, String service, long seed) {
    Model model = Model.infiniteServer(rate, Syntax.parseDistribution(service));
    RunOptions options = RunOptions.of(Precision.relative(0.01)).withSeed(seed);
    return Pilot.design(
        Request.of(model, options, List.of(PRESENT)), CycleReach.BEYOND, () -> false);
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 300, 3000})
  void theWarmUpAndBatchesOfExponentialServersAreAmpleButNotWasteful(double rate) {
    for (long seed = 1; seed <= 3; seed++) {
      Design design = design(rate, "exponential(mean=1)", seed);
      assertEquals(IntervalMethod.BATCH_MEANS, design.method());
      double warmUp = (double) design.warmUp() / rate;
      double batch = (double) design.batch() / rate;
      assertTrue(rate * Math.exp(-warmUp) < 0.05 * Math.sqrt(rate), "warm-up " + warmUp);
      // Batches of length b miss the share (1 − e^(−b))/b of the variance.
      assertTrue(-Math.expm1(-batch) / batch < 0.2, "batch " + batch);
      assertTrue(Math.max(warmUp, batch) < 100, "lengths " + warmUp + " and " + batch);
    }
  }

  /** The mean residual service is 10, and yet a tenth of those present stay for about 100. */
  @Test
  void aSlowBranchThatThePilotCannotSeeSetsTheWarmUp() {
    Design design = design(50, "hyperexponential(probs=[0.999, 0.001], means=[1, 100])", 1);
    double warmUp = (double) design.warmUp() / 50;
    assertTrue(50 * 0.001 * 100 * Math.exp(-warmUp / 100) < 0.01, "warm-up " + warmUp);
    assertTrue(warmUp < 10_000, "warm-up " + warmUp);
  }

  /** A checkpoint keeps the design, so it may be extended only if its batches will do. */
  @Test
  void aShortRunIsClosedToExtensionOnlyIfItsBatchesAreTooShort() {
    RunOptions cut = RunOptions.of(Precision.relative(0.01)).withMaxCustomers(200_000);
    Distribution gaps = Distributions.exponentialWithRate(19);
    Request busy =
        Request.of(
            Model.queue(gaps, Distributions.exponentialWithMean(1), 20),
            cut,
            List.of(Metric.mean(Variable.WAIT)));
    assertNotEquals(Adequacy.SOUND, busy.runLengths().get(0).judge(200_000));
    assertEquals(Long.MAX_VALUE, Pilot.design(busy, CycleReach.BEYOND, () -> false).longestRun());
    Distribution slow =
        Syntax.parseDistribution("hyperexponential(probs=[0.999, 0.001], means=[1, 100])");
    Request branch = Request.of(Model.infiniteServer(50, slow), cut, List.of(PRESENT));
    assertEquals(200_000, Pilot.design(branch, CycleReach.BEYOND, () -> false).longestRun());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "false | {nodes: {q: {servers: 1, discipline: srpt, arrivals: uniform(min=1, max=3), service: deterministic(1), batch: 1}}}",
        "false | {nodes: {q: {servers: 2, arrivals: exponential(rate=3), service: deterministic(1), patience: deterministic(1)}}}",
        "true | {nodes: {q: {servers: inf, arrivals: exponential(rate=1), service: deterministic(0), routing: 'round_robin(a, b)'}, a: {servers: 1, service: deterministic(1)}, b: {servers: 1, service: deterministic(1)}}}",
        "true | {classes: {a: {}, b: {}}, nodes: {q: {servers: 1, arrivals: {a: deterministic(3), b: exponential(mean=3)}, service: deterministic(1)}}}",
        "true | {classes: {u: {population: 2, start: q}}, nodes: {q: {servers: 1, service: exponential(mean=1), routing: {q: 1}}}}"
      })
  void onlyWhatStartsAfreshWhenEmptyDoesWithoutBatches(boolean batches, String text) {
    assertEquals(batches, Pilot.needsBatches(Network.of(Syntax.parseModel(text))));
  }

  @Test
  void aRunShorterThanItsWarmUpPassesTheMetricOver() {
    Model model = Model.infiniteServer(1e4, Distributions.exponentialWithMean(1));
    Request request =
        Request.of(model, RunOptions.of(Precision.customers(5_000)), List.of(PRESENT));
    Design design = Pilot.design(request, CycleReach.BEYOND, () -> false);
    assertTrue(design.settings().get(0).obstacle().contains("far too short"));
  }
}
