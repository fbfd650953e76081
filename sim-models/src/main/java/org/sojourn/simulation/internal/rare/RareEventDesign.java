package org.sojourn.simulation.internal.rare;

import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.sojourn.model.Metric;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.MetricAccumulator;

/** A pilot's decisions for metrics that share their replications. It is immutable. */
public interface RareEventDesign {
  /** Returns about how many customers a replication takes. It may grow with the index. */
  long length(long replication);

  /** Returns the fewest replications at which a run may stop by precision. */
  int fewestReplications();

  /**
   * Returns the customers that the pilot expects a metric to take, to a relative standard error.
   */
  double customers(Metric metric, double relativeError);

  /** Returns an empty accumulator for one of the metrics. */
  MetricAccumulator accumulator(Metric metric);

  /** Returns what a metric's estimate assumes beyond the model, for its note. */
  Optional<String> assumption(Metric metric);

  /** Prepares one thread's arrays. Once cancelled, it throws {@link CancellationException}. */
  Replicator replicator(BooleanSupplier cancelled);

  /** Writes what {@link RareEvents#read} reads. */
  void write(DataOutput out) throws IOException;

  /** Runs replications, each a pure function of the design, the seed and its index. */
  @FunctionalInterface
  interface Replicator {
    /** Runs one. If it reaches the limit of customers it is abandoned, and has no sums. */
    Replication run(long seed, long index, long maxCustomers);
  }

  /**
   * One independent observation.
   *
   * @param customers the gaps that were drawn for it
   * @param sums what every metric of the design is estimated from, as {@link BatchSums#add} takes
   *     them: a positive weight first; none if it was abandoned
   */
  @SuppressWarnings("ArrayRecordComponent") // It is handed on at once, and never compared.
  record Replication(long customers, double[] sums) {}
}
