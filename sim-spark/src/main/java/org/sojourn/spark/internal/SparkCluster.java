package org.sojourn.spark.internal;

import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.sojourn.core.InputException;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.chunk.Cluster;
import org.sojourn.simulation.internal.chunk.Job;

/** One Spark application, whose cores are shared by the cases under way. */
final class SparkCluster implements Cluster {
  static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  /** One to run and one to follow it at once. */
  private static final int TASKS_PER_CORE = 2;

  /** Each case under way takes a thread and a pilot's memory on the driver. */
  private static final int MAX_CASES = 256;

  private final Driver driver;
  private final Consumer<String> lost;
  private final AtomicInteger pools = new AtomicInteger();
  private final AtomicBoolean isLost = new AtomicBoolean();
  private volatile boolean hasServed;

  /** Repeats share a model, which may hold a large sample. Spark frees what is unreachable. */
  private final Map<Network, Broadcast<PackedModel>> models = new WeakHashMap<>();

  SparkCluster(Driver driver, Consumer<String> lost) {
    this.driver = driver;
    this.lost = lost;
  }

  @Override
  public WorkerPool open(Job job, int threads, BooleanSupplier cancelled) {
    Optional<JavaSparkContext> started;
    do {
      check(cancelled);
      started = driver.context();
      if (started.isEmpty()) {
        LockSupport.parkNanos(POLL_NANOS);
      }
    } while (started.isEmpty());
    JavaSparkContext spark = started.get();
    Broadcast<PackedJob> packed =
        call(() -> spark.broadcast(new PackedJob(broadcastModel(spark, job), job)));
    pools.incrementAndGet();
    return new SparkWorkerPool(this, spark, packed, job.length(0), cancelled);
  }

  private synchronized Broadcast<PackedModel> broadcastModel(JavaSparkContext spark, Job job) {
    return models.computeIfAbsent(
        job.network(), network -> spark.broadcast(new PackedModel(job.model())));
  }

  @Override
  public int casesAtOnce() {
    return Math.min(MAX_CASES, TASKS_PER_CORE * driver.cores());
  }

  int cores() {
    return driver.cores();
  }

  /** Returns one pool's share of the tasks that keep every core busy. */
  int tasksPerPool() {
    return (TASKS_PER_CORE * cores() - 1) / Math.max(1, pools.get()) + 1;
  }

  void poolClosed() {
    pools.decrementAndGet();
  }

  void taskServed() {
    hasServed = true;
  }

  /** Throws if a run should wait for Spark no longer. */
  void check(BooleanSupplier cancelled) {
    if (cancelled.getAsBoolean() || isLost.get() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    Optional<String> fault = call(driver::fault);
    if (fault.isPresent()) {
      throw failure(fault.get());
    }
  }

  /** Calls Spark, which may have been stopped at any moment, and throws even checked exceptions. */
  <T> T call(Supplier<T> action) {
    try {
      return action.get();
    } catch (Exception e) {
      throw failure(e);
    }
  }

  RuntimeException failure(Throwable cause) {
    return failure(driver.describe(cause));
  }

  private RuntimeException failure(String message) {
    if (Driver.isExiting()) {
      return new CancellationException();
    }
    if (!hasServed) {
      return new InputException(message);
    }
    if (!isLost.getAndSet(true)) {
      lost.accept(message);
    }
    return new CancellationException();
  }

  @Override
  public void close() {
    driver.close();
  }
}
