package org.sojourn.simulation.internal.chunk;

import java.util.List;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;

/** Where chunks run. It changes the speed of a run and none of its digits. */
@FunctionalInterface
public interface Backend {
  /** The threads of this process. */
  Backend THREADS = ThreadWorkerPool::new;

  /** Prepares to run one job's tasks. */
  WorkerPool open(Job job, int threads, BooleanSupplier cancelled);

  /**
   * Returns how many cases it takes to keep other machines busy, which may change as they join; or
   * 0 if the work is done by this process.
   */
  default int casesAtOnce() {
    return 0;
  }

  /** The workers of one job. */
  interface WorkerPool extends AutoCloseable {
    /** Returns how many tasks should be under way at once, this far into a run. */
    int window(long customersDone);

    /** Returns about how many customers a task should hold, this far into a run. */
    long taskLength(long customersDone);

    /** Starts a task. The result is that of {@link Worker#run}. */
    Future<List<ChunkSummary>> submit(Task task);

    /** Abandons the tasks still under way. */
    @Override
    void close();
  }
}
