package org.sojourn.simulation.internal.rare.splitting;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.derived.HazardTable;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.measure.MetricAccumulator;
import org.sojourn.simulation.internal.rare.replication.Effort;
import org.sojourn.simulation.internal.rare.replication.Experiment;
import org.sojourn.simulation.internal.rare.replication.PowerInference;
import org.sojourn.simulation.internal.rare.replication.Refusal;
import org.sojourn.simulation.internal.rare.replication.ReplicationSums;

/** Estimates busy periods, cycles and the number served from how often the system empties. */
public final class Splitting implements Experiment {
  /** The name under which it is written. */
  public static final String KIND = "splitting";

  private static final Capabilities CAPABILITIES =
      new Capabilities(
          Set.of(),
          Set.of(Statistic.MEAN, Statistic.VAR, Statistic.MOMENT, Statistic.QUANTILE),
          Set.of(Variable.BUSY_PERIOD, Variable.BUSY_CYCLE, Variable.SERVED));

  /** The most that the limiting shape may be off by. */
  private static final double MAX_SHAPE_ERROR = 0.005;

  private final DrainInputs inputs;
  private final Stages stages;
  private final BusyStatistics statistics;
  private final double ordinaryLevel;
  private final double starts;
  private final double length;
  private final double variance;
  private final double[] expected;

  /**
   * Holds a pilot's decisions.
   *
   * @param ordinaryLevel the time to drain above which a busy period has become ordinary
   * @param starts the busy periods begun to see how many do; 0 if no metric asks
   * @param variance the relative variance of a replication's emptyings
   * @param expected the averages that the pilot found
   */
  Splitting(
      DrainInputs inputs,
      Forgetting forgetting,
      Stages stages,
      double ordinaryLevel,
      double starts,
      double length,
      double variance,
      double[] expected) {
    this.inputs = inputs;
    this.stages = stages;
    this.ordinaryLevel = ordinaryLevel;
    this.starts = starts;
    this.length = length;
    this.variance = variance;
    this.expected = expected;
    statistics = new BusyStatistics(inputs, forgetting, stages.logScale());
  }

  /** Whether the metric is of a kind that splitting estimates. */
  public static boolean knows(Metric metric) {
    return CAPABILITIES.covers(metric) && BusyStatistics.order(metric) <= 2;
  }

  /** Returns why such a metric cannot be estimated in a model. */
  public static Optional<String> obstacle(Network network, Metric metric) {
    if (!CAPABILITIES.covers(network)) {
      return CAPABILITIES.undeclared(network).map(feature -> "splitting does not know " + feature);
    }
    if (metric.node() != null && !network.isSingleVisit()) {
      return Optional.of("splitting follows the busy periods of the whole system, not of a node");
    }
    if (!network.hasRenewalArrivals()) {
      return Optional.of("splitting needs one stream of arrivals, or Poisson streams");
    }
    if (network.isDeterministic() || network.offeredLoad() == 0) {
      return Optional.of("nothing random bears on the busy periods");
    }
    if (!network.isInfiniteServer()
        && !(network.isSingleVisit() && network.node(0).capacity() == Node.INFINITE)) {
      return Optional.of(
          "splitting needs infinite servers, or one queue with unlimited room and no feedback");
    }
    for (int j = 0; j < network.size(); j++) {
      Optional<Law> gaps = network.gaps(j);
      if (gaps.isPresent() && gaps.get().breakpoints().size() > HazardTable.MAX_BREAKPOINTS) {
        return Optional.of("the gaps take too many distinct values for splitting");
      }
      if (gaps.isPresent()
          && gaps.get().quantile(1) * (1 + 1e-9) < network.service(j).quantile(0)) {
        return Optional.of("the system never empties: every service outlasts every gap");
      }
      if (!network.isInfiniteServer()
          && Math.min(network.service(j).tailIndex(), gaps.orElseThrow().tailIndex()) <= 2) {
        return Optional.of("splitting a queue needs gaps and services of finite variance");
      }
    }
    return Optional.empty();
  }

  /** Returns a key that metrics share if they share a pilot, whose refusal then suits them all. */
  public static Statistic group(Metric metric) {
    if (!BusyStatistics.restsOnShape(metric)) {
      return Statistic.MEAN;
    }
    return metric.statistic() == Statistic.QUANTILE ? Statistic.QUANTILE : Statistic.VAR;
  }

  /** Runs the pilot. */
  public static Experiment design(
      Network network, List<Metric> metrics, long seed, long budget, Effort effort) throws Refusal {
    DrainInputs inputs = new DrainInputs(network);
    return new SplittingPilot(inputs, new Forgetting(inputs), seed, budget, effort).design(metrics);
  }

  /** Refuses a metric that rests on the limiting shape where that is not close. */
  void requireShape(Metric metric) throws Refusal {
    if (!BusyStatistics.restsOnShape(metric)) {
      return;
    }
    if (metric.statistic() == Statistic.QUANTILE
        && BusyStatistics.depth(metric, expected) < BusyStatistics.MIN_DEPTH) {
      throw new Refusal(
          metric + " is among or too near the short busy periods, which have no limiting shape");
    }
    if (!(statistics.shapeError(metric, expected) <= MAX_SHAPE_ERROR)) {
      throw new Refusal(
          "splitting takes "
              + metric
              + " from the limiting shape of long busy periods, which may be off by more than 0.5%"
              + " here");
    }
  }

  @Override
  public double length() {
    return length;
  }

  @Override
  public double relativeVariance(Metric metric) {
    return Math.pow(BusyStatistics.order(metric), 2)
        * (variance
            + (starts > 0 ? BusyStatistics.varianceOfOneStart(metric, expected) / starts : 0));
  }

  @Override
  public double systematicError(Metric metric) {
    return statistics.systematicError(metric, expected);
  }

  @Override
  public MetricAccumulator accumulator(Metric metric) {
    double systematic = systematicError(metric);
    double arrivals = stages.stages().get(0).trials() * inputs.ordinarySlowing();
    double order = BusyStatistics.order(metric);
    return new ReplicationSums(
        expected.length,
        Stages.EMPTYINGS,
        sums ->
            PowerInference.of(
                sums,
                means -> statistics.logValue(metric, means),
                -order,
                systematic + order * statistics.forgetting().unmet(sums.weight() * arrivals)));
  }

  @Override
  public Optional<String> assumption(Metric metric) {
    return BusyStatistics.restsOnShape(metric)
        ? Optional.of(
            "rests on the limiting shape of long busy periods, which is exponential; the interval"
                + " allows for its error")
        : Optional.empty();
  }

  @Override
  public Runner runner(Effort effort) {
    DrainPath path = new DrainPath(inputs, effort);
    return (streams, multiple) -> {
      double[] averages = stages.run(path, streams, multiple, inputs);
      for (long k = 0; k < (long) (starts * multiple); k++) {
        averages[Stages.LASTING] += path.risesAbove(ordinaryLevel) ? 1 / (starts * multiple) : 0;
      }
      return averages;
    };
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeUTF(KIND);
    stages.write(out);
    for (double number : new double[] {ordinaryLevel, starts, length, variance}) {
      out.writeDouble(number);
    }
    for (double mean : expected) {
      out.writeDouble(mean);
    }
  }

  /** Reads what follows the name. */
  public static Experiment read(DataInput in, Network network) throws IOException {
    DrainInputs inputs = new DrainInputs(network);
    return new Splitting(
        inputs,
        new Forgetting(inputs),
        Stages.read(in),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        new double[] {in.readDouble(), in.readDouble(), in.readDouble()});
  }
}
