package org.sojourn.simulation.internal.chunk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.TransientPaths;

/**
 * Runs the chunks of a job that follows sample paths: a group of cycles, or a replication's
 * batches.
 */
final class PathChunks implements Worker.Chunks {
  /** A part's transient paths are numbered from a multiple of this, clear of the main path's 0. */
  private static final int PATH_BITS = 32;

  private final Job job;
  private final MeasuredEngine measured;
  private final @Nullable TransientPaths transients;

  PathChunks(Job job, BooleanSupplier cancelled) {
    this.job = job;
    measured = new MeasuredEngine(job, cancelled);
    transients =
        job.metrics().stream().anyMatch(StatisticDefinition::isTransient)
            ? new TransientPaths(job.engines(), job.network(), job.metrics(), cancelled)
            : null;
  }

  @Override
  public List<ChunkSummary.Part> run(long index, RunCounts allowance) {
    measured.engine().start(new PathId(job.seed(), index, 0));
    long warmUp = Math.min(job.warmUp(index), Math.min(allowance.customers(), allowance.work()));
    if (warmUp > 0) {
      measured.engine().run(RunSegment.of(warmUp));
      measured.read();
    }
    RunCounts discarded = new RunCounts(warmUp, 0, warmUp, warmUp);
    RunCounts left = allowance.minus(discarded);
    if (!RunCounts.ZERO.isBelow(left)) {
      return List.of(new ChunkSummary.Part(discarded, measured.read()));
    }
    List<ChunkSummary.Part> parts = new ArrayList<>();
    while (parts.size() < job.parts() && RunCounts.ZERO.isBelow(left)) {
      ChunkSummary.Part part = part(index, parts.size(), left);
      left = left.minus(part.count());
      parts.add(
          parts.isEmpty()
              ? new ChunkSummary.Part(discarded.plus(part.count()), part.batchSums())
              : part);
    }
    return parts;
  }

  private ChunkSummary.Part part(long index, long number, RunCounts left) {
    IntervalMethod method = job.design().method();
    // Transient paths may use less than their quota, so clipping it would leave no trace.
    long quota =
        method == IntervalMethod.REPLICATIONS
            ? job.quota(index)
            : Math.min(job.quota(index), left.customers());
    if (method != IntervalMethod.REPLICATIONS) {
      measured
          .engine()
          .run(
              new RunSegment(
                  quota, method == IntervalMethod.REGENERATIVE, left.cycles(), left.work()));
    }
    long customers = measured.system().offered();
    long cycles = (long) measured.system().weight(Variable.BUSY_CYCLE);
    BatchSums batchSums = measured.read();
    if (method == IntervalMethod.REGENERATIVE && customers < left.work()) {
      measured.finishIdlePeriods(batchSums, left.work());
    }
    long extra = 0;
    for (int i = 0; transients != null && i < job.metrics().size(); i++) {
      if (job.isActive(i) && StatisticDefinition.isTransient(job.metrics().get(i))) {
        PathId first = new PathId(job.seed(), index, (number + 1) << PATH_BITS);
        extra += transients.observe(job.metrics().get(i), first, quota, batchSums, i);
      }
    }
    long counted = method == IntervalMethod.REPLICATIONS ? extra : customers;
    return new ChunkSummary.Part(new RunCounts(counted, cycles, customers + extra, 0), batchSums);
  }
}
