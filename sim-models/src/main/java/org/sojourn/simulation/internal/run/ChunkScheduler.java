package org.sojourn.simulation.internal.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Future;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.chunk.Backend;
import org.sojourn.simulation.internal.chunk.ChunkSummary;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.RunCounts;
import org.sojourn.simulation.internal.chunk.Task;
import org.sojourn.simulation.internal.estimate.RunState;

/**
 * Delivers a run's chunks in index order, while later ones run ahead.
 *
 * <p>A chunk that runs ahead cannot know exactly what allowance will be left for it. If it stays
 * below the true allowance, no limit touched it. Otherwise it is the last, and is run again with
 * the true allowance. So what is delivered never depends on how the work was shared.
 */
final class ChunkScheduler {
  private final Job job;
  private final Backend.WorkerPool workers;
  private final RunState state;
  private final RunCounts allowance;
  private final Deque<Ahead> running = new ArrayDeque<>();
  private final Deque<ChunkSummary> ready = new ArrayDeque<>();
  private long nextChunk;

  /** The quotas of the chunks submitted and not yet delivered: a floor on what they will use. */
  private long promised;

  private record Ahead(Future<List<ChunkSummary>> result, long length) {}

  ChunkScheduler(Job job, Backend.WorkerPool workers, RunState state, RunCounts allowance) {
    this.job = job;
    this.workers = workers;
    this.state = state;
    this.allowance = allowance;
    nextChunk = state.chunk();
  }

  /** Returns the chunk that the run's state needs next. */
  ChunkSummary next() {
    RunCounts left = allowance.minus(state.beforeChunk());
    if (ready.isEmpty()) {
      submit(left);
      Ahead first = running.removeFirst();
      promised -= first.length();
      ready.addAll(Futures.await(first.result()));
    }
    ChunkSummary summary = ready.removeFirst();
    if (summary.count().isBelow(left) || summary.allowance().equals(left)) {
      return summary;
    }
    running.forEach(ahead -> ahead.result().cancel(false));
    return Futures.await(workers.submit(new Task(state.chunk(), 1, left))).get(0);
  }

  private void submit(RunCounts left) {
    RunCounts done = state.total();
    long perCycle =
        job.warmUp(0) > 0 || job.isOverTime() || done.cycles() == 0
            ? 0
            : done.customers() / done.cycles();
    int window = workers.window(done.work());
    while (running.isEmpty()
        || (running.size() < window && promised < Math.min(left.customers(), left.work()))) {
      long first = nextChunk;
      long length = 0;
      long likely = 0;
      // Until a chunk has shown how long cycles are, a task holds only one.
      do {
        length += job.length(nextChunk);
        likely += job.length(nextChunk++) + perCycle;
      } while (state.units() > 0 && likely < workers.taskLength(done.work()));
      // Batches use exactly their quotas, so their last chunk is known beforehand and runs once.
      long spoken = job.design().method() == IntervalMethod.REPLICATIONS ? 0 : promised;
      RunCounts most = left.minus(new RunCounts(spoken, 0, spoken, 0));
      running.add(
          new Ahead(workers.submit(new Task(first, (int) (nextChunk - first), most)), length));
      promised += length;
    }
  }
}
