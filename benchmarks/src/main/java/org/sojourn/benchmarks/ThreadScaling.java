package org.sojourn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sojourn.simulation.Engine;

/**
 * Throughput on two cores. Two threads and two independent processes are timed in the same way,
 * which JMH cannot do for processes: each child warms up, and all then start at one signal.
 */
final class ThreadScaling {
  private static final long WARM_UP_NANOS = 1_500_000_000L;
  private static final long ITERATION_NANOS = 400_000_000L;

  private ThreadScaling() {}

  /** Returns the customers per nanosecond of all the processes together. */
  static double throughput(
      Workload workload, Engine engine, int processes, int threads, int iterations)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(Harness.jvmFlags(workload));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), ThreadScaling.class.getName()));
    Stream.of(workload, engine, threads, iterations).map(String::valueOf).forEach(command::add);
    List<Process> children = new ArrayList<>();
    try {
      for (int i = 0; i < processes; i++) {
        children.add(
            new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start());
      }
      for (Process child : children) {
        answer(child);
      }
      for (Process child : children) {
        child.getOutputStream().close();
      }
      double total = 0;
      for (Process child : children) {
        total += Double.parseDouble(answer(child));
        child.waitFor();
      }
      return total;
    } finally {
      children.forEach(Process::destroy);
    }
  }

  private static String answer(Process child) throws IOException {
    return Objects.requireNonNull(child.inputReader(UTF_8).readLine(), "a child process failed");
  }

  /** The child: it says when it is warm, starts when its input ends, and prints its throughput. */
  public static void main(String[] arguments) throws IOException {
    Workload workload = Workload.valueOf(arguments[0]);
    Engine engine = Engine.valueOf(arguments[1]);
    int threads = Integer.parseInt(arguments[2]);
    runFor(WARM_UP_NANOS, workload, engine, threads);
    System.out.println("warm");
    System.in.readAllBytes();
    System.out.println(
        Harness.median(
            DoubleStream.generate(() -> runFor(ITERATION_NANOS, workload, engine, threads))
                .limit(Integer.parseInt(arguments[3]))));
  }

  private static double runFor(long nanos, Workload workload, Engine engine, int threads) {
    long start = System.nanoTime();
    double customers = 0;
    while (System.nanoTime() - start < nanos) {
      customers += (double) workload.run(engine, threads).customers();
    }
    return customers / (double) (System.nanoTime() - start);
  }
}
