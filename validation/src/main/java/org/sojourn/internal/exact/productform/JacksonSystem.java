package org.sojourn.internal.exact.productform;

import static org.sojourn.internal.exact.productform.JacksonNetwork.METHOD;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.birthdeath.MarkovQueue;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.internal.exact.transform.ShiftedInversion;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;

/** A {@link JacksonNetwork} as a whole, whose counts are sums of independent ones. */
final class JacksonSystem extends StationSolver {
  private static final double MAX_CONVOLUTION_WORK = 2e7;

  private final Network network;
  private final Flows flows;
  private final IntFunction<MarkovQueue> queue;
  private final Ball lambda;
  private final Supplier<Sum> present;

  JacksonSystem(Network network, IntFunction<MarkovQueue> queue) {
    this.network = network;
    flows = Flows.of(network);
    this.queue = queue;
    lambda = Flows.arrivalRate(network);
    present = Memoized.of(() -> new Sum(eachQueue(MarkovQueue::occupancy), infiniteServerLoad()));
  }

  /** Returns the means of a cycle, from the mean idle period and the chance of being empty. */
  static Marginal cycleMeans(Variable variable, Ball idle, Ball logOfEmpty, Ball flow) {
    Marginal law = new Marginal(METHOD);
    return switch (variable) {
      case IDLE_PERIOD -> law.mean(() -> idle);
      case BUSY_PERIOD -> law.mean(() -> idle.times(logOfEmpty.negate().expm1()));
      case BUSY_CYCLE -> law.mean(() -> idle.over(logOfEmpty.exp()));
      case SERVED -> law.mean(() -> idle.times(flow).over(logOfEmpty.exp()));
      default -> Marginal.unknown();
    };
  }

  Ball logOfEmpty(int j) {
    if (network.node(j).servers() == Node.INFINITE) {
      return flows.inService(j).negate();
    }
    CountTable occupancy = queue.apply(j).occupancy();
    return occupancy.survival(0).over(occupancy.pmf(0)).log1p().negate();
  }

  @Override
  protected Marginal marginal(Variable variable) {
    return switch (variable) {
      case IN_SYSTEM -> present.get().marginal();
      case IN_QUEUE -> new Sum(eachQueue(MarkovQueue::waiting), Ball.ZERO).marginal();
      case WAIT -> perCustomer(() -> new Sum(eachQueue(MarkovQueue::waiting), Ball.ZERO));
      case SOJOURN -> isFreeOfOvertaking() ? sojournInLine() : perCustomer(present);
      case BUSY_PERIOD, IDLE_PERIOD, BUSY_CYCLE, SERVED -> {
        Ball logOfEmpty = visited().mapToObj(this::logOfEmpty).reduce(Ball.ZERO, Ball::plus);
        yield cycleMeans(variable, lambda.reciprocal(), logOfEmpty, lambda);
      }
      default -> Marginal.unknown();
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double n) {
    return statistic == Statistic.ENTRIES
        ? Optional.of(Accuracy.moment(entries(present.get()::pmf, n, Node.INFINITE), METHOD))
        : Optional.empty();
  }

  private Marginal perCustomer(Supplier<Sum> count) {
    return new Marginal(METHOD + " and Little's law")
        .mean(() -> count.get().moment(1).over(lambda));
  }

  /**
   * Whether the nodes form one line with single servers between its ends. A customer's times at
   * them are then independent (Reich, 1957; Burke, 1969).
   */
  private boolean isFreeOfOvertaking() {
    if (network.all().filter(j -> network.outsideRate(j) > 0).count() != 1) {
      return false;
    }
    return visited()
        .allMatch(
            j -> {
              int servers = network.node(j).servers();
              boolean last = network.exit(j) == 1;
              return servers != Node.INFINITE
                  && (last || network.node(j).routing().containsValue(1.0))
                  && (servers == 1 || last || network.outsideRate(j) > 0);
            });
  }

  private Marginal sojournInLine() {
    List<MarkovQueue> line = eachQueue(Function.identity());
    IntFunction<Ball> moment =
        n ->
            line.stream()
                .map(q -> q.sojournMoments(n))
                .reduce(PowerSeries::times)
                .orElseThrow()
                .lastMoment();
    UnaryOperator<Ball> transform =
        s -> line.stream().map(q -> q.sojournTransform(s)).reduce(Ball.ONE, Ball::times);
    DoubleUnaryOperator sharpness = t -> 2 * Math.sqrt(2.0 * line.size());
    ShiftedInversion tail =
        ShiftedInversion.ofTime(
            s -> transform.apply(s).complement(),
            () -> line.stream().mapToDouble(MarkovQueue::sojournDecay).min().orElseThrow(),
            sharpness);
    return new Marginal(METHOD + ", independent sojourns in a line")
        .moments(moment)
        .smoothTime(transform, () -> Ball.ZERO, sharpness, moment.apply(1).value(), tail);
  }

  private IntStream visited() {
    return network.all().filter(j -> network.flow(j) > 0);
  }

  private <T> List<T> eachQueue(Function<MarkovQueue, T> part) {
    return visited().filter(network::hasQueue).mapToObj(queue).map(part).toList();
  }

  private Ball infiniteServerLoad() {
    return visited()
        .filter(j -> !network.hasQueue(j))
        .mapToObj(j -> flows.inService(j))
        .reduce(Ball.ZERO, Ball::plus);
  }

  /** The sum of independent tabulated counts and one Poisson count. */
  private static final class Sum {
    private final List<CountTable> tables;
    private final Ball poisson;
    private Ball[] probabilities = {};
    private Ball[] tails = {};

    Sum(List<CountTable> tables, Ball poisson) {
      this.tables = tables;
      this.poisson = poisson;
    }

    Marginal marginal() {
      return new Marginal(METHOD)
          .moments(this::moment)
          .variance(() -> tables.stream().map(CountTable::variance).reduce(poisson, Ball::plus))
          .transform(this::transform)
          .count(this::pmf, this::cdf, this::survival);
    }

    Ball moment(int order) {
      PowerSeries product =
          PowerSeries.exponential(order, 1).withoutConstant().times(poisson).exp();
      for (CountTable table : tables) {
        product = product.times(PowerSeries.ofMoments(order, table::moment));
      }
      return product.lastMoment();
    }

    private Ball transform(Ball s) {
      Ball z = s.negate().exp();
      return tables.stream()
          .map(table -> table.generatingFunction(z))
          .reduce(poisson.times(s.negate().expm1()).exp(), Ball::times);
    }

    Ball pmf(double n) {
      return tabulate(n) ? probabilities[(int) n] : Ball.UNDEFINED;
    }

    private Ball cdf(double n) {
      if (tabulate(n)) {
        return Arrays.stream(probabilities, 0, (int) n + 1).reduce(Ball.ZERO, Ball::plus);
      }
      return beyondTable(n).complement();
    }

    /** P(X + Y &gt; n) = P(X &gt; n) + Σ P(X = i)·P(Y &gt; n − i), in which nothing cancels. */
    private Ball survival(double n) {
      if (n >= tails.length && isAffordable(n)) {
        Ball[] sum = poissonTails((int) n);
        for (CountTable table : tables) {
          Ball[] within = table.convolved(sum);
          Arrays.setAll(sum, i -> within[i].plus(table.survival(i)));
        }
        tails = sum;
      }
      return n < tails.length ? tails[(int) n] : beyondTable(n);
    }

    /** Markov's inequality for a high moment bounds the tail. */
    private Ball beyondTable(double n) {
      return Ball.ZERO.widened(moment(16).over(Ball.of(n).pow(16)));
    }

    private Ball[] poissonProbabilities(int last) {
      Ball[] terms = new Ball[last + 1];
      for (int i = 0; i <= last; i++) {
        terms[i] = i == 0 ? poisson.negate().exp() : terms[i - 1].times(poisson).over(i);
      }
      return terms;
    }

    private Ball[] poissonTails(int last) {
      Ball[] terms = poissonProbabilities(last);
      Ball[] above = new Ball[last + 1];
      above[last] =
          last + 1 < poisson.value()
              ? Arrays.stream(terms).reduce(Ball.ZERO, Ball::plus).complement()
              : poissonSumAfter(last, terms[last]);
      for (int i = last; i > 0; i--) {
        above[i - 1] = above[i].plus(terms[i]);
      }
      return above;
    }

    /** Sums the probabilities after that of n, which is at or past the mode. */
    private Ball poissonSumAfter(int n, Ball probability) {
      Ball term = probability;
      Ball sum = Ball.ZERO;
      for (int i = n + 1; ; i++) {
        term = term.times(poisson).over(i);
        sum = sum.plus(term);
        Ball rest = term.over(poisson.over(i + 1).complement());
        if (rest.isNegligibleBeside(sum)) {
          return sum.widened(rest);
        }
      }
    }

    private boolean isAffordable(double n) {
      double perEntry = 40 + tables.stream().mapToInt(CountTable::tableSize).sum();
      return n * perEntry <= MAX_CONVOLUTION_WORK;
    }

    /** Extends the table to n, unless that is too much work. */
    private boolean tabulate(double n) {
      if (n >= probabilities.length && isAffordable(n)) {
        Ball[] sum = poissonProbabilities((int) n);
        for (CountTable table : tables) {
          sum = table.convolved(sum);
        }
        probabilities = sum;
      }
      return n < probabilities.length;
    }
  }
}
