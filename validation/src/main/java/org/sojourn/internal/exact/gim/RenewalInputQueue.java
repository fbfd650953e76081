package org.sojourn.internal.exact.gim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.embedded.PoissonAverage;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.CycleMeans;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.ServiceLaw;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** GI/M/c and GI/M/c/K: the laws of the counts, the wait and the sojourn, and a cycle's means. */
public final class RenewalInputQueue extends StationSolver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.basic(
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.IDLE_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN),
              Statistic.ENTRIES,
              Statistic.THROUGHPUT,
              Statistic.LOSS),
          network -> SingleNode.of(network).flatMap(RenewalInputQueue::bind));

  /** The work is quadratic in each. */
  private static final int MAX_SERVERS = 2_000;

  private static final int MAX_CAPACITY = 20_000;
  private static final String METHOD = "the chain at arrivals";

  private final SingleNode node;
  private final Ball mu;
  private final Ball fullRate;

  /** The rate cμ(1 − σ) of a positive wait, if there is no capacity. */
  private final Supplier<Ball> decay = Memoized.of(this::findDecay);

  private final Supplier<ArrivalChain> chain = Memoized.of(this::findChain);

  /** The departures that a customer who is let in must wait for. */
  private final Supplier<CountTable> ahead;

  /** By j, the chance that a sojourn outlasts j events of rate cμ, if there is a capacity. */
  private final List<Ball> outlasts = new ArrayList<>(List.of(Ball.ONE));

  public RenewalInputQueue(SingleNode node) {
    this.node = node;
    mu = Ball.rounded(node.service().mean()).reciprocal();
    fullRate = mu.times(node.servers());
    ahead = Memoized.of(() -> chain.get().found().excess(node.servers() - 1, node.capacity() - 1));
  }

  private static Optional<Solver> bind(SingleNode node) {
    if (node.servers() == Node.INFINITE || !node.service().isExponential() || node.isMarkov()) {
      return Optional.empty();
    }
    boolean fits =
        node.servers() <= MAX_SERVERS
            && (node.hasUnlimitedQueue() || node.capacity() <= MAX_CAPACITY);
    return Optional.of(
        fits
            ? new RenewalInputQueue(node)
            : Solver.beyondLimit(MAX_SERVERS + " servers and " + MAX_CAPACITY + " places"));
  }

  /**
   * Solves cμ(1 − G(y))/y = 1, G being the transform of a gap. Under a heavy load both sides are
   * taken from cμE[gap], so that what is left of them does not cancel.
   */
  private Ball findDecay() {
    ServiceLaw gaps = new ServiceLaw(node.gaps());
    LawStatistics statistics = new LawStatistics(node.gaps());
    Ball spare = fullRate.times(gaps.moment(1)).plus(-1);
    DoubleFunction<Ball> excess =
        spare.value() < 1
            ? y -> gaps.discountedAway(Ball.of(y)).times(fullRate).minus(spare)
            : y -> Ball.of(statistics.transformComplement(y)).times(fullRate).over(y).complement();
    return Ball.of(
        Quantiles.crossing(
            y -> (y == 0 ? spare.negate() : excess.apply(y)).approximation(),
            fullRate.value() * Math.min(1, spare.value())));
  }

  private ArrivalChain findChain() {
    Ball ratio =
        node.hasUnlimitedQueue()
            ? new ServiceLaw(node.gaps())
                .transform(decay.get())
                .orIfTighter(decay.get().over(fullRate).complement())
            : Ball.ZERO;
    return new ArrivalChain(node.gaps(), fullRate, node.servers(), node.capacity(), ratio);
  }

  @Override
  protected Marginal marginal(Variable variable) {
    if (variable.isPerCycle()) {
      return CycleMeans.marginal(variable, METHOD, this::cycleMeans);
    }
    if (variable != Variable.IN_SYSTEM && node.capacity() == node.servers()) {
      return Marginal.unknown(); // Nobody waits, as in any node without room.
    }
    Marginal law = new Marginal(METHOD);
    return switch (variable) {
      case IN_SYSTEM -> chain.get().present().marginal(METHOD);
      case IN_QUEUE ->
          chain.get().present().excess(node.servers(), node.capacity()).marginal(METHOD);
      case WAIT ->
          law.moments(this::waitMoment)
              .variance(this::waitVariance)
              .transform(this::waitTransform)
              .time(this::waitSurvival, fullRate.reciprocal().value());
      case SOJOURN ->
          law.moments(
                  n ->
                      PowerSeries.ofMoments(n, this::waitMoment)
                          .times(PowerSeries.erlang(n, 1, mu))
                          .lastMoment())
              .variance(() -> waitVariance().plus(mu.squared().reciprocal()))
              .transform(s -> waitTransform(s).times(mu.phaseTransform(s)))
              .time(this::sojournSurvival, node.service().mean());
      default -> law;
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double n) {
    if (statistic == Statistic.ENTRIES) {
      boolean isAbove = !node.hasUnlimitedQueue() && n > node.capacity();
      Ball entries = isAbove ? Ball.ZERO : entries(chain.get().found()::pmf, n, node.capacity());
      return Optional.of(Accuracy.moment(entries, METHOD));
    }
    if (node.hasUnlimitedQueue()) {
      return Optional.empty(); // Flow balance gives the rest at once.
    }
    return switch (statistic) {
      case LOSS ->
          Optional.of(Accuracy.probability(chain.get().found().pmf(node.capacity()), METHOD));
      case THROUGHPUT -> Optional.of(Accuracy.moment(throughput(), METHOD));
      default -> Optional.empty();
    };
  }

  private Ball throughput() {
    return node.hasUnlimitedQueue()
        ? node.arrivalRate()
        : node.arrivalRate().times(chain.get().found().cdf(node.capacity() - 1));
  }

  private CycleMeans cycleMeans() {
    CountTable present = chain.get().present();
    Ball cycle = chain.get().found().pmf(0).times(node.arrivalRate()).reciprocal();
    return new CycleMeans(cycle, present.pmf(0), present.survival(0), throughput());
  }

  private Ball waitMoment(int n) {
    return ahead.get().risingMoment(n).over(fullRate.pow(n));
  }

  private Ball waitVariance() {
    return ahead.get().moment(1).plus(ahead.get().variance()).over(fullRate.squared());
  }

  private Ball waitTransform(Ball s) {
    return ahead.get().generatingFunction(fullRate.phaseTransform(s));
  }

  private Ball waitSurvival(double t) {
    return node.hasUnlimitedQueue()
        ? ahead.get().survival(0).times(decay.get().times(-t).exp())
        : PoissonAverage.of(fullRate.times(t), ahead.get()::survival);
  }

  /** Without a capacity, a sojourn is one exponential time, or the sum of two. */
  private Ball sojournSurvival(double t) {
    if (!node.hasUnlimitedQueue()) {
      return PoissonAverage.of(fullRate.times(t), this::outlastsEvents);
    }
    Ball slower = decay.get().value() < mu.value() ? decay.get() : mu;
    Ball apart = decay.get().minus(mu).times(t);
    Ball centre = apart.absoluteCentre();
    // The logarithm of (1 − e^(−x))/x changes more slowly than x.
    Ball share = centre.isZero() ? Ball.ONE : centre.negate().expm1().negate().over(centre);
    Ball second = share.times(apart.minus(apart.centre()).minus(slower.times(t)).exp());
    return mu.times(-t).exp().plus(ahead.get().survival(0).times(mu).times(t).times(second));
  }

  /** Once a service has begun, each event ends it with the chance 1/c. */
  private Ball outlastsEvents(double j) {
    int c = node.servers();
    int last = (int) Math.min(j, node.capacity() - c + 1);
    for (int i = outlasts.size() - 1; i < last; i++) {
      outlasts.add(outlasts.get(i).times(c - 1).plus(ahead.get().survival(i)).over(c));
    }
    return outlasts.get(last).times(Ball.of(c - 1).over(c).pow(j - last));
  }
}
