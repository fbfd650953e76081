package org.sojourn.simulation.internal.rare.replication;

import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.Metric;
import org.sojourn.simulation.internal.measure.MetricAccumulator;

/** A replication as a pilot has sized it, which a run repeats at that size or a multiple of it. */
public interface Experiment {
  /** The fewest replications that give an interval to stop on. */
  int MIN_REPLICATIONS = 32;

  /** The fewest customers worth a replication's overhead. */
  double MIN_LENGTH = 16_384;

  /** Returns about how many customers a replication takes. */
  double length();

  /** Returns the variance of one replication's estimate of a metric, over its square. */
  double relativeVariance(Metric metric);

  /** Returns the relative error that no number of replications reduces. */
  double systematicError(Metric metric);

  /** Returns an empty accumulator for a metric. */
  MetricAccumulator accumulator(Metric metric);

  /** Returns what a metric's estimate assumes beyond the model. */
  default Optional<String> assumption(Metric metric) {
    return Optional.empty();
  }

  /** Prepares one thread's state. */
  Runner runner(Effort effort);

  /** Writes a name for its kind, and then what that kind reads. */
  void write(DataOutput out) throws IOException;

  /** Runs replications. */
  @FunctionalInterface
  interface Runner {
    /** Returns the averages that one replication finds at a multiple of the designed size. */
    double[] run(PathId path, int multiple);
  }
}
