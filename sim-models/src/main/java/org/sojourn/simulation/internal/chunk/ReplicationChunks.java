package org.sojourn.simulation.internal.chunk;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.time.Replicator;

/**
 * Runs the chunks of a model that has a horizon or repeats. A chunk is a group of whole
 * replications, which its counts give as cycles. The design's warm-up and batch are the periods
 * that a replication discards and observes.
 */
final class ReplicationChunks implements Worker.Chunks {
  /** So many chunks hold one replication each, and every later one adds 0.8% to the run. */
  private static final int SINGLES = 128;

  /**
   * Periodic replications lengthen by the first one's length in this many chunks, so that bias
   * fades.
   */
  private static final int CHUNKS_PER_STEP = 256;

  private static final int MOST_GROWTH = 4;

  private final Job job;
  private final Replicator replicator;

  ReplicationChunks(Job job, BooleanSupplier cancelled) {
    this.job = job;
    List<Measure> measures =
        IntStream.range(0, job.metrics().size())
            .mapToObj(
                i -> new Measure(job.metrics().get(i), job.design().settings().get(i).centre()))
            .toList();
    replicator = new Replicator(job.network(), measures, cancelled);
  }

  /** Returns about how many customers a chunk holds. */
  static long length(Job job, long chunk) {
    return (long) Math.min(1e18, (double) replications(job, chunk) * each(job, chunk));
  }

  private static double each(Job job, long chunk) {
    Network network = job.network();
    double spans = (double) (growth(job, chunk) * (job.design().warmUp() + job.design().batch()));
    return Math.max(1, spans * network.timeline().span() * network.arrivalRate());
  }

  private static long growth(Job job, long chunk) {
    return job.network().timeline().hasHorizon()
        ? 1
        : Math.min(MOST_GROWTH, 1 + chunk / CHUNKS_PER_STEP);
  }

  private static long replications(Job job, long chunk) {
    double wanted = StrictMath.pow(1 + 1.0 / SINGLES, (double) (chunk - SINGLES));
    return (long) Math.max(1, Math.min(wanted, Design.MAX_QUOTA / each(job, chunk)));
  }

  @Override
  public List<ChunkSummary.Part> run(long index, RunCounts allowance) {
    long growth = growth(job, index);
    long wanted = replications(job, index);
    RunCounts count = RunCounts.ZERO;
    while (count.cycles() < wanted && count.isBelow(allowance)) {
      Replicator.Cost cost =
          replicator.add(
              new PathId(job.seed(), index, count.cycles()),
              growth * job.design().warmUp(),
              growth * job.design().batch());
      count = count.plus(new RunCounts(cost.customers(), 1, cost.steps(), cost.warmUp()));
    }
    return List.of(new ChunkSummary.Part(count, replicator.read()));
  }
}
