package org.sojourn.spark.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.sojourn.simulation.internal.chunk.Backend;
import org.sojourn.simulation.internal.chunk.ChunkSummary;
import org.sojourn.simulation.internal.chunk.Task;

/**
 * Runs each task of one run as a Spark job of one partition, so that no task waits for a slower
 * one, and Spark reruns any whose executor is lost. It is used from one thread.
 */
final class SparkWorkerPool implements Backend.WorkerPool {
  private final SparkCluster cluster;
  private final JavaSparkContext spark;
  private final Broadcast<PackedJob> job;
  private final long firstChunkLength;
  private final BooleanSupplier cancelled;
  private final TaskSizer sizer = new TaskSizer();
  private final List<Future<?>> running = new ArrayList<>();

  SparkWorkerPool(
      SparkCluster cluster,
      JavaSparkContext spark,
      Broadcast<PackedJob> job,
      long firstChunkLength,
      BooleanSupplier cancelled) {
    this.cluster = cluster;
    this.spark = spark;
    this.job = job;
    this.firstChunkLength = firstChunkLength;
    this.cancelled = cancelled;
  }

  @Override
  public int window(long customersDone) {
    return sizer.window(
        Math.max(customersDone, firstChunkLength), cluster.cores(), cluster.tasksPerPool());
  }

  @Override
  public long taskLength(long customersDone) {
    return sizer.taskLength(customersDone, cluster.cores());
  }

  @Override
  public Future<List<ChunkSummary>> submit(Task task) {
    List<byte[]> order = List.of(RemoteWorker.order(task));
    Future<List<Reply>> action =
        cluster.call(() -> spark.parallelize(order, 1).map(new RemoteWorker(job)).collectAsync());
    running.removeIf(Future::isDone);
    running.add(action);
    return new Result(action);
  }

  @Override
  public void close() {
    cluster.poolClosed();
    running.forEach(SparkWorkerPool::abandon);
  }

  private static boolean abandon(Future<?> action) {
    try {
      return action.cancel(true);
    } catch (IllegalStateException stopped) {
      return false;
    }
  }

  /** While it is waited for, it watches for Ctrl-C and for a cluster that will never answer. */
  private final class Result implements Future<List<ChunkSummary>> {
    private final Future<List<Reply>> action;

    Result(Future<List<Reply>> action) {
      this.action = action;
    }

    @Override
    public List<ChunkSummary> get() throws InterruptedException {
      while (true) {
        try {
          return get(SparkCluster.POLL_NANOS, TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
          // Look at the cluster again.
        }
      }
    }

    @Override
    public List<ChunkSummary> get(long timeout, TimeUnit unit)
        throws InterruptedException, TimeoutException {
      cluster.check(cancelled);
      Reply reply;
      try {
        reply = action.get(timeout, unit).get(0);
      } catch (ExecutionException e) {
        throw cluster.failure(e.getCause() == null ? e : e.getCause());
      }
      cluster.taskServed();
      List<ChunkSummary> summaries = reply.summaries();
      sizer.record(
          summaries.stream().mapToLong(each -> each.count().work()).sum(), reply.seconds());
      return summaries;
    }

    @Override
    public boolean cancel(boolean interrupt) {
      return abandon(action);
    }

    @Override
    public boolean isCancelled() {
      return action.isCancelled();
    }

    @Override
    public boolean isDone() {
      return action.isDone();
    }
  }
}
