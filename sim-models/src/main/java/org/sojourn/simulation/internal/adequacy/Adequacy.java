package org.sojourn.simulation.internal.adequacy;

import java.util.Optional;
import java.util.Set;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Feature;

/** Whether a run is long enough for a metric, from best to worst. */
public enum Adequacy {
  /** An interval can be trusted. */
  SOUND,
  /** An interval may be shown, with a warning. */
  SHAKY,
  /** An interval would mislead even with a warning. */
  TOO_SHORT;

  /** All that there are rules for. Nothing else is ever judged sound. */
  static final Capabilities UNDERSTOOD =
      new Capabilities(
          Set.of(
              Feature.LAST_COME,
              Feature.RANDOM_ORDER,
              Feature.SHORTEST_FIRST,
              Feature.PRIORITY,
              Feature.PREEMPTIVE_PRIORITY,
              Feature.PREEMPTIVE_LAST_COME,
              Feature.SHORTEST_REMAINING,
              Feature.SHARING,
              Feature.CLASSES,
              Feature.CLOSED_CLASSES,
              Feature.FINITE_SOURCES,
              Feature.PATIENCE,
              Feature.BALKING,
              Feature.BATCHES,
              Feature.SHORTEST_QUEUE,
              Feature.ROUND_ROBIN),
          Set.of(
              Statistic.MEAN,
              Statistic.VAR,
              Statistic.MOMENT,
              Statistic.CDF,
              Statistic.SURVIVAL,
              Statistic.PMF,
              Statistic.QUANTILE,
              Statistic.LST,
              Statistic.PEAKEDNESS,
              Statistic.MODIFIED_PEAKEDNESS,
              Statistic.ENTRIES,
              Statistic.RENEWALS,
              Statistic.RENEWALS_VARIANCE_RATE,
              Statistic.EMPTY,
              Statistic.THROUGHPUT,
              Statistic.LOSS,
              Statistic.UTILIZATION,
              Statistic.ABANDONMENT,
              Statistic.SERVICE_LEVEL),
          Set.of(
              Variable.BUSY_PERIOD,
              Variable.IDLE_PERIOD,
              Variable.BUSY_CYCLE,
              Variable.SERVED,
              Variable.PEAK,
              Variable.IN_SYSTEM,
              Variable.IN_QUEUE,
              Variable.WAIT,
              Variable.SOJOURN,
              Variable.SERVICE,
              Variable.QUEUE_TIME));

  /** What the inputs say about the length of run that one metric needs. */
  public interface Rule {
    /** Returns why a normal interval does not apply at any length, if it does not. */
    Optional<String> missingMoment();

    /** Whether nothing random bears on the metric, so that seeing no variation is no luck. */
    boolean isCertain();

    /** Judges a run, with its batches if it has any. */
    Adequacy judge(double customers, Optional<Batching> batching);

    /** Judges whether what a run may not have met would outweigh the error that it shows. */
    Adequacy judgeError(double customers, double value, double standardError);

    /**
     * Says what a run of this length lacks, and how long it should be; empty text if it is sound.
     */
    String advice(double customers, boolean batched);

    /** Whether a run of this length takes every rare route into a long stay so many times. */
    boolean meetsDetours(double customers, double times);
  }

  Adequacy worse(Adequacy other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
