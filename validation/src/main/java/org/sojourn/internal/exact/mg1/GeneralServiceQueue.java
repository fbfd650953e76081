package org.sojourn.internal.exact.mg1;

import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.ServiceLaw;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/**
 * Moments and transforms of M/G/1: the wait by the Pollaczek–Khinchine formula, the busy period and
 * the number served by Takács's equation, and the counts by the distributional form of Little's
 * law.
 */
public final class GeneralServiceQueue extends StationSolver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.basic(
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN),
              Statistic.RENEWALS_VARIANCE_RATE),
          network -> SingleNode.of(network).flatMap(GeneralServiceQueue::bind));

  private static final String WAIT_METHOD = "Pollaczek–Khinchine formula";
  private static final String BUSY_METHOD = "Takács's equation";
  private static final String HEAVY_TAIL = "the service time has too few finite moments";

  private final Ball lambda;
  private final ServiceLaw service;
  private final double tailIndex;
  private final Ball load;
  private final Ball slack;

  GeneralServiceQueue(Ball lambda, Law law) {
    this.lambda = lambda;
    service = new ServiceLaw(law);
    tailIndex = law.tailIndex();
    load = lambda.times(service.moment(1));
    slack = load.complement();
  }

  private static Optional<Solver> bind(SingleNode node) {
    return node.hasUnlimitedQueue() && node.servers() == 1 && node.gaps().isExponential()
        ? Optional.of(
            new GeneralServiceQueue(Ball.rounded(node.gaps().mean()).reciprocal(), node.service()))
        : Optional.empty();
  }

  @Override
  protected Marginal marginal(Variable variable) {
    return switch (variable) {
      case BUSY_PERIOD ->
          perCycle(this::busyMoments).variance(this::busyVariance).transform(this::busyTransform);
      case BUSY_CYCLE ->
          perCycle(n -> busyMoments(n).times(PowerSeries.erlang(n, 1, lambda)))
              .variance(this::cycleVariance)
              .transform(s -> busyTransform(s).times(lambda.phaseTransform(s)));
      case SERVED ->
          perCycle(this::servedMoments)
              .variance(() -> lambda.squared().times(service.variance()).plus(load).over(cube()))
              .transform(this::servedTransform);
      case WAIT -> delay(this::waitMoments).transform(this::waitTransform).atZero(() -> load);
      case SOJOURN ->
          delay(this::sojournMoments)
              .variance(() -> waitVariance().plus(service.variance()))
              .transform(this::sojournTransform);
      case IN_QUEUE ->
          delay(n -> waitMoments(n).stretched(lambda).ofCount())
              .transform(s -> waitTransform(thinned(s)));
      case IN_SYSTEM ->
          delay(n -> sojournMoments(n).stretched(lambda).ofCount())
              .transform(s -> sojournTransform(thinned(s)))
              .atZero(() -> load);
      default -> Marginal.unknown();
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double argument) {
    if (statistic != Statistic.RENEWALS_VARIANCE_RATE) {
      return Optional.empty();
    }
    return Optional.of(
        tailIndex <= 2
            ? Exact.infinite(BUSY_METHOD, HEAVY_TAIL)
            : renewalsVarianceRate(lambda.times(slack).reciprocal(), cycleVariance()));
  }

  private Marginal perCycle(IntFunction<PowerSeries> moments) {
    return new Marginal(BUSY_METHOD)
        .moments(n -> moments.apply(n).lastMoment())
        .infiniteFrom(tailIndex, HEAVY_TAIL);
  }

  /** A moment of the wait needs one more moment of the service time. */
  private Marginal delay(IntFunction<PowerSeries> moments) {
    return new Marginal(WAIT_METHOD)
        .moments(n -> moments.apply(n).lastMoment())
        .infiniteFrom(tailIndex - 1, HEAVY_TAIL);
  }

  private Ball cube() {
    return slack.pow(3);
  }

  private Ball busyVariance() {
    return service.variance().plus(load.times(service.moment(1).squared())).over(cube());
  }

  private Ball cycleVariance() {
    return busyVariance().plus(lambda.squared().reciprocal());
  }

  private Ball waitVariance() {
    PowerSeries wait = waitMoments(2);
    return wait.lastMoment().minus(wait.at(1).squared());
  }

  /** Returns 1/(1 − λ(M(t) − 1)/t), M being the service time's moment generating function. */
  private PowerSeries backlog(int order) {
    return PowerSeries.of(
            order, n -> lambda.times(service.moment(n + 1)).over(Ball.factorial(n + 1)))
        .geometric();
  }

  private PowerSeries waitMoments(int order) {
    return backlog(order).times(slack);
  }

  private PowerSeries sojournMoments(int order) {
    return waitMoments(order).times(PowerSeries.ofMoments(order, service::moment));
  }

  /** B(t) = M(y) where y = t·backlog(y), which Lagrange's inversion expands in positive terms. */
  private PowerSeries busyMoments(int order) {
    PowerSeries slope =
        PowerSeries.of(order - 1, n -> service.moment(n + 1).over(Ball.factorial(n)));
    return lagrange(slope, backlog(order - 1));
  }

  /** E[(1 + h)ᴺ] = 1 + u where u = h·M(λu)·backlog(λu). */
  private PowerSeries servedMoments(int order) {
    PowerSeries growth =
        PowerSeries.ofMoments(order - 1, service::moment).times(backlog(order - 1));
    return lagrange(PowerSeries.exponential(order - 1, 0), growth.stretched(lambda)).ofCount();
  }

  /** Returns f(y) as a series in t, where y = t·growth(y), f(0) = 1 and f′ = slope. */
  private static PowerSeries lagrange(PowerSeries slope, PowerSeries growth) {
    PowerSeries[] term = {slope};
    return PowerSeries.of(
        slope.order() + 1,
        n -> {
          if (n == 0) {
            return Ball.ONE;
          }
          term[0] = term[0].times(growth);
          return term[0].at(n - 1).over(n);
        });
  }

  /** Returns λ(1 − exp(−s)): a Poisson count in a time has that time's transform at this point. */
  private Ball thinned(Ball s) {
    return lambda.times(s.negate().expm1().negate());
  }

  /** Returns 1 − λ(1 − S(s))/s as a sum of positive parts. */
  private Ball reserve(Ball s) {
    return slack.plus(lambda.times(service.discountedAway(s)));
  }

  private Ball waitTransform(Ball s) {
    return slack.over(reserve(s));
  }

  private Ball sojournTransform(Ball s) {
    return waitTransform(s).times(service.transform(s));
  }

  private Ball busyTransform(Ball s) {
    return takacs(Ball.ZERO, s);
  }

  private Ball servedTransform(Ball s) {
    return takacs(s.negate(), thinned(s));
  }

  /** Returns z·S(y), where y solves y·(1 − z + z·reserve(y)) = target and z = exp(logZ). */
  private Ball takacs(Ball logZ, Ball target) {
    Ball z = logZ.exp();
    Ball lost = logZ.expm1().negate();
    Approximation root =
        Quantiles.crossing(
            y ->
                y == 0
                    ? Approximation.exact(-1)
                    : lost.plus(z.times(reserve(Ball.of(y))))
                        .times(y)
                        .over(target)
                        .plus(-1)
                        .approximation(),
            target.value());
    return Double.isFinite(root.error())
        ? z.times(service.transform(Ball.of(root)))
        : Ball.UNDEFINED;
  }
}
