package org.sojourn.simulation.internal.run;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntSupplier;
import org.sojourn.simulation.internal.request.Monitor;

/**
 * Threads that run cases side by side, starting them in order. As a monitor for those cases, it
 * passes on cancellation alone.
 */
final class CaseExecutor implements Monitor, AutoCloseable {
  private static final long POLL_MILLIS = 100;

  private final IntSupplier wanted;
  private final Monitor whole;
  private final ThreadPoolExecutor pool;
  private volatile boolean abandoned;

  /** Starts with the number of threads wanted, and adds more whenever that number grows. */
  CaseExecutor(IntSupplier wanted, Monitor whole) {
    this.wanted = wanted;
    this.whole = whole;
    pool =
        new ThreadPoolExecutor(
            wanted.getAsInt(), Integer.MAX_VALUE, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
  }

  <T> Future<T> submit(Callable<T> work) {
    return pool.submit(work);
  }

  /**
   * Waits for a result, calling {@code report} every so often, and last when the work has ended.
   */
  <T> T await(Future<T> result, Runnable report) {
    boolean waiting = true;
    while (waiting) {
      pool.setCorePoolSize(Math.max(pool.getCorePoolSize(), wanted.getAsInt()));
      waiting = isStillRunning(result);
      report.run();
    }
    return Futures.await(result);
  }

  private static boolean isStillRunning(Future<?> result) {
    try {
      result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      return false;
    } catch (TimeoutException e) {
      return true;
    } catch (ExecutionException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Cancels every case. */
  void abandon() {
    abandoned = true;
  }

  @Override
  public boolean cancelled() {
    return abandoned || whole.cancelled();
  }

  @Override
  public void close() {
    abandon();
    Futures.drain(pool);
  }
}
