package org.sojourn.internal.exact.longrun;

import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sojourn.internal.exact.birthdeath.BirthDeath;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;

/**
 * The long-run averages of M/M/c/K, from Poisson's equation for a birth–death process (Whitt,
 * 1992). Time is in mean gaps, so that one customer arrives in each unit of it.
 */
final class BirthDeathAverages {
  static final Capabilities CAPABILITIES =
      new Capabilities(
          Set.of(),
          Set.of(
              Statistic.MEAN,
              Statistic.VAR,
              Statistic.MOMENT,
              Statistic.CDF,
              Statistic.SURVIVAL,
              Statistic.PMF,
              Statistic.LST,
              Statistic.LOSS),
          Set.of(Variable.WAIT, Variable.SOJOURN, Variable.IN_QUEUE, Variable.IN_SYSTEM));

  /** An unlimited queue is cut where its geometric tail has fallen by this exponent. */
  private static final double CUT = 50;

  private final BirthDeath chain;
  private final int last;
  private final double[] probabilities;
  private final double admitted;

  private BirthDeathAverages(BirthDeath chain, int last) {
    this.chain = chain;
    this.last = last;
    CountTable law =
        new BirthDeath(chain.lambda(), chain.meanService(), chain.servers(), last).occupancy();
    probabilities = IntStream.rangeClosed(0, last).mapToDouble(n -> law.pmf(n).value()).toArray();
    admitted = law.cdf(last - 1).value();
  }

  static Optional<LongRun> of(BirthDeath chain, Metric metric) {
    // For a probability of the far tail, the cut is counted from where that tail begins.
    boolean isTail =
        metric.statistic() == Statistic.SURVIVAL || metric.statistic() == Statistic.PMF;
    double from = chain.servers() + (isTail ? metric.argument() : 0);
    double last =
        chain.isLimited()
            ? chain.capacity()
            : from + 2 - CUT / chain.odds(chain.servers()).log().value();
    return last <= BirthDeath.MAX_STATES
        ? new BirthDeathAverages(chain, (int) last).of(metric)
        : Optional.empty();
  }

  private Optional<LongRun> of(Metric metric) {
    if (metric.statistic() == Statistic.LOSS && chain.isLimited()) {
      double loss = probabilities[last];
      IntToDoubleFunction lost = n -> n == last ? admitted : -loss;
      return Optional.of(new LongRun(loss, variance(n -> 0, lost), deficit(lost, false)));
    }
    Variable variable = metric.variable();
    if (variable == null) {
      return Optional.empty();
    }
    IntToDoubleFunction present = n -> n;
    IntToDoubleFunction waiting = n -> Math.max(0, n - chain.servers());
    boolean isMean = metric.statistic() == Statistic.MEAN;
    return switch (variable) {
      case IN_SYSTEM -> overTime(metric, present);
      case IN_QUEUE -> overTime(metric, waiting);
      case SOJOURN -> isMean ? Optional.of(perCustomer(present)) : Optional.empty();
      case WAIT -> isMean ? Optional.of(perCustomer(waiting)) : Optional.empty();
      default -> Optional.empty();
    };
  }

  private Optional<LongRun> overTime(Metric metric, IntToDoubleFunction count) {
    return averaged(metric, mean(count))
        .map(function -> timeAverage(n -> function.applyAsDouble(count.applyAsDouble(n))));
  }

  private LongRun timeAverage(IntToDoubleFunction reward) {
    double value = mean(reward);
    IntToDoubleFunction centred = n -> reward.applyAsDouble(n) - value;
    return new LongRun(value, variance(centred, n -> 0), deficit(centred, false));
  }

  /** Returns the function of a count whose average over time is the metric, if there is one. */
  private static Optional<DoubleUnaryOperator> averaged(Metric metric, double mean) {
    double argument = metric.argument();
    return switch (metric.statistic()) {
      case MEAN -> Optional.of(x -> x);
      case VAR -> Optional.of(x -> (x - mean) * (x - mean));
      case MOMENT -> Optional.of(x -> Math.pow(x, argument));
      case CDF -> Optional.of(x -> x <= argument ? 1 : 0);
      case SURVIVAL -> Optional.of(x -> x > argument ? 1 : 0);
      case PMF -> Optional.of(x -> x == argument ? 1 : 0);
      case LST -> Optional.of(x -> Math.exp(-argument * x));
      default -> Optional.empty();
    };
  }

  /** By Little's law the mean time is the area under the count, over the customers let in. */
  private LongRun perCustomer(IntToDoubleFunction count) {
    double time = mean(count) / admitted;
    double odds = chain.odds(chain.servers()).value();
    IntToDoubleFunction wait = n -> n < last ? odds * Math.max(0, n + 1 - chain.servers()) : 0;
    double meanWait = mean(wait) / admitted;
    double lack = deficit(n -> n < last ? wait.applyAsDouble(n) - meanWait : 0, true);
    double unit = chain.lambda().reciprocal().value() / admitted;
    return new LongRun(
        time * admitted * unit,
        variance(count, n -> n < last ? -time : 0) * unit * unit,
        lack * unit);
  }

  private double mean(IntToDoubleFunction function) {
    return IntStream.rangeClosed(0, last)
        .mapToDouble(n -> probabilities[n] * function.applyAsDouble(n))
        .sum();
  }

  /** Returns the variance rate of a reward with mean 0, earned over time and at arrivals. */
  private double variance(IntToDoubleFunction overTime, IntToDoubleFunction atArrival) {
    double[] steps = steps(n -> overTime.applyAsDouble(n) + atArrival.applyAsDouble(n));
    return mean(n -> Math.pow(steps[n] + atArrival.applyAsDouble(n), 2) + steps[n] * steps[n]);
  }

  /** Returns the reward that an empty start forgoes, counted to a fixed time or to an arrival. */
  private double deficit(IntToDoubleFunction reward, boolean toArrival) {
    double[] steps = steps(reward);
    double sum = 0;
    double above = 0;
    for (int n = last - 1; n >= 0; n--) {
      above += toArrival ? probabilities[n] / admitted : probabilities[n + 1];
      sum += steps[n] * above;
    }
    return sum;
  }

  /**
   * Returns what starting in state n + 1 instead of n adds to a reward with mean 0. Each is summed
   * from the end of the chain on its own side of the likeliest state, where the sum is stable.
   */
  private double[] steps(IntToDoubleFunction reward) {
    double[] steps = new double[last + 1];
    int mode = 0;
    for (; mode < last && chain.odds(mode + 1).value() >= 1; mode++) {
      double below = mode == 0 ? 0 : steps[mode - 1] / chain.odds(mode).value();
      steps[mode] = below - reward.applyAsDouble(mode);
    }
    for (int n = last - 1; n >= mode; n--) {
      steps[n] = chain.odds(n + 1).value() * (reward.applyAsDouble(n + 1) + steps[n + 1]);
    }
    return steps;
  }
}
