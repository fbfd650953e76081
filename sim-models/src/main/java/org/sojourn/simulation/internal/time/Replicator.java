package org.sojourn.simulation.internal.time;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.time.Timeline;
import org.sojourn.simulation.internal.engine.general.JobObserver;
import org.sojourn.simulation.internal.engine.general.TimedEngine;
import org.sojourn.simulation.internal.engine.policy.StandardPolicies;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.Measure;

/**
 * Runs replications of a model over time, and sums its metrics. A replication is a pure function of
 * its path and lengths, and the same path brings the same customers under any staffing. It is not
 * thread-safe, and once it has thrown it must not be used again.
 */
public final class Replicator {
  /** Somebody who is still present after so many further steps is taken to starve. */
  private static final long LONGEST_FOLLOW_UP = 300_000_000;

  private final Network network;
  private final Timeline timeline;
  private final Segments segments;
  private final Recorder recorder;
  private final TimedEngine engine;
  private final DoubleSupplier clock;
  private long spansPassed;

  /**
   * What a replication took.
   *
   * @param customers all who were simulated
   * @param warmUp those among them who came before the observed periods
   * @param steps the customers and the stops of the clock together
   */
  public record Cost(long customers, long warmUp, long steps) {}

  /** Prepares to sum these metrics, each about its centre. */
  public Replicator(Network network, List<Measure> measures, BooleanSupplier cancelled) {
    this.network = network;
    timeline = network.timeline();
    segments = new Segments(timeline, measures.stream().map(Measure::metric).toList());
    recorder = new Recorder(network, measures, segments);
    engine = new TimedEngine(network, new StandardPolicies(), recorder, cancelled);
    clock = engine.clock()::time;
  }

  /** Returns the sums of one replication. With a horizon the lengths must be 0 and 1. */
  public BatchSums run(PathId path, long warmUpPeriods, long periods) {
    add(path, warmUpPeriods, periods);
    return read();
  }

  /** Adds one replication to the sums that {@link #read} returns. */
  public Cost add(PathId path, long warmUpPeriods, long periods) {
    start(path);
    spansPassed = warmUpPeriods;
    engine.runBefore(now());
    long warmUp = warmUpPeriods == 0 ? 0 : engine.customers();
    observe(periods);
    if (timeline.hasHorizon()) {
      observe(segments.size() - 1, now());
      engine.close();
      recorder.begin(JobObserver.UNOBSERVED, now());
    }
    followUp();
    return new Cost(engine.customers(), warmUp, Math.max(engine.steps(), engine.customers()));
  }

  /** Returns the sums since the last call, in the order of the metrics. */
  public BatchSums read() {
    return recorder.read();
  }

  void start(PathId path) {
    recorder.restart(clock);
    engine.start(path);
    spansPassed = 0;
  }

  /** Observes more periods of the present path, or its horizon, and returns its steps so far. */
  long observe(long spans) {
    for (long end = spansPassed + spans; spansPassed < end; spansPassed++) {
      for (int k = 0; k < segments.size() - 1; k++) {
        observe(k, Math.fma((double) spansPassed, timeline.span(), segments.edge(k)));
      }
    }
    engine.runBefore(now());
    recorder.begin(JobObserver.UNOBSERVED, now());
    return engine.steps();
  }

  private void observe(int segment, double time) {
    engine.runBefore(time);
    recorder.begin(segment, time);
    engine.settle(time);
    recorder.sample();
  }

  private double now() {
    return (double) spansPassed * timeline.span();
  }

  /** Steps start short, since most customers are about to leave, and lengthen for the rest. */
  private void followUp() {
    double time = now();
    double step = Math.max(network.meanTotalService() / 4, timeline.span() * 0x1p-12);
    long limit = engine.steps() + LONGEST_FOLLOW_UP;
    while (recorder.awaitsOutcomes()) {
      engine.settle(time);
      time += step;
      // While anything else goes on, a step stays short enough for the limit to be noticed.
      step *= Double.isNaN(timeline.period()) || step < timeline.period() ? 2 : 1;
      if (engine.steps() > limit || Double.isInfinite(time)) {
        throw new InputException(
            "a customer who arrived in the time observed was still present at time "
                + Numbers.rounded(time, 3)
                + ", and cannot be followed to the end; add servers or patience, or ask only for counts");
      }
      engine.runBefore(time);
    }
  }
}
