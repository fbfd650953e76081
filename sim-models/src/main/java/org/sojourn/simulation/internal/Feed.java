package org.sojourn.simulation.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Future;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.chunk.Backend;
import org.sojourn.simulation.internal.chunk.Count;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.Summary;
import org.sojourn.simulation.internal.chunk.Task;

/**
 * Delivers a ledger's chunks in index order, while later ones run ahead.
 *
 * <p>A chunk that runs ahead cannot know exactly what allowance will be left for it. If it stays
 * below the true allowance, no limit touched it. Otherwise it is the last, and is run again with
 * the true allowance. So what is delivered never depends on how the work was shared.
 */
final class Feed {
  private final Job job;
  private final Backend.Crew crew;
  private final Ledger ledger;
  private final Count allowance;
  private final Deque<Ahead> running = new ArrayDeque<>();
  private final Deque<Summary> ready = new ArrayDeque<>();
  private long nextChunk;

  /** The quotas of the chunks submitted and not yet delivered: a floor on what they will use. */
  private long promised;

  private record Ahead(Future<List<Summary>> result, long length) {}

  Feed(Job job, Backend.Crew crew, Ledger ledger, Count allowance) {
    this.job = job;
    this.crew = crew;
    this.ledger = ledger;
    this.allowance = allowance;
    nextChunk = ledger.chunk();
  }

  /** Returns the chunk that the ledger needs next. */
  Summary next() {
    Count left = allowance.minus(ledger.beforeChunk());
    if (ready.isEmpty()) {
      submit(left);
      Ahead first = running.removeFirst();
      promised -= first.length();
      ready.addAll(Futures.await(first.result()));
    }
    Summary summary = ready.removeFirst();
    if (summary.count().isBelow(left) || summary.allowance().equals(left)) {
      return summary;
    }
    running.forEach(ahead -> ahead.result().cancel(false));
    return Futures.await(crew.submit(new Task(ledger.chunk(), 1, left))).get(0);
  }

  private void submit(Count left) {
    Count done = ledger.total();
    long perCycle = job.warmUp(0) > 0 || done.cycles() == 0 ? 0 : done.customers() / done.cycles();
    int window = crew.window(done.work());
    while (running.isEmpty()
        || (running.size() < window && promised < Math.min(left.customers(), left.work()))) {
      long first = nextChunk;
      long length = 0;
      long likely = 0;
      // Until a chunk has shown how long cycles are, a task holds only one.
      do {
        length += job.length(nextChunk);
        likely += job.length(nextChunk++) + perCycle;
      } while (ledger.units() > 0 && likely < crew.taskLength(done.work()));
      // Batches use exactly their quotas, so their last chunk is known beforehand and runs once.
      long spoken = job.design().method() == IntervalMethod.REPLICATIONS ? 0 : promised;
      Count most = left.minus(new Count(spoken, 0, spoken, 0));
      running.add(new Ahead(crew.submit(new Task(first, (int) (nextChunk - first), most)), length));
      promised += length;
    }
  }
}
