package org.sojourn.benchmarks;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.sojourn.Report;
import org.sojourn.Sojourn;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Syntax;
import org.sojourn.simulation.Engine;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/**
 * Whole runs through the public entry point: set-up, pilot, intervals and exact values included.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class SojournBenchmark {
  private static final List<String> LAWS =
      List.of(
          "deterministic(1)",
          "erlang(k=4, mean=1)",
          "gamma(mean=1, cv=2)",
          "uniform(min=0, max=2)",
          "lognormal(mean=1, cv=1)",
          "weibull(shape=1.5, mean=1)",
          "pareto(shape=5, mean=1)",
          "hyperexponential(mean=1, cv=2)",
          "phase_type(initial=[1, 0], generator=[[-2, 1], [0, -1]])",
          "empirical(values=[0.2, 0.9, 1.9])");

  @Param public Workload workload;
  @Param public Engine engine;

  /** Whether to ask for the default metrics instead of the workload's one. */
  @Param("false")
  public boolean defaults;

  /** Whether the JVM first runs many other laws and models, as in a sweep. */
  @Param("false")
  public boolean mixed;

  /** Whether to take control variates. */
  @Param("false")
  public boolean controlled;

  /** Whether to stop at the workload's precision, and to count the whole run as one customer. */
  @Param("false")
  public boolean toPrecision;

  private Model model;

  @Setup
  public void prepare() {
    model = workload.model();
    if (mixed) {
      LAWS.stream().map(Syntax::parseDistribution).forEach(SojournBenchmark::exercise);
    }
  }

  private static void exercise(Distribution law) {
    List<Model> models =
        List.of(
            Model.infiniteServer(2, law),
            Model.queue(Distributions.exponentialWithRate(0.7), law, 1),
            Model.queue(law, Distributions.exponentialWithMean(1.5), 3));
    for (Model other : models) {
      for (Engine each : Engine.values()) {
        RunOptions options = RunOptions.of(Precision.customers(200_000));
        Sojourn.validate(other, options.withEngine(each).withThreads(1), List.of());
      }
    }
  }

  @Benchmark
  public Report run(CustomerCounter counts) {
    List<Metric> metrics = defaults ? List.of() : List.of(workload.metric());
    RunOptions options =
        workload.options(engine).withEstimator(controlled ? Estimator.CONTROLLED : Estimator.AUTO);
    Report report =
        Sojourn.validate(
            model,
            toPrecision ? options.withPrecision(Precision.relative(workload.precision())) : options,
            metrics);
    counts.add(toPrecision ? 1 : report.customers());
    boolean answered = report.results().stream().anyMatch(r -> r.estimate().interval().isPresent());
    counts.failures += answered && !report.disagrees() ? 0 : 1;
    return report;
  }
}
