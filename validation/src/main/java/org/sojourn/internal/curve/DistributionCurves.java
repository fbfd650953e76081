package org.sojourn.internal.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.ExactValue;
import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.internal.compare.Validation;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.ProgressMonitor;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.run.Outcome;

/**
 * Distribution curves for the variables of a run. Two bounded runs make them: the first finds
 * quantiles that span each variable, and the second measures its distribution function on a grid.
 *
 * <p>They take 200,000 to 2,000,000 customers, and four times that where a warm-up is needed. A
 * variable that is constant, or that they cannot observe, has no curve.
 */
public final class DistributionCurves {
  private static final int MAX_VARIABLES = 6;
  private static final long MIN_CUSTOMERS = 200_000;
  private static final long MAX_CUSTOMERS = 2_000_000;
  private static final double[] SPAN = {0.001, 0.98, 0.9999};
  private static final int BODY_STEPS = 32;
  private static final int TAIL_STEPS = 12;

  private final Report report;
  private final RunOptions options;
  private final Monitor monitor;

  /**
   * A variable's distribution on a grid, simulated and exact.
   *
   * @param name the variable as metrics spell it, such as {@code base.wait}
   * @param customers the length of the run that it comes from
   * @param body P(X ≤ x), over all but the top of the distribution
   * @param tail P(X &gt; x), as far out as the run saw, without exact values that are lost in their
   *     error
   */
  public record OfVariable(String name, boolean isCount, long customers, Curve body, Curve tail) {}

  private DistributionCurves(Report report, RunOptions original, ProgressMonitor watcher) {
    this.report = report;
    // A run of fixed length may spend only a part of it on finding a warm-up.
    long room = report.warmUp() > 0 ? 4 : 1;
    long customers = room * Math.max(MIN_CUSTOMERS, Math.min(MAX_CUSTOMERS, report.customers()));
    options =
        RunOptions.of(Precision.customers(customers))
            .withMaxCustomers(4 * customers)
            .withEstimator(Estimator.PLAIN)
            .withSeed(report.seed())
            .withConfidence(original.confidence())
            .withThreads(original.threads())
            .withEngine(original.engine());
    // Warnings about points of a grid would only confuse those about the run itself.
    monitor = Monitor.cancelledBy(watcher::cancelled);
  }

  /** Returns a curve for each of the first few variables that the run observed to vary. */
  public static List<OfVariable> of(Report report, RunOptions options, ProgressMonitor monitor) {
    return new DistributionCurves(report, options, monitor).curves();
  }

  private record Subject(Metric mean, boolean isCount) {
    Metric with(Statistic statistic, double argument) {
      return RelatedMetrics.of(mean, statistic, argument);
    }

    String name() {
      return mean.toString().replaceAll("^mean\\(|\\)$", "");
    }
  }

  private record Grid(Subject subject, List<Double> xs, double bodyEnd) {}

  private List<OfVariable> curves() {
    List<Grid> grids = grids(subjects());
    if (grids.isEmpty() || monitor.cancelled()) {
      return List.of();
    }
    List<Metric> metrics = new ArrayList<>();
    for (Grid grid : grids) {
      grid.xs().forEach(x -> metrics.add(grid.subject().with(Statistic.CDF, x)));
    }
    Outcome outcome = new Validation(monitor).simulate(report.model(), options, metrics);
    Theory theory = Theory.of(report.model());
    List<OfVariable> curves = new ArrayList<>();
    int next = 0;
    for (Grid grid : grids) {
      List<Curve.Point> body = new ArrayList<>();
      List<Curve.Point> whole = new ArrayList<>();
      for (double x : grid.xs()) {
        if (monitor.cancelled()) {
          return curves;
        }
        ExactValue exact = theory.solve(metrics.get(next));
        Estimate below = outcome.readings().get(next++).estimate(options.confidence());
        if (x <= grid.bodyEnd()) {
          body.add(Curve.Point.of(x, below, exact.value()));
        }
        boolean resolved = 1 - exact.value() > 10 * exact.error();
        whole.add(Curve.Point.of(x, below, resolved ? exact.value() : Double.NaN));
      }
      Subject subject = grid.subject();
      curves.add(
          new OfVariable(
              subject.name(),
              subject.isCount(),
              outcome.customers(),
              new Curve(body),
              new Curve(whole).complement()));
    }
    return curves;
  }

  private List<Subject> subjects() {
    List<Subject> subjects = new ArrayList<>();
    for (Result result : report.results()) {
      Variable variable = result.metric().variable();
      if (variable != null && result.estimate().value().isPresent()) {
        Metric mean = RelatedMetrics.mean(result.metric(), variable);
        subjects.add(new Subject(mean, variable.isCount()));
      }
    }
    return subjects.stream().distinct().limit(MAX_VARIABLES).toList();
  }

  private List<Grid> grids(List<Subject> subjects) {
    if (subjects.isEmpty() || monitor.cancelled()) {
      return List.of();
    }
    List<Metric> quantiles = new ArrayList<>();
    for (Subject subject : subjects) {
      DoubleStream.of(SPAN).forEach(p -> quantiles.add(subject.with(Statistic.QUANTILE, p)));
    }
    List<MetricEstimate> readings =
        new Validation(monitor).simulate(report.model(), options, quantiles).readings();
    List<Grid> grids = new ArrayList<>();
    for (int i = 0; i < subjects.size(); i++) {
      double low = readings.get(SPAN.length * i).value();
      double high = readings.get(SPAN.length * i + 1).value();
      double far = readings.get(SPAN.length * i + 2).value();
      if (far > low && Double.isFinite(far)) {
        grids.add(grid(subjects.get(i), low, high > low ? high : far, far));
      }
    }
    return grids;
  }

  /** Starts at 0, unless the distribution lies far from it, as a heavy load's occupancy does. */
  private static Grid grid(Subject subject, double low, double high, double far) {
    double start = low > high / 2 ? low - (high - low) / 10 : 0;
    List<Double> xs =
        DoubleStream.concat(steps(start, high, BODY_STEPS), steps(high, far, TAIL_STEPS))
            .map(x -> subject.isCount() ? Math.rint(x) : x)
            .distinct()
            .boxed()
            .toList();
    return new Grid(subject, xs, high);
  }

  private static DoubleStream steps(double from, double to, int count) {
    return IntStream.rangeClosed(0, count)
        .mapToDouble(i -> i == count ? to : from + (to - from) * i / count);
  }
}
