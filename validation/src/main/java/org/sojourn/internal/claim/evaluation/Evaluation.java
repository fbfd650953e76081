package org.sojourn.internal.claim.evaluation;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.ExactValue;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.claim.evaluation.PointTrial.Status;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.network.StatisticDefinition;

/**
 * One attempt to evaluate a claim at a point. It answers metrics, counts the work, and remembers
 * why a value was missing.
 *
 * <p>Work is counted in steps, not in seconds, so that every machine tries the same points.
 */
public final class Evaluation {
  /** The most simulated values that one point may rest on. */
  static final int MAX_SIMULATED = 40;

  /** Covers the rounding of a model's inputs and of a metric's argument, with their condition. */
  private static final double INPUT_ROUNDING = 1e-11;

  /** Roughly the steps that any metric takes in a model that varies with time. */
  private static final long OVER_TIME = 200_000;

  private static final long MAX_WORK = 50_000_000;
  private static final int MAX_DEPTH = 50_000;
  private static final int MAX_RECORDED = 8;

  /** Ends an evaluation that cannot go on. */
  public static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Abandoned(String reason) {
      super(reason, null, false, false);
    }
  }

  /** Why a value is missing. The text is made on demand, since most obstacles are passed over. */
  record Obstacle(Status status, Supplier<String> reason) {}

  private final Claim claim;
  private final ModelVariant variant;
  private final Map<MetricQuery, Ball> simulated;
  private final BooleanSupplier stopped;
  private final Map<MetricQuery, Ball> answers = new LinkedHashMap<>();
  private final Set<MetricQuery> missing = new LinkedHashSet<>();
  private final Set<List<?>> asked = new HashSet<>();
  private final TailComplements tails = new TailComplements();
  private @Nullable Obstacle obstacle;
  private long work;
  private long nextPoll;
  private int depth;
  private int ranges;

  Evaluation(
      Claim claim,
      ModelVariant variant,
      Map<MetricQuery, Ball> simulated,
      BooleanSupplier stopped) {
    this.claim = claim;
    this.variant = variant;
    this.simulated = simulated;
    this.stopped = stopped;
  }

  long work() {
    return work;
  }

  public TailComplements tails() {
    return tails;
  }

  /** Whether a metric's value here comes from a run. */
  public boolean isSimulated(MetricQuery query) {
    return simulated.containsKey(query);
  }

  /** Returns the first few metrics that were answered without simulation. */
  Map<MetricQuery, Ball> answers() {
    return answers;
  }

  /** Returns the metrics that only simulation can answer. */
  Set<MetricQuery> missing() {
    return missing;
  }

  Optional<Obstacle> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  public void spend(long steps) {
    work += steps;
    if (work > MAX_WORK) {
      throw new Abandoned(
          claim.statement().place(claim.statement().tree())
              + ": one point takes too much work; shorten its sums, or nest fewer of them");
    }
    if (work >= nextPoll) {
      nextPoll = work + 20_000;
      if (stopped.getAsBoolean()) {
        throw new Abandoned("the check was stopped");
      }
    }
  }

  void enter(Symbol symbol) {
    spend(symbol.size + 5L);
    depth += symbol.size + 5;
    if (depth > MAX_DEPTH) {
      throw new Abandoned(
          symbol.key.place() + ": '" + symbol.name + "' recurses too deep; end it with if(…)");
    }
  }

  void leave(Symbol symbol) {
    depth -= symbol.size + 5;
  }

  /** Returns no value, and keeps the reason if it is the first. */
  public Ball blocked(Status status, Supplier<String> reason) {
    if (obstacle == null) {
      obstacle = new Obstacle(status, reason);
    }
    return Ball.UNDEFINED;
  }

  /** Returns a computed value, and forgets what was met only by its probes on the way. */
  public Ball overcoming(Supplier<Ball> computation) {
    Obstacle before = obstacle;
    Ball value = computation.get();
    if (!value.isUndefined()) {
      obstacle = before;
    }
    return value;
  }

  /** Returns a sum, product or integral, which may ask for thousands of values of a metric. */
  public Ball overRange(Supplier<Ball> computation) {
    ranges++;
    Ball value = overcoming(computation);
    ranges--;
    return value;
  }

  Optional<ModelInstance> build(ParameterPoint point) {
    Map<String, Double> inputs = variant.inputsAt(point);
    if (inputs.containsValue(Double.NaN)) {
      return Optional.empty();
    }
    spend(500);
    try {
      return Optional.of(variant.build(inputs));
    } catch (InputException e) {
      blocked(Status.INVALID, () -> String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /** Returns a metric's exact value if there is one, and otherwise its simulated value. */
  public Ball measure(ModelInstance instance, Metric metric, Supplier<String> place) {
    MetricQuery query = new MetricQuery(instance.model(), metric);
    Ball estimate = simulated.get(query);
    if (estimate != null) {
      return estimate.isUndefined()
          ? blocked(Status.UNDEFINED, () -> place.get() + ": " + metric + " got no interval")
          : estimate;
    }
    // A solver keeps its tables, so later questions of a kind are cheaper than the first.
    boolean first =
        asked.add(Arrays.asList(instance.model(), metric.statistic(), metric.variable()));
    double count = metric.variable() == Variable.SERVED ? metric.argument() : 0;
    long cost =
        Math.max(cost(metric), instance.network().timeline().isStationary() ? 0 : OVER_TIME);
    spend((first ? cost : cost / 20) + (long) Math.min(1e6, 10 * count));
    ExactValue exact = solve(instance, metric);
    if (claim.simulatesAll() || exact.status() == ExactValue.Status.UNKNOWN) {
      missing.add(query);
      if (missing.size() + simulated.size() > MAX_SIMULATED) {
        throw new Abandoned(
            place.get()
                + ": this needs over "
                + MAX_SIMULATED
                + " values that only simulation can give; claim something of fewer");
      }
      return blocked(Status.UNSOLVED, () -> place.get() + ": " + metric + " has no exact value");
    }
    if (exact.status() == ExactValue.Status.BEYOND_DOUBLE) {
      return isProbability(metric)
          ? Ball.of(0, Double.MIN_NORMAL)
          : blocked(Status.NOISY, () -> place.get() + ": " + metric + " is beyond a double");
    }
    Ball value = withInputRounding(exact.value(), 2 * exact.error(), isProbability(metric));
    // A probability within its error of 0 may be any tail. Any other such value is an atom or a
    // constant's spread, which the solver has found to be 0.
    return answered(query, isProbability(metric) ? value : value.remainderOf(Ball.ONE));
  }

  /**
   * Each far tail of an infinite-server cycle takes an inversion of its own, whereas the
   * distribution function shares one among all the terms of a sum or integral.
   */
  private ExactValue solve(ModelInstance instance, Metric metric) {
    Network network = instance.network();
    String node = metric.node();
    Variable variable = metric.variable();
    boolean isCostly =
        ranges > 0
            && metric.statistic() == Statistic.SURVIVAL
            && (variable == Variable.BUSY_PERIOD
                || variable == Variable.BUSY_CYCLE
                || variable == Variable.SERVED)
            && (node == null
                ? network.isInfiniteServer()
                : network.node(network.indexOf(node)).servers() == Node.INFINITE);
    if (isCostly) {
      ExactValue cdf =
          instance.theory().solve(RelatedMetrics.of(metric, Statistic.CDF, metric.argument()));
      if (cdf.isFinite()) {
        return Exact.finite(1 - cdf.value(), cdf.error() + INPUT_ROUNDING / 2, cdf.method());
      }
    }
    return instance.theory().solve(metric);
  }

  /** Allows for the rounding of the inputs, which a far tail takes on in its exponent. */
  public static Ball withInputRounding(double value, double error, boolean isTail) {
    double condition = isTail && value > 0 ? Math.max(1, -Math.log(value) / 10) : 1;
    return Ball.of(value, error + condition * INPUT_ROUNDING * Math.abs(value));
  }

  public Ball answered(MetricQuery query, Ball value) {
    if (answers.size() < MAX_RECORDED) {
      answers.putIfAbsent(query, value);
    }
    return value;
  }

  private static boolean isProbability(Metric metric) {
    return StatisticDefinition.of(metric).isProbability();
  }

  /** Roughly the steps that a solver takes. */
  private static long cost(Metric metric) {
    return switch (metric.statistic()) {
      case MEAN, THROUGHPUT, LOSS, ENTRIES, EMPTY, UTILIZATION, ABANDONMENT -> 1_000;
      case VAR, MOMENT, PMF, LST, PEAKEDNESS, MODIFIED_PEAKEDNESS -> 10_000;
      case RENEWALS, RENEWALS_VARIANCE_RATE -> 10_000;
      case CDF, SURVIVAL, SERVICE_LEVEL -> 40_000;
      case QUANTILE -> 100_000;
    };
  }
}
