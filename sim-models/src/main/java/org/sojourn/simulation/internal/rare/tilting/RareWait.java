package org.sojourn.simulation.internal.rare.tilting;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.sojourn.core.internal.statistics.Inference;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.measure.MetricAccumulator;
import org.sojourn.simulation.internal.rare.replication.Effort;
import org.sojourn.simulation.internal.rare.replication.Experiment;
import org.sojourn.simulation.internal.rare.replication.PowerInference;
import org.sojourn.simulation.internal.rare.replication.Refusal;
import org.sojourn.simulation.internal.rare.replication.ReplicationSums;

/**
 * The tail or a quantile of the wait or the sojourn at a single server.
 *
 * @param grid the time asked for, or times around the quantile
 * @param walks those of a replication
 * @param variance the relative variance of a replication's tail
 */
record RareWait(
    Network network,
    TiltedInputs inputs,
    boolean sojourn,
    TimeGrid grid,
    long walks,
    double length,
    double variance)
    implements Experiment {
  static final String KIND = "tilted wait";

  /** The pilot seeks a quantile within so many of 1/γ below Lundberg's bound on it. */
  private static final double SEARCH_DEPTH = 12;

  private static final int SEARCH_POINTS = 1_025;
  private static final int QUANTILE_POINTS = 129;

  /** The grid reaches so many of the pilot's standard errors, which exceed those of any run. */
  private static final double REACH = 12;

  /** A tail that falls this many times faster than exp(−γt) is that of a blurred lattice. */
  private static final double STEEP = 4;

  /** A replication expects so many walks whose weight counts, if that is not nearly all. */
  private static final double HITS = 16;

  /** The shortest run has eight times as many walks as the kurtosis of their weights. */
  private static final double WALKS_PER_KURTOSIS = 8.0 / MIN_REPLICATIONS;

  static RareWait design(Network network, Metric metric, long seed, Effort effort) throws Refusal {
    TiltedInputs inputs = TiltedInputs.of(network);
    boolean sojourn = metric.variable() == Variable.SOJOURN;
    double logBound = sojourn ? inputs.cumulant() : 0;
    boolean quantile = metric.statistic() == Statistic.QUANTILE;
    double logLevel = quantile ? Math.log1p(-metric.argument()) : 0;
    double top = quantile ? (logBound - logLevel) / inputs.rate() : metric.argument();
    if (logBound - inputs.rate() * top < TiltedInputs.MIN_LOG_PROBABILITY) {
      throw new Refusal(metric + " is below 1e-286, too small for a double to estimate");
    }
    TimeGrid search =
        quantile
            ? TimeGrid.between(Math.max(0, top - SEARCH_DEPTH / inputs.rate()), top, SEARCH_POINTS)
            : TimeGrid.single(top);
    TiltedWalk walk = new TiltedWalk(network, inputs, sojourn, effort);
    walk.restart(Effort.pilotPath(seed, 0));
    double[] tails = new double[search.points()];
    double[] weights = new double[search.points()];
    double level = Math.exp(logLevel - logBound + inputs.rate() * search.first());
    WeightedSample sample = new WeightedSample();
    for (double count = 0; !sample.isEnough(); count++) {
      // Each walk is judged where those before it put the quantile.
      int at = Math.max(0, search.countAbove(tails, level * count) - 1);
      Arrays.fill(weights, 0);
      walk.addWeights(search, weights);
      sample.add(weights[at] * Math.exp(inputs.rate() * at * search.step()));
      Arrays.setAll(tails, k -> tails[k] + weights[k]);
    }
    double count = (double) sample.moments().count();
    double hitRate = sample.hitRate();
    double cost = (double) effort.customers() / count;
    double least =
        Math.max(HITS * (1 - hitRate) / hitRate, WALKS_PER_KURTOSIS * inputs.overshootKurtosis());
    double walks = Math.ceil(Math.max(MIN_LENGTH / cost, least));
    // Weights between 0 and 1 vary by no more than if they were one or the other.
    double reach = Math.exp(REACH * Math.sqrt((1.1 - hitRate) / (hitRate * count)));
    return new RareWait(
        network,
        inputs,
        sojourn,
        quantile ? around(search, tails, level * count, reach) : search,
        (long) walks,
        walks * cost,
        sample.moments().relativeVariance() / walks);
  }

  /** Returns the times between which a tail is within a factor of a level. */
  private static TimeGrid around(TimeGrid search, double[] tails, double level, double factor) {
    int first = Math.max(0, search.countAbove(tails, level * factor) - 1);
    int last = search.countAbove(tails, level / factor);
    // Beyond the search, the bound itself falls by the factor.
    double beyond = last < search.points() ? 0 : Math.log(factor) / SEARCH_DEPTH;
    double end = search.at(last) + beyond * search.at(search.points() - 1);
    return TimeGrid.between(search.at(first), end, QUANTILE_POINTS);
  }

  /** Returns the logarithm of the unit of a replication's averages. */
  private double logUnit() {
    return (sojourn ? inputs.cumulant() : 0) - inputs.rate() * grid.first();
  }

  private boolean hasSteps() {
    return !network.service(0).atoms().isEmpty()
        && (sojourn || !network.gaps(0).orElseThrow().atoms().isEmpty());
  }

  /** Returns the relative change in the metric for one in the tail. */
  private double elasticity() {
    return grid.points() == 1 ? 1 : 1 / (inputs.rate() * grid.at(grid.points() / 2));
  }

  @Override
  public double relativeVariance(Metric metric) {
    return elasticity() * elasticity() * variance;
  }

  @Override
  public double systematicError(Metric metric) {
    return elasticity() * (allowance() + (hasSteps() ? inputs.rate() * grid.step() / 2 : 0));
  }

  /** The logarithm of a smooth tail is taken as straight between the times of the grid. */
  private double allowance() {
    return inputs.error() + Math.pow(inputs.rate() * grid.step(), 2);
  }

  @Override
  public MetricAccumulator accumulator(Metric metric) {
    if (metric.statistic() != Statistic.QUANTILE) {
      return new ReplicationSums(
          1,
          0,
          sums -> PowerInference.of(sums, means -> logUnit() + Math.log(means[0]), 1, allowance()));
    }
    double level = Math.exp(Math.log1p(-metric.argument()) - logUnit());
    return new ReplicationSums(
        grid.points(),
        0,
        sums -> {
          double[] tails = sums.means();
          Inference tail = sums.relative(Math.max(0, grid.countAbove(tails, level) - 1));
          double smoothFall = hasSteps() ? 0 : STEEP * inputs.rate() * grid.step();
          return new TailQuantile(grid, tails, level, tail, smoothFall, allowance());
        });
  }

  @Override
  public Runner runner(Effort effort) {
    TiltedWalk walk = new TiltedWalk(network, inputs, sojourn, effort);
    return (path, multiple) -> {
      walk.restart(path);
      double[] sums = new double[grid.points()];
      for (long k = 0; k < walks * multiple; k++) {
        walk.addWeights(grid, sums);
      }
      return Arrays.stream(sums).map(sum -> sum / (double) (walks * multiple)).toArray();
    };
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeUTF(KIND);
    out.writeDouble(inputs.rate());
    out.writeBoolean(sojourn);
    out.writeDouble(grid.first());
    out.writeDouble(grid.step());
    out.writeInt(grid.points());
    out.writeLong(walks);
    out.writeDouble(length);
    out.writeDouble(variance);
  }

  static RareWait read(DataInput in, Network network) throws IOException {
    return new RareWait(
        network,
        TiltedInputs.at(in.readDouble(), network),
        in.readBoolean(),
        new TimeGrid(in.readDouble(), in.readDouble(), in.readInt()),
        in.readLong(),
        in.readDouble(),
        in.readDouble());
  }
}
