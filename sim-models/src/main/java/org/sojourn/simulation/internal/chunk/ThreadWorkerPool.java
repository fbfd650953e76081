package org.sojourn.simulation.internal.chunk;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs tasks on a pool of threads, or on the caller's own while the run is too short to share. */
final class ThreadWorkerPool implements Backend.WorkerPool {
  private static final long SHORTEST_TASK = 1 << 14;
  private static final long LONGEST_TASK = 1 << 21;
  private static final long SHARED_FROM = 1 << 17;

  private final Job job;
  private final int threads;
  private final BooleanSupplier stop;
  private @Nullable Worker own;
  private @Nullable ExecutorService pool;
  private volatile boolean closed;
  private boolean shared;

  ThreadWorkerPool(Job job, int threads, BooleanSupplier cancelled) {
    this.job = job;
    this.threads = threads;
    stop = () -> closed || cancelled.getAsBoolean();
  }

  @Override
  public int window(long customersDone) {
    shared = threads > 1 && Math.max(customersDone, job.length(0)) >= SHARED_FROM;
    return shared ? 2 * threads : 1;
  }

  /** Tasks stay a small share of the run, so that little is wasted when it stops. */
  @Override
  public long taskLength(long customersDone) {
    return Math.max(SHORTEST_TASK, Math.min(LONGEST_TASK, customersDone / 32 / threads));
  }

  @Override
  public Future<List<ChunkSummary>> submit(Task task) {
    if (shared) {
      if (pool == null) {
        pool = Executors.newFixedThreadPool(threads, WorkerThread::new);
      }
      return pool.submit(() -> ((WorkerThread) Thread.currentThread()).worker().run(task));
    }
    if (own == null) {
      own = new Worker(job, stop);
    }
    return CompletableFuture.completedFuture(own.run(task));
  }

  @Override
  public void close() {
    closed = true;
    if (pool != null) {
      pool.shutdownNow();
    }
  }

  /** Each thread allocates its own worker, which keeps their arrays on separate cache lines. */
  private final class WorkerThread extends Thread {
    private @Nullable Worker worker;

    WorkerThread(Runnable loop) {
      super(loop, "sojourn-worker");
      setDaemon(true);
    }

    Worker worker() {
      if (worker == null) {
        worker = new Worker(job, stop);
      }
      return worker;
    }
  }
}
