package org.sojourn.simulation.internal.chunk;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Statistic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.syntax.MetricSyntax;
import org.sojourn.simulation.Engine;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.adequacy.Batching;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.measure.MetricAccumulator;
import org.sojourn.simulation.internal.measure.MetricEstimator;

/**
 * All that a chunk depends on besides its index, and the length of each chunk.
 *
 * @param model the model
 * @param network its numbered view
 * @param metrics the metrics, in the order asked
 * @param seed the seed
 * @param engines the engines that may run it
 * @param design the pilot's decisions
 */
public record Job(
    Model model, Network network, List<Metric> metrics, long seed, Engines engines, Design design) {
  private static final int LINEAR_CHUNKS = 256;
  private static final double GROWTH = 1 + 1.0 / 128;

  /**
   * Writes all but the model, which many jobs may share. Engines are written as a user's choice, so
   * no other set of them can be.
   */
  public void write(DataOutput out) throws IOException {
    Engine choice =
        Arrays.stream(Engine.values())
            .filter(each -> Engines.ALL.allowedBy(each).equals(engines))
            .findFirst()
            .orElseThrow(() -> new IllegalStateException(engines + " cannot be written"));
    out.writeUTF(network.features().toString());
    out.writeInt(metrics.size());
    for (Metric metric : metrics) {
      out.writeUTF(metric.toString());
    }
    out.writeLong(seed);
    out.writeUTF(choice.name());
    design.write(out);
  }

  /** Reads what {@link #write} wrote for this model. */
  public static Job read(DataInput in, Model model, Network network) throws IOException {
    String features = in.readUTF();
    if (!features.equals(network.features().toString())) {
      throw new IOException("the job is for a model with " + features + ", and this is not one");
    }
    List<Metric> metrics = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      metrics.add(MetricSyntax.parse(in.readUTF(), Map.of()));
    }
    long seed = in.readLong();
    Engines engines = Engines.ALL.allowedBy(Engine.valueOf(in.readUTF()));
    return new Job(model, network, List.copyOf(metrics), seed, engines, Design.read(in, network));
  }

  /** Returns how metric i is estimated from a sample path. */
  public MetricEstimator estimator(int i) {
    return new Measure(metrics.get(i), design.settings().get(i).centre());
  }

  /** Returns the same job on other engines. */
  public Job with(Engines others) {
    return new Job(model, network, metrics, seed, others, design);
  }

  /** Returns an empty accumulator for metric i. */
  public MetricAccumulator accumulator(int i) {
    return design
        .rare()
        .map(rare -> rare.accumulator(metrics.get(i)))
        .orElseGet(() -> estimator(i).accumulator());
  }

  /** Whether the model has a horizon or repeats, so that its chunks are replications over time. */
  public boolean isOverTime() {
    return !network.timeline().isStationary();
  }

  /** Whether metric i is simulated. */
  public boolean isActive(int i) {
    return design.settings().get(i).isActive();
  }

  /** Whether any metric keeps a histogram, which makes a batch dearer to merge and to test. */
  public boolean hasQuantiles() {
    for (Metric metric : metrics) {
      if (metric.statistic() == Statistic.QUANTILE && design.rare().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the customers in each part of a chunk. Regenerative quotas start at 2, so that a short
   * run has many groups, and from 65,000 customers on each adds 0.8% to the run. Batches lengthen
   * too, so that their correlation fades as the run grows.
   */
  public long quota(long chunk) {
    if (design.rare().isPresent()) {
      return design.rare().get().length(chunk);
    }
    if (design.method() == IntervalMethod.BATCH_MEANS) {
      return design.batch(chunk);
    }
    double linear = 2.0 + 2.0 * (double) Math.min(chunk, LINEAR_CHUNKS);
    double quota =
        chunk <= LINEAR_CHUNKS
            ? linear
            : linear * StrictMath.pow(GROWTH, (double) (chunk - LINEAR_CHUNKS));
    return Math.min(Design.MAX_QUOTA, Math.max((long) quota, hasQuantiles() ? 16 + 8 * chunk : 0));
  }

  /** Returns the customers that a chunk discards first. It lengthens, so that bias fades too. */
  public long warmUp(long chunk) {
    return isOverTime() ? 0 : design.warmUp(chunk);
  }

  /** Returns the parts of a chunk: its batches, or its one group of cycles or of paths. */
  public int parts() {
    return design.method() == IntervalMethod.BATCH_MEANS ? design.batches() : 1;
  }

  /** Returns the typical lengths in a run of this many customers, if it has batches. */
  public Optional<Batching> batching(double customers) {
    return design.method() == IntervalMethod.BATCH_MEANS
        ? Optional.of(design.batching(customers))
        : Optional.empty();
  }

  /** Returns the fewest customers in a chunk; over time, about how many it holds. */
  public long length(long chunk) {
    return isOverTime()
        ? ReplicationChunks.length(this, chunk)
        : warmUp(chunk) + parts() * quota(chunk);
  }
}
