package org.sojourn.simulation.internal.chunk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.rare.RareEventDesign;

/**
 * Runs a job's chunks on one thread. A chunk is a pure function of the job, its index and its
 * allowance: the worker is kept only to reuse its arrays.
 */
public final class Worker {
  private final Chunks chunks;

  /** One way to run a chunk. */
  @FunctionalInterface
  interface Chunks {
    List<ChunkSummary.Part> run(long index, RunCounts allowance);
  }

  /** Prepares to run a job. Once cancelled, a worker throws and must not be used again. */
  public Worker(Job job, BooleanSupplier cancelled) {
    chunks =
        job.design()
            .rare()
            .map(rare -> replications(job, rare.replicator(cancelled)))
            .orElseGet(
                () ->
                    job.isOverTime()
                        ? new ReplicationChunks(job, cancelled)
                        : new PathChunks(job, cancelled));
  }

  /** A chunk is one replication, whose sums serve every metric. Only the budget can cut it. */
  private static Chunks replications(Job job, RareEventDesign.Replicator replicator) {
    return (index, allowance) -> {
      RareEventDesign.Replication replication = replicator.run(job.seed(), index, allowance.work());
      BatchSums batchSums = new BatchSums(job.metrics().size());
      for (int i = 0; i < job.metrics().size(); i++) {
        batchSums.add(i, replication.sums());
      }
      long customers =
          replication.sums().length > 0
              ? replication.customers()
              : Math.max(replication.customers(), allowance.work());
      return List.of(new ChunkSummary.Part(new RunCounts(customers, 0, customers, 0), batchSums));
    };
  }

  /** Runs a task's chunks, up to the one that exhausts its allowance. */
  public List<ChunkSummary> run(Task task) {
    List<ChunkSummary> summaries = new ArrayList<>();
    RunCounts left = task.allowance();
    for (int i = 0; i < task.chunks() && RunCounts.ZERO.isBelow(left); i++) {
      ChunkSummary summary = new ChunkSummary(left, chunks.run(task.first() + i, left));
      summaries.add(summary);
      left = left.minus(summary.count());
    }
    return summaries;
  }
}
