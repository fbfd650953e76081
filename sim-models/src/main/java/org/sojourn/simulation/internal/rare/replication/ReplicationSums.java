package org.sojourn.simulation.internal.rare.replication;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.sojourn.core.internal.statistics.Groups;
import org.sojourn.core.internal.statistics.Inference;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.core.internal.statistics.SmoothFunction;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.MetricAccumulator;

/** The weighted averages of replications, dealt into groups, and an estimate drawn from them. */
public final class ReplicationSums implements MetricAccumulator {
  /** The relative step of a central difference, whose error is then about 1e-10. */
  private static final double STEP = 1e-5;

  /**
   * Replications are designed to vary by a fifth of this or less. Where they vary by more, the few
   * large ones that make up the mean are easily missed.
   */
  private static final double MAX_RELATIVE_VARIANCE = 0.25;

  /** For each group, its weight and then its weighted sums. */
  private final double[][] groups;

  private final int guarded;
  private final Function<ReplicationSums, Inference> estimator;
  private long replications;

  /**
   * Creates empty sums.
   *
   * @param averages how many each replication gives
   * @param guarded the one whose spread shows whether the design has worked
   */
  public ReplicationSums(
      int averages, int guarded, Function<ReplicationSums, Inference> estimator) {
    groups = new double[Groups.MOST][averages + 1];
    this.guarded = guarded;
    this.estimator = estimator;
  }

  @Override
  public void add(BatchSums batchSums, int index) {
    if (batchSums.weight(index) > 0) {
      double[] group = groups[(int) (replications++ % Groups.MOST)];
      for (int i = 0; i < group.length; i++) {
        group[i] += batchSums.sum(index, i);
      }
    }
  }

  @Override
  public double weight() {
    return total(0);
  }

  private int size() {
    return (int) Math.min(replications, Groups.MOST);
  }

  private double total(int column) {
    double total = 0;
    for (int k = 0; k < size(); k++) {
      total += groups[k][column];
    }
    return total;
  }

  /** Returns the averages over all replications. */
  public double[] means() {
    double weight = weight();
    double[] means = new double[groups[0].length - 1];
    Arrays.setAll(means, i -> total(i + 1) / weight);
    return means;
  }

  /** Returns the inference on one average over its estimate, so about the value 1. */
  public RatioInference relative(int average) {
    double mean = total(average + 1) / weight();
    return linear(group -> mean > 0 ? group[average + 1] / mean : group[0]);
  }

  /** Returns the same for a smooth function of the averages, given by its logarithm. */
  public RatioInference relative(ToDoubleFunction<double[]> logarithm) {
    double[] means = means();
    double[] elasticities = new double[means.length];
    for (int i = 0; i < means.length; i++) {
      double[] moved = means.clone();
      moved[i] = means[i] * (1 + STEP);
      double above = logarithm.applyAsDouble(moved);
      moved[i] = means[i] * (1 - STEP);
      elasticities[i] = (above - logarithm.applyAsDouble(moved)) / (2 * STEP);
    }
    return linear(
        group -> {
          double sum = group[0];
          for (int i = 0; i < means.length; i++) {
            if (means[i] > 0 && Double.isFinite(elasticities[i])) {
              sum += elasticities[i] * (group[i + 1] / means[i] - group[0]);
            }
          }
          return sum;
        });
  }

  private RatioInference linear(ToDoubleFunction<double[]> sumOfGroup) {
    Groups linear = new Groups();
    for (int k = 0; k < size(); k++) {
      linear.add(groups[k][0], sumOfGroup.applyAsDouble(groups[k]), 0);
    }
    return RatioInference.of(linear, SmoothFunction.RATIO);
  }

  @Override
  public Inference inference() {
    return replications == 0 ? relative(0) : estimator.apply(this);
  }

  @Override
  public Optional<String> doubt() {
    double error = relative(guarded).standardError();
    return error * error * size() > MAX_RELATIVE_VARIANCE
        ? Optional.of("its replications differ too much")
        : Optional.empty();
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeLong(replications);
    for (int k = 0; k < size(); k++) {
      for (double sum : groups[k]) {
        out.writeDouble(sum);
      }
    }
  }

  @Override
  public void read(DataInput in) throws IOException {
    replications = in.readLong();
    for (int k = 0; k < groups.length; k++) {
      for (int i = 0; i < groups[k].length; i++) {
        groups[k][i] = k < size() ? in.readDouble() : 0;
      }
    }
  }
}
