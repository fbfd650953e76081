package org.sojourn.internal.plan;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.sojourn.Plan.Method;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.compare.Validation;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.run.Outcome;

/**
 * Short runs that measure the variances that theory lacks. The first grows until its intervals are
 * sound, and is then repeated, since a long run has few more groups to judge a variance by than a
 * short one. The length depends on the results alone, never on the clock, so a seed fixes the plan.
 *
 * <p>It starts at 262,144 customers, and must also have met the long draws that make up 80% of the
 * planned run's variance. The repeats end when each variance is known to about 4%, or after about 8
 * million visits. Its random numbers are not those of the run.
 */
final class PilotRun {
  /** A run looks for rare events in proportion to its budget, so side runs have a fixed one. */
  static final long BUDGET = 10_000_000_000L;

  private static final long SHORTEST = 1 << 18;
  private static final int GROWTH = 4;

  /** The visits to nodes after which the pilot settles for the figures that it has. */
  private static final double ENOUGH_WORK = 1 << 23;

  /** The visits after which it gives up on a metric that has been seen but has no sound figure. */
  private static final double MAX_WORK = 1 << 26;

  /** The relative standard error of a variance at which the pilot ends. */
  private static final double NOISE_SOUGHT = 0.04;

  /** Keeps the side runs' random numbers apart from each other's and from the planned run's. */
  private static final long STRIDE = 0x9e37_79b9_7f4a_7c15L;

  /** A pilot should meet the long draws that make up this share of the planned run's variance. */
  private static final double VARIANCE_SOUGHT = 0.8;

  private final Request planned;
  private final Request side;
  private final List<Metric> observed;
  private final List<Outcome> repeats = new ArrayList<>();
  private long customers;

  private PilotRun(Request planned, List<Metric> observed) {
    this.planned = planned;
    side = Request.of(planned.model(), planned.network(), planned.options(), observed);
    this.observed = observed;
  }

  /** Runs until the variance of each metric is known well. The others are only observed. */
  static PilotRun of(Request request, List<Metric> metrics, List<Metric> others, Monitor monitor) {
    Set<Metric> all = new LinkedHashSet<>(metrics);
    all.addAll(others);
    if (EmptyStart.CAPABILITIES.covers(request.network())) {
      metrics.forEach(metric -> all.addAll(tracers(metric)));
    }
    PilotRun pilot = new PilotRun(request, List.copyOf(all));
    Network network = request.network();
    double visits = network.all().mapToDouble(network::flow).sum() / network.arrivalRate();
    long length = (long) Math.ceil(SHORTEST / Math.max(1, visits / 8));
    pilot.run(length, monitor);
    while (!monitor.cancelled() && pilot.needsLonger(metrics, GROWTH * visits * (double) length)) {
      length *= GROWTH;
      pilot.repeats.clear();
      pilot.run(length, monitor);
    }
    while (!monitor.cancelled()
        && visits * (double) length * (pilot.repeats.size() + 1) <= ENOUGH_WORK
        && metrics.stream().anyMatch(metric -> pilot.noise(metric) > NOISE_SOUGHT)) {
      pilot.run(length, monitor);
    }
    return pilot;
  }

  /** Returns the options of a side run of this length and number, which has no checkpoint. */
  static RunOptions options(Request request, long length, int number) {
    RunOptions given = request.options();
    return RunOptions.of(Precision.customers(length))
        .withSeed(given.seed() + STRIDE * (number + 1))
        .withMaxCustomers(BUDGET)
        .withThreads(given.threads())
        .withEstimator(Estimator.PLAIN)
        .withEngine(given.engine());
  }

  private void run(long length, Monitor monitor) {
    Monitor silent = Monitor.cancelledBy(monitor::cancelled);
    Outcome outcome =
        new Validation(silent).simulate(side.with(options(planned, length, repeats.size())));
    repeats.add(outcome);
    customers += outcome.customers();
  }

  private boolean needsLonger(List<Metric> metrics, double work) {
    return metrics.stream()
        .anyMatch(
            metric ->
                !isRepresentative(metric)
                    && work <= (first(metric).standardError() > 0 ? MAX_WORK : ENOUGH_WORK));
  }

  /** Whether the pilot is sound, and shows most of the variance that the planned run will meet. */
  private boolean isRepresentative(Metric metric) {
    if (!first(metric).isSound()) {
      return false;
    }
    PlanTarget target = PlanTarget.of(planned.options(), Double.NaN);
    double length =
        target.seeksLength()
            ? target.answer(variance(metric) / Math.pow(value(metric), 2))
            : target.customers();
    double pilot = (double) repeats.get(0).customers();
    return side.runLength(metric).shareOfVariance(pilot, length) >= VARIANCE_SOUGHT;
  }

  /** Returns the mean and the variance of a steady-state variable, which tell its memory. */
  private static List<Metric> tracers(Metric metric) {
    Variable variable = metric.variable();
    return variable == null || variable.isPerCycle()
        ? List.of()
        : List.of(
            RelatedMetrics.of(metric, Statistic.MEAN, 0),
            RelatedMetrics.of(metric, Statistic.VAR, 0));
  }

  long customers() {
    return customers;
  }

  /** Returns the arrivals in a cycle, or NaN if none ended. */
  double customersPerCycle() {
    Outcome run = repeats.get(0);
    return run.cycles() > 0
        ? (double) (run.customers() - run.warmUp()) / (double) run.cycles()
        : Double.NaN;
  }

  /** Returns a metric's estimate, or NaN if too little of it was seen. */
  double value(Metric metric) {
    return first(metric).interval(0.5).isPresent()
        ? average(metric, MetricEstimate::value)
        : Double.NaN;
  }

  AsymptoticVariance asymptoticVariance(Metric metric) {
    MetricEstimate reading = first(metric);
    String place = "in a pilot of " + Numbers.rounded((double) customers, 2) + " customers, ";
    if (reading.interval(0.5).isEmpty()) {
      return AsymptoticVariance.unknown(
          Method.PILOT, place + reading.note().orElse("it was not observed") + "; it needs more");
    }
    if (variance(metric) == 0) {
      return AsymptoticVariance.unknown(
          Method.PILOT, place + "its interval had no width: that many are enough");
    }
    double variance = variance(metric) / Math.pow(value(metric), 2);
    if (!Double.isFinite(variance)) {
      return AsymptoticVariance.unknown(
          Method.PILOT, place + "no relative precision could be found");
    }
    Optional<String> note =
        isRepresentative(metric)
            ? Optional.empty()
            : Optional.of(place + "too little was seen: the true need may be well above its range");
    return withStart(
        new AsymptoticVariance(Method.PILOT, variance, noise(metric), Double.NaN, Double.NaN, note),
        metric);
  }

  /**
   * A mean that starts from 0 and forgets as its fluctuations do lacks its own value for the
   * integrated autocorrelation time σ²/(2·Var X). That is exact for M/G/∞, and too high by up to a
   * factor of two for a queue in heavy traffic.
   */
  private AsymptoticVariance withStart(AsymptoticVariance asymptotic, Metric metric) {
    if (!EmptyStart.CAPABILITIES.covers(planned.network())) {
      return asymptotic;
    }
    List<Metric> tracers = tracers(metric);
    if (tracers.isEmpty()) {
      boolean fresh = metric.variable() != null && metric.node() == null;
      return fresh ? asymptotic.withStart(0, 0) : asymptotic;
    }
    double memory = variance(tracers.get(0)) / (2 * average(tracers.get(1), MetricEstimate::value));
    return asymptotic.withStart(
        metric.statistic() == Statistic.MEAN ? -memory : Double.NaN, memory);
  }

  /** Returns the variance of an estimate, times the customers that it rests on. */
  private double variance(Metric metric) {
    int index = observed.indexOf(metric);
    return repeats.stream()
        .mapToDouble(
            run ->
                Math.pow(run.readings().get(index).standardError(), 2)
                    * (double) (run.customers() - run.warmUp()))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** The noise of the standard error and that of the value both count, each twice over. */
  private double noise(Metric metric) {
    ToDoubleFunction<MetricEstimate> square =
        r -> 2 / r.degreesOfFreedom() + 4 * Math.pow(r.standardError() / r.value(), 2);
    return Math.sqrt(average(metric, square) / repeats.size());
  }

  private double average(Metric metric, ToDoubleFunction<MetricEstimate> part) {
    int index = observed.indexOf(metric);
    return repeats.stream()
        .mapToDouble(run -> part.applyAsDouble(run.readings().get(index)))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private MetricEstimate first(Metric metric) {
    return repeats.get(0).readings().get(observed.indexOf(metric));
  }
}
