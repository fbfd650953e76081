package org.sojourn.simulation.internal.measure;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.sojourn.core.internal.statistics.Groups;
import org.sojourn.core.internal.statistics.Inference;

/** Everything merged so far about one metric, in constant memory. */
public interface MetricAccumulator {
  /** Merges one independent observation, in which this metric has the given index. */
  void add(BatchSums batchSums, int index);

  /** Returns the count of the values observed, or the time that they cover. */
  double weight();

  /** Returns the estimate, which is good until the next merge. */
  Inference inference();

  /** Returns, for a mean wait, the share of customers who waited; NaN if that is not counted. */
  default double delayedShare() {
    return Double.NaN;
  }

  /** Returns the part of the error that a linear standard error leaves out. */
  default double curvature() {
    return 0;
  }

  /**
   * Returns the groups behind an estimate that is the ratio of their first sums to their weights.
   */
  default Optional<Groups> ratio() {
    return Optional.empty();
  }

  /** Returns why the interval needs a warning, where the estimator has a test of its own. */
  default Optional<String> doubt() {
    return Optional.empty();
  }

  /** Writes the state, as it goes into a checkpoint. */
  void write(DataOutput out) throws IOException;

  /** Takes on a written state. */
  void read(DataInput in) throws IOException;
}
