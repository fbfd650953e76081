package org.sojourn.internal.compare;

import static org.sojourn.model.Statistic.CDF;
import static org.sojourn.model.Statistic.LOSS;
import static org.sojourn.model.Statistic.MEAN;
import static org.sojourn.model.Statistic.MOMENT;
import static org.sojourn.model.Statistic.PMF;
import static org.sojourn.model.Statistic.SURVIVAL;
import static org.sojourn.model.Statistic.VAR;
import static org.sojourn.model.Variable.BUSY_CYCLE;
import static org.sojourn.model.Variable.BUSY_PERIOD;
import static org.sojourn.model.Variable.IDLE_PERIOD;
import static org.sojourn.model.Variable.IN_QUEUE;
import static org.sojourn.model.Variable.IN_SYSTEM;
import static org.sojourn.model.Variable.PEAK;
import static org.sojourn.model.Variable.SERVED;
import static org.sojourn.model.Variable.SERVICE;
import static org.sojourn.model.Variable.SOJOURN;
import static org.sojourn.model.Variable.WAIT;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.statistics.Student;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.pilot.EstimatorChoice;
import org.sojourn.simulation.internal.request.CycleReach;
import org.sojourn.simulation.internal.request.Request;

/**
 * What theory says, before a run, that it will not see enough of. Runs, their early warnings and
 * plans all ask here whether cycles are within reach; the run itself is told only {@link #reach()}.
 */
public record RunForecast(Request request, Theory theory) {
  public static final String OUT_OF_REACH = "out of reach: ";

  private static final Metric SYSTEM_CYCLE = Metric.mean(Variable.BUSY_CYCLE);

  /** Fewer events than this give no interval. */
  private static final double MIN_EVENTS = 10;

  /** With this many customers in a cycle its length is nearly exponential, or more variable. */
  private static final double LONG_CYCLE = 100;

  /** The metrics whose cost is bounded by counting events. */
  private static final Capabilities COUNTED =
      new Capabilities(
          Set.of(
              Feature.CLASSES,
              Feature.PATIENCE,
              Feature.BALKING,
              Feature.PRIORITY,
              Feature.BATCHES),
          Set.of(MEAN, MOMENT, VAR, CDF, SURVIVAL, PMF, LOSS, Statistic.ABANDONMENT),
          Set.of(
              BUSY_PERIOD,
              IDLE_PERIOD,
              BUSY_CYCLE,
              SERVED,
              PEAK,
              IN_SYSTEM,
              IN_QUEUE,
              WAIT,
              SOJOURN,
              SERVICE));

  /** Returns whether enough of the system's cycles fit in the run to be worth waiting for. */
  public CycleReach reach() {
    if (!request.network().timeline().isStationary()) {
      return CycleReach.UNKNOWN;
    }
    boolean keepsDigits =
        !request.stop().seeksPrecision() && request.network().features().isEmpty();
    ExactValue cycle = keepsDigits ? theory.cycleForFixedRun() : cycle(SYSTEM_CYCLE);
    return reach(cycle, (double) request.fewestCycles());
  }

  /** Returns whether this many cycles of a mean length fit in what they are allowed. */
  private CycleReach reach(ExactValue cycle, double cycles) {
    double customers = request.network().arrivalRate() * size(cycle) * cycles;
    if (Double.isNaN(customers)) {
      return CycleReach.UNKNOWN;
    }
    return customers <= (double) request.cycleAllowance() ? CycleReach.WITHIN : CycleReach.BEYOND;
  }

  /** Returns the mean arrivals in a cycle of the system, as {@link #size} gives it. */
  public double customersPerCycle() {
    return customersPerCycle(SYSTEM_CYCLE);
  }

  private double customersPerCycle(Metric metric) {
    // Finite sources send customers at their throughput, unless some are turned away.
    double rate =
        request.network().has(Feature.FINITE_SOURCES)
                || request.network().has(Feature.CLOSED_CLASSES)
            ? size(theory.solve(Metric.throughput()))
            : request.network().arrivalRate();
    return rate * size(cycle(metric));
  }

  private ExactValue cycle(Metric metric) {
    return metric.equals(SYSTEM_CYCLE) && request.network().has(Feature.CLOSED_CLASSES)
        ? Exact.unknown("a closed class never leaves")
        : theory.solve(RelatedMetrics.mean(metric, BUSY_CYCLE));
  }

  /** Returns a value: NaN if it is not known, and infinite if it is beyond a double. */
  public static double size(ExactValue value) {
    return value.status() == ExactValue.Status.BEYOND_DOUBLE
        ? Double.POSITIVE_INFINITY
        : value.value();
  }

  /** Returns each metric that a run will not see or not wait for, with the reason. */
  public Map<Metric, String> obstacles() {
    Map<Metric, String> obstacles = new LinkedHashMap<>();
    for (Metric metric : request.metrics()) {
      rareCycles(metric).or(() -> rareWaits(metric)).ifPresent(why -> obstacles.put(metric, why));
    }
    return obstacles;
  }

  private Optional<String> rareCycles(Metric metric) {
    // A run of fixed length waits for nothing, and uses as few cycles as give an interval.
    double fewest = request.stop().fixesCustomers() ? MIN_EVENTS : (double) request.fewestCycles();
    if (!StatisticDefinition.isPerCycle(metric)
        || reach(cycle(metric), fewest) != CycleReach.BEYOND) {
      return Optional.empty();
    }
    if (cycle(metric).status() == ExactValue.Status.INFINITE) {
      return Optional.of(OUT_OF_REACH + "the system never empties");
    }
    double customers = customersPerCycle(metric);
    String size =
        Double.isFinite(customers) ? "about " + Numbers.rounded(customers, 2) : "more than 1e308";
    String cause = "busy periods take " + size + " customers each";
    return Optional.of(
        customers * fewest > (double) request.mostCustomers()
            ? beyondRun(cause)
            : OUT_OF_REACH + cause + request.cycleAdvice());
  }

  private Optional<String> rareWaits(Metric metric) {
    if (metric.variable() != WAIT
        || metric.statistic() != MEAN
        || !request.network().timeline().isStationary()
        || request.runLength(metric).isCertain()) {
      return Optional.empty();
    }
    double waiting = shareWhoWait(metric);
    if (waiting * (double) request.mostCustomers() < MIN_EVENTS) {
      return Optional.of(beyondRun("hardly anybody waits"));
    }
    return request.defaults() && waiting < Request.RARE_WAITS
        ? Optional.of("so few customers wait that it holds up a run only if it is asked for")
        : Optional.empty();
  }

  /** Returns P(W > 0). A probability that is beyond a double is too small for one. */
  private double shareWhoWait(Metric metric) {
    ExactValue share = theory.solve(RelatedMetrics.of(metric, SURVIVAL, WAIT, 0));
    return share.status() == ExactValue.Status.BEYOND_DOUBLE ? 0 : share.value();
  }

  private String beyondRun(String cause) {
    return OUT_OF_REACH
        + cause
        + ", and the run has at most "
        + Numbers.rounded((double) request.mostCustomers(), 3)
        + " customers";
  }

  /**
   * Returns a warning for each named metric whose events are too rare for a run by precision to end
   * within its budget. Each figure is a lower bound: a relative precision ε takes at least (z/ε)²
   * events.
   */
  List<String> budgetWarnings() {
    if (request.defaults()
        || !request.stop().seeksPrecision()
        || !COUNTED.covers(request.network())) {
      return List.of();
    }
    double events =
        Math.pow(Student.normal(request.options().confidence()) / request.stop().halfWidth(), 2);
    double budget = (double) request.mostCustomers();
    List<String> warnings = new ArrayList<>();
    for (Metric metric : request.metrics()) {
      double needed =
          COUNTED.covers(metric) && !EstimatorChoice.mayBeRare(request, metric)
              ? events * customersPerEvent(metric)
              : Double.NaN;
      // With still fewer cycles the run says that they are out of reach.
      if (needed > budget && Double.isFinite(needed) && rareCycles(metric).isEmpty()) {
        warnings.add(
            metric
                + ": this precision needs "
                + Numbers.rounded(needed, 2)
                + " customers or more; the run will stop short, within its budget of "
                + Numbers.rounded(budget, 3));
      }
    }
    return warnings;
  }

  /** Returns NaN where theory does not say. */
  private double customersPerEvent(Metric metric) {
    double observation = StatisticDefinition.isPerCycle(metric) ? customersPerCycle(metric) : 1;
    if (StatisticDefinition.of(metric).isProbability()) {
      return observation * (1 / theory.solve(metric).value() - 1);
    }
    return switch (StatisticDefinition.variable(metric)) {
      case WAIT, QUEUE_TIME, IN_QUEUE -> 1 / shareWhoWait(metric);
      case BUSY_PERIOD, BUSY_CYCLE, SERVED -> observation >= LONG_CYCLE ? observation : Double.NaN;
      case IDLE_PERIOD, PEAK, IN_SYSTEM, SOJOURN, SERVICE -> Double.NaN;
    };
  }
}
