package org.sojourn.simulation.internal.request;

import java.util.List;
import java.util.stream.Stream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.statistics.Student;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.MetricRules;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.model.internal.time.Stretches;
import org.sojourn.model.internal.time.Timeline;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.adequacy.Adequacy;
import org.sojourn.simulation.internal.adequacy.NetworkScales;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.chunk.RunCounts;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.time.ReplicationLength;

/**
 * One run, as it was asked for.
 *
 * @param model the model
 * @param network its numbered view
 * @param options how to run it
 * @param metrics the metrics, in order
 * @param defaults whether they are the defaults, which may be passed over if they cannot be seen
 * @param runLengths what each metric needs in a steady state; empty over time
 * @param rules what each metric needs, in any model
 * @param stretchMetrics how many of the last metrics were added for the stretches of time
 * @param engines the engines to choose from
 */
public record Request(
    Model model,
    Network network,
    RunOptions options,
    List<Metric> metrics,
    boolean defaults,
    List<RunLength> runLengths,
    List<Adequacy.Rule> rules,
    int stretchMetrics,
    Engines engines) {
  /** The fewest customers in a run that stops by precision. */
  public static final long MIN_CUSTOMERS = 100_000;

  /** A default mean wait does not hold up the run if fewer than this share of customers wait. */
  public static final double RARE_WAITS = 1e-3;

  /** The fewest batches in such a run. */
  public static final int MIN_BATCHES = 48;

  /**
   * A default metric of cycles may add this many customers to a run, or this share of its budget.
   */
  private static final long DEFAULT_ALLOWANCE = 200_000_000;

  private static final int DEFAULT_SHARE = 50;

  /** It is not tried unless its precision, or else this many cycles, fit in that allowance. */
  private static final int AMPLE_CYCLES = 1_000;

  /** It is given up only if it would also make the run this many times as long. */
  private static final int DISPROPORTION = 10;

  /**
   * Checks the metrics against the model, and the model's stability behind its capacities. An empty
   * list stands for the defaults.
   */
  public static Request of(Model model, RunOptions options, List<Metric> metrics) {
    return of(model, Network.of(model), options, metrics);
  }

  /** Does the same for a model whose traffic equations are already solved. */
  public static Request of(Model model, Network network, RunOptions options, List<Metric> metrics) {
    metrics.forEach(metric -> MetricRules.check(network, metric));
    List<Metric> all = metrics.isEmpty() ? MetricRules.defaults(network) : List.copyOf(metrics);
    checkLength(network, options);
    List<Metric> spread =
        options.stretches().stream()
            .mapToObj(length -> Stretches.spread(all, Stretches.of(network.timeline(), length)))
            .findAny()
            .orElse(List.of());
    if (!network.timeline().isStationary()) {
      List<Metric> both = Stream.concat(all.stream(), spread.stream()).toList();
      List<Adequacy.Rule> rules = ReplicationLength.of(network, both);
      return new Request(
          model,
          network,
          options,
          both,
          metrics.isEmpty(),
          List.of(),
          rules,
          spread.size(),
          Engines.ALL);
    }
    NetworkScales scales =
        network.features().isEmpty()
            ? new NetworkScales(network, LossPilot.traffic(model, network).criticalFlows())
            : new NetworkScales(TrafficPilot.flows(model, network));
    List<RunLength> runLengths = all.stream().map(metric -> new RunLength(scales, metric)).toList();
    return new Request(
        model,
        network,
        options,
        all,
        metrics.isEmpty(),
        runLengths,
        List.copyOf(runLengths),
        0,
        Engines.ALL);
  }

  private static void checkLength(Network network, RunOptions options) {
    Timeline timeline = network.timeline();
    if (timeline.isStationary()) {
      if (options.replications().isPresent()) {
        throw new InputException(
            Caller.choose(
                "--replications counts runs over time; add --horizon, or use --repeat for repeats of a steady state",
                "replications are runs over time; give the model a horizon, or use Sojourn.repeat"));
      }
    } else if (StopCondition.of(options).countsCycles()) {
      throw new InputException(
          "busy cycles are counted only in a steady state; set the number of "
              + Caller.choose("--", "")
              + "replications instead");
    } else if (network.arrivalRate() * timeline.span() > (double) options.maxCustomers()) {
      throw new InputException(
          "one %s holds about %s customers, which is more than the budget of %s; shorten it, or raise that"
              .formatted(
                  timeline.hasHorizon() ? "horizon" : "period",
                  Numbers.rounded(network.arrivalRate() * timeline.span(), 2),
                  Numbers.rounded((double) options.maxCustomers(), 3)));
    }
  }

  /** Returns the same request with other options. */
  public Request with(RunOptions others) {
    return new Request(
        model, network, others, metrics, defaults, runLengths, rules, stretchMetrics, engines);
  }

  /** Returns the same request with other engines for its run and the pilots of its design. */
  public Request with(Engines others) {
    return new Request(
        model, network, options, metrics, defaults, runLengths, rules, stretchMetrics, others);
  }

  /** Returns the same request for some of its metrics, given by their places. */
  public Request only(List<Integer> places) {
    return new Request(
        model,
        network,
        options,
        places.stream().map(metrics::get).toList(),
        defaults,
        runLengths.isEmpty() ? runLengths : places.stream().map(runLengths::get).toList(),
        places.stream().map(rules::get).toList(),
        (int) places.stream().filter(this::isStretch).count(),
        engines);
  }

  /** Whether metric i was added for one of the stretches of time. */
  public boolean isStretch(int i) {
    return i >= metrics.size() - stretchMetrics;
  }

  /** Whether the user did not name metric i, so that it may be passed over if it cannot be seen. */
  public boolean isOptional(int i) {
    return defaults || isStretch(i);
  }

  /** Whether metric i is a default share of those who leave early, and as small as that. */
  public boolean isRareDefaultShare(int i, double value) {
    Statistic statistic = metrics.get(i).statistic();
    return defaults
        && (statistic == Statistic.ABANDONMENT || statistic == Statistic.LOSS)
        && !rules.get(i).isCertain()
        && value < RARE_WAITS;
  }

  /** Returns what ends the run. */
  public StopCondition stop() {
    return StopCondition.of(options);
  }

  /** Returns what one of the metrics needs. */
  public RunLength runLength(Metric metric) {
    return runLengths.get(metrics.indexOf(metric));
  }

  /** Returns the relative standard error that the precision asks for; NaN if a count was given. */
  public double relativeError() {
    return stop().halfWidth() / Student.normal(options.confidence());
  }

  /** Whether metric i is a default mean wait that need not hold up a run where this share wait. */
  public boolean isRareDefaultWait(int i, double delayedShare) {
    return defaults
        && RelatedMetrics.withoutClass(metrics.get(i)).equals(Metric.mean(Variable.WAIT))
        && !rules.get(i).isCertain()
        && delayedShare < RARE_WAITS;
  }

  /** Returns the most customers that the run means to simulate. */
  public long mostCustomers() {
    return Math.min(allowance().customers(), options.maxCustomers());
  }

  /** Returns the fewest cycles that make it worth waiting for them. */
  public long fewestCycles() {
    if (!stop().seeksPrecision()) {
      return Math.min(allowance().cycles(), 30);
    }
    double precise = Math.pow(Student.normal(options.confidence()) / stop().halfWidth(), 2);
    return Math.max(100, limitsCycles() ? (long) Math.min(precise, AMPLE_CYCLES) : 0);
  }

  /** Returns the customers in which {@link #fewestCycles} must fit. */
  public long cycleAllowance() {
    return defaults && stop().seeksPrecision()
        ? Math.min(mostCustomers(), Math.max(DEFAULT_ALLOWANCE, mostCustomers() / DEFAULT_SHARE))
        : mostCustomers();
  }

  /** Returns how to have cycles waited for, to end a message; empty text if they are already. */
  public String cycleAdvice() {
    return limitsCycles() ? "; ask for a metric by name to give it the whole budget" : "";
  }

  /** Whether a default metric that needs this length is not worth adding to a run of that one. */
  public boolean waives(Metric metric, double needed, double otherwise) {
    return limitsCycles()
        && StatisticDefinition.isPerCycle(metric)
        && needed > Math.max(otherwise + (double) cycleAllowance(), DISPROPORTION * otherwise);
  }

  private boolean limitsCycles() {
    return cycleAllowance() < mostCustomers();
  }

  /** Returns the counts at which the run ends. */
  public RunCounts allowance() {
    StopCondition stop = stop();
    long budget = options.maxCustomers();
    return switch (stop.kind()) {
      case HALF_WIDTH -> new RunCounts(Long.MAX_VALUE, Long.MAX_VALUE, budget, 0);
      case CUSTOMERS -> new RunCounts(stop.count(), Long.MAX_VALUE, budget, 0);
      case CYCLES, REPLICATIONS -> new RunCounts(Long.MAX_VALUE, stop.count(), budget, 0);
    };
  }
}
