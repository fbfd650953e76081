package org.sojourn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.internal.compare.Validation;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.EngineFactory;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.fcfs.FastPath;
import org.sojourn.simulation.internal.engine.random.RandomSources;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/** Controls hide some faults from the estimate, and none from the verdict. */
class PlantedFaultsTest {
  private static final Law SERVICE = Law.of(Distributions.exponentialWithMean(1));
  private static final RunOptions DEFAULTS = RunOptions.of(Precision.relative(0.01));
  private static final List<Metric> WAIT = List.of(Metric.mean(Variable.WAIT));

  private static Model queue(Law service) {
    return Model.queue(Distributions.exponentialWithRate(0.9), service, 1);
  }

  @Test
  void aBiasedSamplerLeavesTheControlledEstimateRightAndStillDisagrees() {
    Report report =
        Sojourn.validate(queue(FaultyLaws.drawing(SERVICE, x -> 1.01 * x)), DEFAULTS, WAIT);
    Estimate estimate = report.results().get(0).estimate();
    assertEquals(Estimator.CONTROLLED, estimate.estimator());
    assertEquals(9, estimate.value().orElseThrow(), 0.01 * 9);
    assertTrue(report.disagrees());
    assertTrue(
        report.warnings().get(0).contains("the services that were drawn miss the mean"),
        report.warnings()::toString);
    assertTrue(
        Sojourn.validate(queue(FaultyLaws.drawing(SERVICE, x -> 0.99 * x)), DEFAULTS, List.of())
            .disagrees());
    assertFalse(
        Sojourn.validate(queue(FaultyLaws.drawing(SERVICE, x -> x)), DEFAULTS, List.of())
            .disagrees());
  }

  @Test
  void soDoesASamplerWithTheRightMeanAndTooLittleSpread() {
    Report report =
        Sojourn.validate(queue(FaultyLaws.drawing(SERVICE, x -> 0.02 + 0.98 * x)), DEFAULTS, WAIT);
    assertTrue(report.disagrees());
    assertTrue(report.warnings().get(0).contains("miss the variance"), report.warnings()::toString);
  }

  @Test
  void anEngineThatSkipsOneServiceInAThousandDisagrees() {
    assertTrue(onEngineThatSkips(1_000).disagrees());
    assertFalse(onEngineThatSkips(Long.MAX_VALUE).disagrees());
  }

  private static Report onEngineThatSkips(long every) {
    EngineFactory factory =
        new EngineFactory() {
          @Override
          public Capabilities capabilities() {
            return FastPath.RECURSION.capabilities();
          }

          @Override
          public Optional<PathEngine> create(
              Network network, CollectorSet collectors, BooleanSupplier cancelled) {
            return Optional.of(new Lindley(new RandomSources(network), collectors, every));
          }
        };
    Report report =
        new Validation(Monitor.NONE)
            .run(Request.of(queue(SERVICE), DEFAULTS, WAIT).with(Engines.of(factory)));
    assertEquals(Estimator.CONTROLLED, report.results().get(0).estimate().estimator());
    return report;
  }

  /**
   * One server, a customer at a time. It reports every service as drawn, and gives some no time.
   */
  private static final class Lindley implements PathEngine {
    private final RandomSources sources;
    private final CollectorSet collectors;
    private final long every;
    private double wait;
    private long count;

    Lindley(RandomSources sources, CollectorSet collectors, long every) {
      this.sources = sources;
      this.collectors = collectors;
      this.every = every;
    }

    @Override
    public boolean reportsWork() {
      return true;
    }

    @Override
    public void start(PathId pathId) {
      sources.restart(pathId);
      wait = 0;
      count = Math.floorMod(pathId.chunk() * 7_919, every);
    }

    @Override
    public void run(RunSegment segment) {
      double[] gap = new double[1];
      for (long n = 0; n < segment.cut() && (n < segment.quota() || wait > 0); n++) {
        double drawn = sources.services[0].next();
        double given = ++count % every == 0 && every < Long.MAX_VALUE ? 0 : drawn;
        sources.arrivals.fill(new int[1], gap, 1);
        collectors.system().recordArrivals(1);
        collectors.system().recordCustomer(wait, given);
        collectors
            .workObserver()
            .ifPresent(
                observer ->
                    observer.accept(
                        new double[] {wait},
                        new double[] {drawn},
                        new double[] {wait + drawn},
                        gap,
                        1));
        wait = Math.max(0, wait + given - gap[0]);
      }
      collectors.workObserver().ifPresent(observer -> observer.endSegment(wait, 0));
    }
  }
}
