package org.sojourn.internal.exact.birthdeath;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.internal.exact.transform.ShiftedInversion;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/**
 * M/M/c and M/M/c/K by birth–death theory; and M/G/c/c, whose occupancy, and all that follows from
 * it, depends on the mean service time alone (Sevastyanov, 1957).
 */
public final class MarkovQueue extends StationSolver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.basic(
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.IDLE_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.PEAK,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN),
              Statistic.ENTRIES,
              Statistic.RENEWALS,
              Statistic.RENEWALS_VARIANCE_RATE,
              Statistic.EMPTY,
              Statistic.THROUGHPUT,
              Statistic.LOSS),
          network -> SingleNode.of(network).flatMap(MarkovQueue::bind));

  private static final String PASSAGE = "birth–death first passage";
  private static final String ERLANG_DELAY = "Erlang's delay formula";

  private final BirthDeath chain;
  private final boolean exponential;
  private final String method;
  private final Supplier<CountTable> occupancy;
  private final Supplier<FirstPassage> passage;

  /** The departures that a customer who is let in must wait for. */
  private final Supplier<CountTable> ahead;

  public MarkovQueue(BirthDeath chain, boolean exponential) {
    this.chain = chain;
    this.exponential = exponential;
    method = exponential ? "birth–death balance" : "Erlang's loss formula, by insensitivity";
    occupancy = Memoized.of(chain::occupancy);
    passage = Memoized.of(() -> new FirstPassage(chain));
    ahead = Memoized.of(() -> occupancy.get().excess(chain.servers() - 1, chain.capacity() - 1));
  }

  private static Optional<Solver> bind(SingleNode node) {
    boolean isLossSystem = node.gaps().isExponential() && node.capacity() == node.servers();
    if (node.servers() == Node.INFINITE || !(node.isMarkov() || isLossSystem)) {
      return Optional.empty();
    }
    BirthDeath chain = BirthDeath.of(node);
    return Optional.of(
        chain.top() <= BirthDeath.MAX_STATES
            ? new MarkovQueue(chain, node.isMarkov())
            : Solver.beyondLimit(BirthDeath.MAX_STATES + " servers or places"));
  }

  @Override
  public Marginal marginal(Variable variable) {
    return switch (variable) {
      case IN_SYSTEM -> occupancy.get().marginal(method);
      case IN_QUEUE -> waiting().marginal(method);
      case BUSY_PERIOD -> busyPeriod().mean(() -> meanCycle().times(occupancy.get().survival(0)));
      case BUSY_CYCLE -> busyCycle().mean(this::meanCycle);
      case SERVED -> served().mean(this::meanServed);
      case IDLE_PERIOD -> Marginal.exponential(chain.lambda(), "Poisson arrivals");
      case PEAK -> exponential ? passage.get().peak() : Marginal.unknown();
      case WAIT -> exponential ? waitingTime() : Marginal.unknown();
      case SOJOURN -> exponential ? sojournTime() : Marginal.unknown();
      default -> Marginal.unknown();
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double x) {
    return switch (statistic) {
      case LOSS ->
          Optional.of(
              Accuracy.probability(
                  chain.isLimited() ? occupancy.get().pmf(chain.capacity()) : Ball.ZERO, method));
      case THROUGHPUT -> Optional.of(Accuracy.moment(admitted().times(chain.lambda()), method));
      case ENTRIES ->
          Optional.of(
              chain.isLimited() && x > chain.capacity()
                  ? Exact.finite(0, 0, method)
                  : Accuracy.moment(entries(occupancy.get()::pmf, x, chain.capacity()), method));
      default -> exponential ? fromPassages(statistic, x) : Optional.empty();
    };
  }

  /** Returns the metrics that need the law of the busy period, and so exponential service. */
  private Optional<ExactValue> fromPassages(Statistic statistic, double x) {
    return switch (statistic) {
      case EMPTY -> Optional.of(empty(x, chain.lambda(), passage.get()::busyComplement, t -> 0));
      case RENEWALS -> Optional.of(renewals(x, this::cycleComplement, t -> 0));
      case RENEWALS_VARIANCE_RATE ->
          Optional.of(
              renewalsVarianceRate(meanCycle(), cycleMoment(2).minus(meanCycle().squared())));
      default -> Optional.empty();
    };
  }

  private Ball admitted() {
    return chain.isLimited() ? occupancy.get().cdf(chain.capacity() - 1) : Ball.ONE;
  }

  private Ball meanServed() {
    return admitted().over(occupancy.get().pmf(0));
  }

  private Ball meanCycle() {
    return occupancy.get().pmf(0).times(chain.lambda()).reciprocal();
  }

  /** The busy period is a mixture of exponentials, so that inversion meets no sharp feature. */
  private Marginal busyPeriod() {
    return !exponential
        ? new Marginal(method)
        : positiveTime(this::busyTransform, passage.get().busyTail())
            .moments(n -> passage.get().moments(n, false).lastMoment());
  }

  private Marginal busyCycle() {
    return !exponential
        ? new Marginal(method)
        : positiveTime(this::cycleTransform, passage.get().cycleTail()).moments(this::cycleMoment);
  }

  private Marginal positiveTime(UnaryOperator<Ball> transform, ShiftedInversion tail) {
    double typical = Math.min(meanServed().times(chain.meanService()).value(), Double.MAX_VALUE);
    return new Marginal(PASSAGE).smoothTime(transform, () -> Ball.ZERO, t -> 0, typical, tail);
  }

  private Marginal served() {
    return !exponential
        ? new Marginal(method)
        : new Marginal(PASSAGE)
            .moments(n -> passage.get().moments(n, true).lastMoment())
            .variance(() -> passage.get().servedVariance())
            .longCount(
                n -> passage.get().servedProbability(n),
                n -> passage.get().servedAtMost(n),
                n -> passage.get().servedMoreThan(n),
                s -> passage.get().transform(s.negate(), Ball.ZERO),
                passage.get().servedTail());
  }

  private Ball busyTransform(Ball s) {
    return passage.get().transform(Ball.ZERO, s);
  }

  private Ball cycleTransform(Ball s) {
    return busyTransform(s).times(chain.lambda().phaseTransform(s));
  }

  private Ball cycleComplement(Ball s) {
    return passage
        .get()
        .busyComplement(s)
        .times(chain.lambda())
        .plus(s)
        .over(chain.lambda().plus(s));
  }

  private Ball cycleMoment(int n) {
    return passage
        .get()
        .moments(n, false)
        .times(PowerSeries.erlang(n, 1, chain.lambda()))
        .lastMoment();
  }

  private Marginal waitingTime() {
    Marginal law =
        new Marginal(ERLANG_DELAY).moments(this::waitMoment).variance(this::waitVariance);
    double typical = fullRate().reciprocal().value();
    if (chain.isLimited()) {
      Supplier<Ball> delayed = () -> ahead.get().survival(0);
      ShiftedInversion tail =
          ShiftedInversion.ofTime(
                  s -> delayed.get().minus(positiveWaitTransform(s)),
                  fullRate()::value,
                  this::tailSharpness)
              .positiveWith(delayed);
      return law.smoothTime(
          this::waitTransform, () -> ahead.get().pmf(0), this::sharpness, typical, tail);
    }
    Ball rate = fullRate().minus(chain.lambda());
    return law.transform(this::waitTransform)
        .time(t -> ahead.get().survival(0).times(rate.times(-t).exp()), typical);
  }

  private Marginal sojournTime() {
    return new Marginal(ERLANG_DELAY)
        .moments(n -> sojournMoments(n).lastMoment())
        .variance(() -> waitVariance().plus(chain.meanService().squared()))
        .smoothTime(
            this::sojournTransform,
            () -> Ball.ZERO,
            this::sharpness,
            chain.meanService().value(),
            ShiftedInversion.ofTime(
                s -> sojournTransform(s).complement(), this::sojournDecay, this::tailSharpness));
  }

  /** Returns the rate at which the sojourn's tail falls: that of the service or of the wait. */
  public double sojournDecay() {
    double service = chain.deathRate(1).value();
    return chain.isLimited()
        ? service
        : Math.min(service, fullRate().minus(chain.lambda()).value());
  }

  public PowerSeries sojournMoments(int order) {
    return PowerSeries.ofMoments(order, this::waitMoment)
        .times(PowerSeries.erlang(order, 1, chain.deathRate(1)));
  }

  public Ball sojournTransform(Ball s) {
    return waitTransform(s).times(chain.deathRate(1).phaseTransform(s));
  }

  public CountTable occupancy() {
    return occupancy.get();
  }

  public CountTable waiting() {
    return occupancy.get().excess(chain.servers(), chain.capacity());
  }

  private Ball fullRate() {
    return chain.deathRate(chain.servers());
  }

  private Ball waitMoment(int n) {
    return ahead.get().risingMoment(n).over(fullRate().pow(n));
  }

  private Ball waitVariance() {
    return ahead.get().moment(1).plus(ahead.get().variance()).over(fullRate().squared());
  }

  private Ball waitTransform(Ball s) {
    return positiveWaitTransform(s).plus(ahead.get().pmf(0));
  }

  /** Returns E[exp(−sW); W &gt; 0]. */
  private Ball positiveWaitTransform(Ball s) {
    Ball phase = fullRate().phaseTransform(s);
    Ball ratio = phase.times(chain.odds(chain.servers()));
    Ball sum =
        chain.isLimited()
            ? ratio.geometricSum(chain.capacity() - chain.servers())
            : ratio.complement().reciprocal();
    return ahead.get().pmf(1).times(phase).times(sum);
  }

  /** In a queue that is often full, the wait is near a long Erlang time, with a steep rise. */
  private double sharpness(double t) {
    return sharpness(t, passage.get().reach());
  }

  /** The far tail is that of a full queue, however seldom it is full. */
  private double tailSharpness(double t) {
    return sharpness(t, chain.capacity());
  }

  private double sharpness(double t, int longest) {
    int room = chain.isLimited() ? Math.max(0, longest - chain.servers()) : 0;
    return Math.sqrt(Math.min(fullRate().times(t).value(), 64.0 * room));
  }
}
