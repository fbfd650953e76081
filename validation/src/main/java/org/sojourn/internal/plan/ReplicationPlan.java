package org.sojourn.internal.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.sojourn.Plan;
import org.sojourn.core.internal.statistics.Student;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.compare.Validation;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.run.Outcome;
import org.sojourn.simulation.internal.run.StoppingRule;

/**
 * The plan of a model that has a horizon or repeats. Its replications are independent, so a pilot
 * of them gives each metric's variance, and the square-root law the rest.
 */
final class ReplicationPlan {
  private static final long SHORTEST_PILOT = 1 << 21;
  private static final long LONGEST_PILOT = 1 << 25;

  /** A run by precision has at least this many, and a pilot is given twice as many. */
  private static final int FEWEST_REPLICATIONS = StoppingRule.MIN_GROUPS;

  private final Request request;
  private final Outcome pilot;
  private final double perReplication;
  private final PlanTarget target;

  private ReplicationPlan(Request request, Outcome pilot) {
    this.request = request;
    this.pilot = pilot;
    perReplication = (double) pilot.customers() / (double) pilot.cycles();
    target = PlanTarget.of(request.options(), perReplication);
  }

  /** Returns the plan, unless it is cancelled. */
  static Optional<Plan> of(Request request, Monitor monitor) {
    RunOptions asked = request.options();
    RunOptions base =
        RunOptions.of(asked.precision())
            .withSeed(asked.seed())
            .withThreads(asked.threads())
            .withMaxCustomers(asked.maxCustomers());
    Validation runner = new Validation(Monitor.cancelledBy(monitor::cancelled));
    long replications = 2 * FEWEST_REPLICATIONS;
    while (true) {
      long start = System.nanoTime();
      Outcome pilot = runner.simulate(request.with(base.withReplications(replications)));
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      if (monitor.cancelled()) {
        return Optional.empty();
      }
      long length = Math.max(pilot.customers(), pilot.cycles() * 8);
      boolean sound =
          pilot.readings().stream()
              .limit(request.metrics().size() - request.stretchMetrics())
              .allMatch(it -> it.isSound() || it.quality() == MetricEstimate.Quality.PASSED_OVER);
      if (pilot.cycles() < replications || length >= (sound ? SHORTEST_PILOT : LONGEST_PILOT)) {
        return Optional.of(
            new ReplicationPlan(request, pilot).plan((double) pilot.customers() / seconds));
      }
      replications *= Math.max(4, SHORTEST_PILOT / length + 1);
    }
  }

  private Plan plan(double speed) {
    List<Plan.Entry> entries =
        IntStream.range(0, request.metrics().size()).mapToObj(this::entry).toList();
    Optional<Plan.Entry> limiting =
        IntStream.range(0, entries.size())
            .filter(i -> answer(entries.get(i)).isPresent())
            .boxed()
            .max(
                Comparator.comparingDouble(
                    i ->
                        target.seeksLength()
                            ? entries.get(i).runCustomers().orElseThrow()
                            : answer(entries.get(i)).orElseThrow()))
            .map(entries::get);
    double minimum =
        Math.max(
            Request.MIN_CUSTOMERS,
            pilot.cycles() == 0 ? 0 : Math.ceil(FEWEST_REPLICATIONS * perReplication));
    OptionalDouble run =
        limiting.stream()
            .flatMapToDouble(entry -> entry.runCustomers().stream())
            .map(customers -> target.seeksLength() ? Math.max(customers, minimum) : customers)
            .findAny();
    List<String> warnings = new ArrayList<>(pilot.cycles() == 0 ? pilot.warnings() : List.of());
    if (run.orElse(0) > (double) request.options().maxCustomers()) {
      warnings.add(
          "the run would stop short, at its budget of "
              + Numbers.rounded((double) request.options().maxCustomers(), 3)
              + " customers");
    }
    return new Plan(
        request.model(),
        entries,
        limiting,
        minimum,
        OptionalDouble.empty(),
        pilot.customers(),
        speed > 0 ? OptionalDouble.of(speed) : OptionalDouble.empty(),
        run.stream().map(customers -> customers / speed).findAny(),
        warnings,
        run);
  }

  private OptionalDouble answer(Plan.Entry entry) {
    return target.seeksLength() ? entry.customers() : entry.precision();
  }

  private Plan.Entry entry(int i) {
    MetricEstimate reading = pilot.readings().get(i);
    boolean certain = reading.quality() == MetricEstimate.Quality.CERTAIN;
    double relative = certain ? 0 : reading.standardError() / reference(i);
    double variance =
        reading.isSound() ? relative * relative * (double) pilot.customers() : Double.NaN;
    // The logarithm of a variance with ν degrees of freedom has a standard error of √(2/ν).
    double spread =
        certain ? 1 : Math.exp(Student.normal(0.95) * Math.sqrt(2 / reading.degreesOfFreedom()));
    double answer = target.answer(variance);
    double customers = target.seeksLength() ? answer : target.customers();
    return new Plan.Entry(
        request.metrics().get(i),
        Plan.Method.PILOT,
        known(customers),
        known(Math.ceil(customers / perReplication - 1e-3)).stream()
            .map(count -> Math.max(1, count))
            .findAny(),
        known(target.seeksLength() ? target.precision() : answer),
        Optional.of(variance)
            .filter(v -> v > 0)
            .map(v -> new Interval(target.answer(v / spread), target.answer(v * spread))),
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        reading
            .note()
            .map(
                note ->
                    reading.quality() == MetricEstimate.Quality.PASSED_OVER
                        ? note
                        : "in the pilot: " + note),
        Estimator.PLAIN,
        known(
            request.isStretch(i) && target.seeksLength()
                ? Math.min(customers, StoppingRule.STRETCH_ALLOWANCE)
                : customers));
  }

  /**
   * A stretch's precision is relative to its metric's largest value over the stretches, as in a
   * run.
   */
  private double reference(int i) {
    Metric kind = RelatedMetrics.within(request.metrics().get(i), null);
    return !request.isStretch(i)
        ? pilot.readings().get(i).value()
        : IntStream.range(0, request.metrics().size())
            .filter(
                k ->
                    request.isStretch(k)
                        && RelatedMetrics.within(request.metrics().get(k), null).equals(kind))
            .mapToDouble(k -> pilot.readings().get(k).value())
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN);
  }

  private static OptionalDouble known(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
