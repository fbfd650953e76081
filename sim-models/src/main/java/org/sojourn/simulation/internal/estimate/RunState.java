package org.sojourn.simulation.internal.estimate;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.statistics.GroupDiagnostics;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.chunk.ChunkSummary;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.RunCounts;
import org.sojourn.simulation.internal.control.ControlDesign;
import org.sojourn.simulation.internal.control.ControlState;
import org.sojourn.simulation.internal.measure.MetricAccumulator;

/** The whole state of a run: what has been merged, in index order, and what comes next. */
public final class RunState {
  private final List<MetricAccumulator> accumulators;
  private final @Nullable ControlState controls;
  private final List<Boolean> controllable;
  private final boolean replicates;
  private long chunk;
  private int partsTaken;
  private long units;
  private RunCounts beforeChunk = RunCounts.ZERO;
  private RunCounts total = RunCounts.ZERO;

  public RunState(Job job) {
    accumulators = IntStream.range(0, job.metrics().size()).mapToObj(job::accumulator).toList();
    controls =
        job.design().controls().map(design -> new ControlState(job.network(), design)).orElse(null);
    controllable =
        job.metrics().stream()
            .map(
                metric ->
                    controls != null && ControlDesign.obstacle(job.network(), metric).isEmpty())
            .toList();
    replicates = job.design().rare().isPresent();
  }

  /** Returns the index of the chunk to merge from. */
  public long chunk() {
    return chunk;
  }

  public long units() {
    return units;
  }

  public RunCounts beforeChunk() {
    return beforeChunk;
  }

  public RunCounts total() {
    return total;
  }

  public Optional<ControlState> controls() {
    return Optional.ofNullable(controls);
  }

  /** Returns a metric's controlled estimate, if it can have one. */
  Optional<RatioInference> controlled(
      int metric, GroupDiagnostics plain, double relevant, boolean spansLongServices) {
    return controls()
        .filter(any -> controllable.get(metric))
        .flatMap(
            fit ->
                accumulator(metric)
                    .ratio()
                    .flatMap(
                        sums ->
                            fit.estimate(
                                sums,
                                plain,
                                (double) (total.customers() - total.warmUp()),
                                relevant,
                                spansLongServices)));
  }

  public MetricAccumulator accumulator(int metric) {
    return accumulators.get(metric);
  }

  /**
   * Returns a metric's count of observations; for a time-weighted one, of arrivals in that time.
   */
  public double observations(Job job, int metric) {
    boolean timed = StatisticDefinition.variable(job.metrics().get(metric)).isTimeWeighted();
    Metric.Window window = job.metrics().get(metric).window();
    boolean isInstant = window != null && window.isInstant();
    return accumulator(metric).weight() * (timed && !isInstant ? job.network().arrivalRate() : 1);
  }

  /** Merges the next part of the present chunk, and returns whether it has more. */
  public boolean mergeNext(ChunkSummary summary) {
    ChunkSummary.Part part = summary.parts().get(partsTaken++);
    boolean abandoned = replicates && part.batchSums().weight(0) == 0;
    for (int i = 0; i < accumulators.size() && !abandoned; i++) {
      accumulators.get(i).add(part.batchSums(), i);
    }
    if (controls != null) {
      controls.add(part.batchSums(), accumulators.size());
    }
    total = total.plus(part.count());
    units++;
    if (partsTaken < summary.parts().size()) {
      return true;
    }
    chunk++;
    partsTaken = 0;
    beforeChunk = total;
    return false;
  }

  public void write(DataOutput out) throws IOException {
    out.writeLong(chunk);
    out.writeInt(partsTaken);
    out.writeLong(units);
    beforeChunk.write(out);
    total.write(out);
    for (MetricAccumulator accumulator : accumulators) {
      accumulator.write(out);
    }
    if (controls != null) {
      controls.write(out);
    }
  }

  public static RunState read(Job job, DataInput in) throws IOException {
    RunState state = new RunState(job);
    state.chunk = in.readLong();
    state.partsTaken = in.readInt();
    state.units = in.readLong();
    state.beforeChunk = RunCounts.read(in);
    state.total = RunCounts.read(in);
    for (MetricAccumulator accumulator : state.accumulators) {
      accumulator.read(in);
    }
    if (state.controls != null) {
      state.controls.read(in);
    }
    return state;
  }
}
