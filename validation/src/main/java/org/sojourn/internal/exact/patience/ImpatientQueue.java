package org.sojourn.internal.exact.patience;

import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Mixture;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.birthdeath.BirthDeath;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.internal.exact.solver.Visitors;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.model.Discipline;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

/**
 * M/M/c+G for all customers or for one class, whose patience may be its own. The formulas for the
 * times are those of Zeltyn and Mandelbaum (2005).
 */
public final class ImpatientQueue extends StationSolver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.declaring(
              Set.of(Feature.PRIORITY, Feature.PREEMPTIVE_PRIORITY),
              Set.of(Feature.CLASSES, Feature.PATIENCE),
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN,
                  Variable.QUEUE_TIME),
              Statistic.THROUGHPUT,
              Statistic.ABANDONMENT,
              Statistic.SERVICE_LEVEL),
          ImpatientQueue::bind);

  private static final String METHOD = "offered wait of M/M/c+G, by quadrature";
  private static final int MAX_BREAKPOINTS = 50_000;

  /** Higher moments of the time in the queue take an integral within an integral. */
  private static final int MAX_BREAKPOINTS_NESTED = 100;

  private static final Quadrature INNER = new Quadrature(1e-13, 0, 100);

  private final Scope scope;
  private final Law patience;
  private final Ball lambda;
  private final Ball meanService;
  private final OfferedWait offered;

  /** The law of the number present, given that a server is free. */
  private final CountTable whileFree;

  /** Counts an offered wait by the chance of enduring it. */
  private final OfferedWait.Expectation endured;

  private final Ball served;
  private final ImpatientCounts counts;

  private ImpatientQueue(Scope scope, OfferedWait offered, CountTable whileFree) {
    this.scope = scope;
    this.offered = offered;
    this.whileFree = whileFree;
    patience = patience(scope);
    lambda = scope.sum(Flows::batchRate);
    meanService = Flows.meanService(scope.classes().get(0), 0);
    counts = new ImpatientCounts(offered, lambda, patience);
    endured = offered.of(0, 0, patience::survivalProbability);
    served = offered.none().plus(endured.above(0));
  }

  private static Optional<Solver> bind(Network network) {
    Visitors visitors = Visitors.at(network, 0);
    if (!network.isSingleVisit()
        || !network.hasPoissonArrivals()
        || visitors.discipline() != Discipline.FCFS
        || visitors.capacity() != Node.INFINITE
        || !visitors.hasOneServiceRate()
        || !visitors.classes().stream()
            .allMatch(each -> each.patience(0).filter(law -> law.mean() > 0).isPresent())) {
      return Optional.empty();
    }
    Scope all = new Scope(network, 0, network.classes());
    int servers = visitors.servers();
    if (servers > BirthDeath.MAX_STATES || patience(all).breakpoints().size() > MAX_BREAKPOINTS) {
      return Optional.of(
          Solver.beyondLimit(
              BirthDeath.MAX_STATES + " servers and " + MAX_BREAKPOINTS + " values of patience"));
    }
    Ball lambda = all.sum(Flows::batchRate);
    Ball meanService = Flows.meanService(network.classes().get(0), 0);
    Supplier<CountTable> whileFree =
        Memoized.of(new BirthDeath(lambda, meanService, servers - 1, servers - 1)::occupancy);
    Supplier<OfferedWait> offered =
        Memoized.of(
            () ->
                new OfferedWait(
                    lambda,
                    Ball.of(servers).over(meanService),
                    patience(all),
                    whileFree.get().pmf(servers - 1)));
    return Optional.of(
        Scope.each(network, scope -> new ImpatientQueue(scope, offered.get(), whileFree.get())));
  }

  private static Law patience(Scope scope) {
    double total = scope.classes().stream().mapToDouble(ClassTraffic::rate).sum();
    return Mixture.of(
        scope.classes().stream().mapToDouble(each -> each.rate() / total).toArray(),
        scope.classes().stream().map(each -> each.patience(0).orElseThrow()).toList());
  }

  @Override
  protected Marginal marginal(Variable variable) {
    return switch (variable) {
      case WAIT ->
          new Marginal(METHOD)
              .moments(this::waitMoment)
              .variance(this::waitVariance)
              .transform(this::waitTransform)
              .time(t -> servedAfter(t).over(served), typicalWait());
      case SOJOURN ->
          new Marginal(METHOD)
              .moments(
                  n ->
                      PowerSeries.ofMoments(n, this::waitMoment)
                          .times(PowerSeries.erlang(n, 1, meanService.reciprocal()))
                          .lastMoment())
              .variance(() -> waitVariance().plus(meanService.squared()))
              .transform(s -> waitTransform(s).times(meanService.reciprocal().phaseTransform(s)))
              .time(this::sojournSurvival, meanService.value() + typicalWait());
      case QUEUE_TIME ->
          new Marginal(METHOD)
              .momentsUpTo(
                  patience.breakpoints().size() > MAX_BREAKPOINTS_NESTED ? 1 : Integer.MAX_VALUE,
                  this::queueTimeMoment)
              .time(t -> stillWilling(t).times(offered.survival(t)), typicalWait());
      case IN_QUEUE -> counts.inQueue(METHOD);
      case IN_SYSTEM -> present();
      case BUSY_PERIOD ->
          perCycle(offered.none().times(whileFree.survival(0)).plus(offered.survival(0)));
      case BUSY_CYCLE -> perCycle(Ball.ONE);
      case SERVED -> perCycle(lambda.times(served));
      default -> Marginal.unknown();
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double t) {
    return switch (statistic) {
      case THROUGHPUT -> Optional.of(Accuracy.moment(lambda.times(served), METHOD));
      case ABANDONMENT ->
          Optional.of(
              Accuracy.probability(
                  offered.of(0, 0, patience::cumulativeProbability).above(0), METHOD));
      case SERVICE_LEVEL ->
          Optional.of(Accuracy.probability(offered.none().plus(endured.between(0, t)), METHOD));
      default -> Optional.empty();
    };
  }

  private double typicalWait() {
    return Math.min(patience.mean(), meanService.value());
  }

  private Marginal perCycle(Ball perUnitOfTime) {
    Ball cycles = lambda.times(offered.none()).times(whileFree.pmf(0));
    return scope.hasEveryone()
        ? new Marginal(METHOD).mean(() -> perUnitOfTime.over(cycles))
        : Marginal.unknown();
  }

  private Ball stillWilling(double t) {
    double chance = patience.survivalProbability(t);
    return t >= patience.quantile(1)
        ? Ball.ZERO
        : Ball.of(chance, LawStatistics.FUNCTION_ERROR * chance + Double.MIN_VALUE);
  }

  private Ball servedAfter(double t) {
    return t >= patience.quantile(1) ? Ball.ZERO : endured.above(t);
  }

  private Ball waitMoment(int n) {
    return offered.of(n, 0, patience::survivalProbability).above(0).over(served);
  }

  /** In overload the wait is nearly constant, so its squares are taken about the mean. */
  private Ball waitVariance() {
    Ball mean = waitMoment(1);
    Ball centre = Ball.of(mean.value());
    return offered
        .of(2, mean.value(), patience::survivalProbability)
        .above(0)
        .plus(offered.none().times(centre.squared()))
        .over(served)
        .widened(mean.minus(centre).squared());
  }

  private Ball waitTransform(Ball s) {
    double rate = s.value();
    return offered
        .of(0, 0, x -> patience.survivalProbability(x) * Math.exp(-rate * x))
        .above(0)
        .plus(offered.none())
        .over(served);
  }

  private Ball sojournSurvival(double t) {
    double mean = meanService.value();
    return offered
        .damped(x -> patience.survivalProbability(x) * Math.exp((x - t) / mean), 1 / mean)
        .between(0, t)
        // The exponent has the rounding of the mean too.
        .blurred(Approximation.EPSILON * Math.min(t / mean, 750))
        .plus(offered.none().times(Ball.of(-t).over(meanService).exp()))
        .plus(servedAfter(t))
        .over(served);
  }

  /** E[min(τ, x)ⁿ]/xⁿ is the integral of n·uⁿ⁻¹·P(τ &gt; ux) over u from 0 to 1. */
  private Ball queueTimeMoment(int n) {
    if (n == 1) {
      return counts.powerOfLimitedMean(1);
    }
    double[] worst = {0};
    DoubleUnaryOperator share =
        x -> {
          Approximation integral =
              INNER.integrateBounded(
                  u -> n * Math.pow(u, n - 1) * patience.survivalProbability(u * x),
                  LawStatistics.points(
                      patience.mean() / x,
                      1,
                      patience.breakpoints().stream().mapToDouble(at -> at / x)));
          worst[0] = Math.max(worst[0], integral.relativeError());
          return integral.value();
        };
    Ball moment = offered.of(n, 0, share).above(0);
    return moment.blurred(worst[0]);
  }

  private Marginal present() {
    return scope.hasEveryone()
        ? counts.present(METHOD, scope.visitors().servers(), whileFree)
        : new Marginal(METHOD)
            .mean(() -> lambda.times(counts.powerOfLimitedMean(1).plus(served.times(meanService))));
  }
}
