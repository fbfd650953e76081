package org.sojourn.benchmarks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.sojourn.benchmarks.ssj.ListKind;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.simulation.Engine;

/** Runs each JMH measurement at most once, in a JVM of its own, if the filter asks for it. */
final class Harness {
  /**
   * The median over the iterations, for each customer. Both are NaN if the filter left it out.
   *
   * @param bytes what JMH's GC profiler saw allocated
   */
  record Cost(double nanoseconds, double bytes) {
    static final Cost SKIPPED = new Cost(Double.NaN, Double.NaN);
  }

  private final Pattern filter;
  private final boolean quick;
  private final Map<String, Cost> measured = new HashMap<>();
  private final List<String> faults = new ArrayList<>();

  Harness(Pattern filter, boolean quick) {
    this.filter = filter;
    this.quick = quick;
  }

  /**
   * Returns the flags of every side. The serial collector keeps one thread's work on one core. The
   * heap is touched beforehand, or page faults would be charged to SSJ, which allocates. Its young
   * part is small enough for the cache, or else large enough for 1e6 events to die in it.
   */
  static List<String> jvmFlags(Workload workload) {
    return workload == Workload.MMINF_1E6
        ? List.of("-XX:+UseSerialGC", "-XX:+AlwaysPreTouch", "-Xms1g", "-Xmx1g", "-Xmn700m")
        : List.of("-XX:+UseSerialGC", "-XX:+AlwaysPreTouch", "-Xms128m", "-Xmx1g", "-Xmn16m");
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  boolean wants(String id) {
    return filter.matcher(id).find();
  }

  int iterations() {
    return quick ? 2 : 5;
  }

  /** Returns why some figures cannot be trusted. */
  List<String> faults() {
    return faults;
  }

  Cost idiomatic(Workload workload) {
    return measure(workload, "ssj", SsjBenchmark.class, Map.of("style", SsjBenchmark.IDIOMATIC));
  }

  Cost tuned(Workload workload, ListKind list) {
    return measure(workload, "tuned-" + list, SsjBenchmark.class, Map.of("style", list.name()));
  }

  Cost sampling(Workload workload) {
    return measure(workload, "sampling", SamplingBenchmark.class, Map.of());
  }

  Cost sojourn(Workload workload, Engine engine) {
    return measure(
        workload, engine.name(), SojournBenchmark.class, Map.of("engine", engine.name()));
  }

  /** Measures Sojourn with one of the switches of {@link SojournBenchmark} on. */
  Cost sojourn(Workload workload, Engine engine, String variation) {
    return measure(
        workload,
        engine + "-" + variation,
        SojournBenchmark.class,
        Map.of("engine", engine.name(), variation, "true"));
  }

  private Cost measure(
      Workload workload, String side, Class<?> benchmark, Map<String, String> parameters) {
    String id = workload.id() + "/" + side.toLowerCase(Locale.ROOT);
    if (!wants(id)) {
      return Cost.SKIPPED;
    }
    return measured.computeIfAbsent(
        id,
        unused -> {
          ChainedOptionsBuilder options = options(workload, benchmark);
          parameters.forEach(options::param);
          return run(id, options);
        });
  }

  private ChainedOptionsBuilder options(Workload workload, Class<?> benchmark) {
    int warmUps = quick ? 2 : 4;
    int iterations = iterations();
    TimeValue warmUpTime = TimeValue.milliseconds(250);
    if (workload == Workload.MMINF_1E6 && benchmark == SojournBenchmark.class) {
      warmUps = 0; // One run takes many seconds, so it warms itself and averages its own noise.
      iterations = 1;
    } else if (workload == Workload.MMINF_1E5 || workload == Workload.NODES_1000) {
      warmUps = 1; // A run takes seconds.
      iterations = 2;
    } else if (workload == Workload.MMINF_1E6 && benchmark == SsjBenchmark.class) {
      warmUpTime = TimeValue.seconds(1); // SSJ's events take seconds to scatter in memory.
    }
    return new OptionsBuilder()
        .include(Pattern.quote(benchmark.getName() + ".run"))
        .param("workload", workload.name())
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .warmupIterations(warmUps)
        .warmupTime(warmUpTime)
        .measurementIterations(iterations)
        .measurementTime(TimeValue.milliseconds(250))
        .forks(1)
        .jvmArgs(jvmFlags(workload).toArray(String[]::new))
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  private Cost run(String id, ChainedOptionsBuilder options) {
    Collection<IterationResult> iterations;
    try {
      iterations =
          new Runner(options.build()).runSingle().getAggregatedResult().getIterationResults();
    } catch (RunnerException e) {
      throw new IllegalStateException(id + " failed", e);
    }
    if (iterations.stream().anyMatch(iteration -> secondary(iteration, "failures") > 0)) {
      faults.add(id + " gave no interval, or disagrees with theory.");
    }
    Cost cost =
        new Cost(
            perCustomer(iterations, iteration -> iteration.getPrimaryResult().getScore()),
            perCustomer(iterations, iteration -> secondary(iteration, "gc.alloc.rate.norm")));
    System.err.println(id + ": " + Numbers.rounded(cost.nanoseconds(), 3) + " ns");
    return cost;
  }

  private static double perCustomer(
      Collection<IterationResult> iterations, ToDoubleFunction<IterationResult> perRun) {
    return median(
        iterations.stream()
            .mapToDouble(
                i -> perRun.applyAsDouble(i) * secondary(i, "runs") / secondary(i, "customers")));
  }

  private static double secondary(IterationResult iteration, String name) {
    Result<?> result = iteration.getSecondaryResults().get(name);
    return Objects.requireNonNull(result, name).getScore();
  }
}
