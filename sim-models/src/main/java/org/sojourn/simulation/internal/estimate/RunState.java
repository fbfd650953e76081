package org.sojourn.simulation.internal.estimate;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.chunk.ChunkSummary;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.RunCounts;
import org.sojourn.simulation.internal.measure.MetricAccumulator;

/** The whole state of a run: what has been merged, in index order, and what comes next. */
public final class RunState {
  private final List<MetricAccumulator> accumulators;
  private long chunk;
  private int partsTaken;
  private long units;
  private RunCounts beforeChunk = RunCounts.ZERO;
  private RunCounts total = RunCounts.ZERO;

  public RunState(Job job) {
    accumulators =
        IntStream.range(0, job.metrics().size())
            .mapToObj(i -> job.estimator(i).accumulator())
            .toList();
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

  public MetricAccumulator accumulator(int metric) {
    return accumulators.get(metric);
  }

  /**
   * Returns a metric's count of observations; for a time-weighted one, of arrivals in that time.
   */
  public double observations(Job job, int metric) {
    boolean timed = StatisticDefinition.variable(job.metrics().get(metric)).isTimeWeighted();
    return accumulator(metric).weight() * (timed ? job.network().arrivalRate() : 1);
  }

  /** Merges the next part of the present chunk, and returns whether it has more. */
  public boolean mergeNext(ChunkSummary summary) {
    ChunkSummary.Part part = summary.parts().get(partsTaken++);
    for (int i = 0; i < accumulators.size(); i++) {
      accumulators.get(i).add(part.batchSums(), i);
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
    return state;
  }
}
