package org.sojourn.simulation.internal.rare;

import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.sojourn.model.Metric;
import org.sojourn.simulation.internal.measure.MetricAccumulator;
import org.sojourn.simulation.internal.rare.replication.Effort;
import org.sojourn.simulation.internal.rare.replication.Experiment;

/** Repeats an experiment, in replications that grow so that a long run has few of them. */
record ReplicatedDesign(Experiment experiment) implements RareEventDesign {
  /** Replications grow by their first size after every so many. */
  private static final int GROWTH_PERIOD = 64;

  /** They stop growing here, at about a tenth of a second. */
  private static final double FULL_LENGTH = 4e6;

  private int multiple(long replication) {
    long most = (long) Math.max(1, FULL_LENGTH / experiment.length());
    return (int) Math.min(most, 1 + replication / GROWTH_PERIOD);
  }

  @Override
  public long length(long replication) {
    return (long) Math.ceil(multiple(replication) * experiment.length());
  }

  @Override
  public int fewestReplications() {
    return Experiment.MIN_REPLICATIONS;
  }

  /** A systematic error takes its part of a 95% half-width, which is two standard errors. */
  @Override
  public double customers(Metric metric, double relativeError) {
    double room = relativeError - experiment.systematicError(metric) / 2;
    double replications = experiment.relativeVariance(metric) / (room * room);
    return room > 0
        ? Math.max(fewestReplications(), replications) * experiment.length()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public MetricAccumulator accumulator(Metric metric) {
    return experiment.accumulator(metric);
  }

  @Override
  public Optional<String> assumption(Metric metric) {
    return experiment.assumption(metric);
  }

  @Override
  public Replicator replicator(BooleanSupplier cancelled) {
    Effort effort = new Effort(cancelled);
    Experiment.Runner runner = experiment.runner(effort);
    return (seed, index, maxCustomers) -> {
      int weight = multiple(index);
      effort.restart(maxCustomers);
      try {
        double[] averages = runner.run(Effort.replicationPath(seed, index), weight);
        double[] sums = new double[averages.length + 1];
        Arrays.setAll(sums, i -> i == 0 ? weight : weight * averages[i - 1]);
        return new Replication(effort.customers(), sums);
      } catch (Effort.Exhausted e) {
        return new Replication(effort.customers(), new double[0]);
      }
    };
  }

  @Override
  public void write(DataOutput out) throws IOException {
    experiment.write(out);
  }
}
