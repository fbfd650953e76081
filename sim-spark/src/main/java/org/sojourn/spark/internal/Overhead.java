package org.sojourn.spark.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.sojourn.core.Distributions;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.chunk.Backend;
import org.sojourn.simulation.internal.chunk.Cluster;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.RunCounts;
import org.sojourn.simulation.internal.chunk.Task;
import org.sojourn.simulation.internal.engine.selection.Engines;

/** Measures what Spark adds to a run, with tasks that simulate next to nothing. */
final class Overhead {
  private static final int TASKS = 500;
  private static final int AT_ONCE = 8;
  private static final Task FIRST_CHUNK =
      new Task(0, 1, new RunCounts(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE, 0));

  private Overhead() {}

  /** Takes the master as its one argument. */
  public static void main(String[] arguments) throws ExecutionException, InterruptedException {
    Job job = job();
    Consumer<String> lost = System.err::println;
    long start = System.nanoTime();
    try (Cluster cluster = new SparkConnector().connect(arguments[0], lost);
        Backend.WorkerPool workers = cluster.open(job, 1, () -> false)) {
      workers.submit(FIRST_CHUNK).get();
      print("Start-up, to the first result", millisSince(start) / 1e3, "s");
      print("Round trip, median of the first " + TASKS + " tasks", medianRoundTrip(workers), "ms");
      print("Round trip, median of the next " + TASKS, medianRoundTrip(workers), "ms");
      print("Time per task, " + AT_ONCE + " under way at once", timePerTask(workers), "ms");
    }
  }

  private static Job job() {
    Model model = Model.infiniteServer(1, Distributions.exponentialWithMean(1));
    Design design =
        Design.withoutWarmUp(IntervalMethod.REGENERATIVE, List.of(new Design.Setting(0, "")));
    List<Metric> metrics = List.of(Metric.mean(Variable.BUSY_PERIOD));
    return new Job(model, Network.of(model), metrics, 1, Engines.ALL, design);
  }

  private static double medianRoundTrip(Backend.WorkerPool workers)
      throws ExecutionException, InterruptedException {
    double[] millis = new double[TASKS];
    for (int i = 0; i < TASKS; i++) {
      long start = System.nanoTime();
      workers.submit(FIRST_CHUNK).get();
      millis[i] = millisSince(start);
    }
    Arrays.sort(millis);
    return millis[TASKS / 2];
  }

  private static double timePerTask(Backend.WorkerPool workers)
      throws ExecutionException, InterruptedException {
    Deque<Future<?>> running = new ArrayDeque<>();
    long start = System.nanoTime();
    for (int i = 0; i < TASKS; i++) {
      if (running.size() == AT_ONCE) {
        running.remove().get();
      }
      running.add(workers.submit(FIRST_CHUNK));
    }
    for (Future<?> task : running) {
      task.get();
    }
    return millisSince(start) / TASKS;
  }

  private static double millisSince(long start) {
    return (double) (System.nanoTime() - start) / 1e6;
  }

  private static void print(String what, double value, String unit) {
    System.out.printf(Locale.ROOT, "%-48s %6.1f %s%n", what, value, unit);
  }
}
