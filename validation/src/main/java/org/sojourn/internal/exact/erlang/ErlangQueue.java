package org.sojourn.internal.exact.erlang;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.internal.exact.transform.ShiftedInversion;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** The E_l/E_k/1 queue, by the factorisation of its random walk. */
public final class ErlangQueue extends StationSolver {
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
              Statistic.RENEWALS,
              Statistic.RENEWALS_VARIANCE_RATE,
              Statistic.EMPTY),
          network -> SingleNode.of(network).flatMap(ErlangQueue::bind));

  /** The most phases in a gap or a service. */
  public static final int MAX_PHASES = 1_000;

  /** Where the wait's series falls by this exponent a term, 1 minus the roots' product cancels. */
  private static final double RARE_WAITS = 4;

  private final ErlangWalk walk;
  private final MorimuraSeries series;
  private final WienerHopfRoots roots;
  private final WienerHopfRoots mirroredRoots;
  private final LadderSums sums;
  private final List<Ball> idlePhases = new ArrayList<>();

  public ErlangQueue(ErlangWalk walk) {
    this.walk = walk;
    series = new MorimuraSeries(walk);
    roots = new WienerHopfRoots(walk);
    mirroredRoots = new WienerHopfRoots(walk.mirrored());
    sums = LadderSums.of(walk);
  }

  private static Optional<Solver> bind(SingleNode node) {
    if (!node.hasUnlimitedQueue() || node.servers() != 1 || !node.isErlang() || node.isMarkov()) {
      return Optional.empty();
    }
    return Optional.of(
        node.maxPhases() <= MAX_PHASES
            ? new ErlangQueue(ErlangWalk.of(node))
            : Solver.beyondLimit(MAX_PHASES + " phases"));
  }

  @Override
  protected Marginal marginal(Variable variable) {
    Marginal law = new Marginal(sums.method());
    return switch (variable) {
      case SERVED -> served(law);
      case BUSY_PERIOD -> cycleTime(law, CycleSum.SERVICES);
      case BUSY_CYCLE -> cycleTime(law, CycleSum.GAPS);
      case IDLE_PERIOD ->
          positiveTime(
                  new Marginal(roots.method()),
                  this::idleTransform,
                  tail(this::idleTransform, walk.a()::value))
              .moments(this::idleMoment);
      case WAIT ->
          law.smoothTime(
                  this::waitTransform, this::noWait, this::sharpness, typicalTime(), waitTail())
              .moments(n -> waitMoments(n).lastMoment())
              .variance(() -> sums.waitCumulant(2));
      case SOJOURN ->
          positiveTime(law, this::sojournTransform, tail(this::sojournTransform, this::waitDecay))
              .moments(
                  n -> waitMoments(n).times(PowerSeries.erlang(n, walk.k(), walk.b())).lastMoment())
              .variance(() -> sums.waitCumulant(2).plus(walk.meanService().over(walk.b())));
      case IN_QUEUE -> law.mean(() -> sums.waitCumulant(1).over(walk.meanGap()));
      case IN_SYSTEM ->
          law.mean(() -> sums.waitCumulant(1).over(walk.meanGap()).plus(walk.load()))
              .atZero(walk::load);
      default -> Marginal.unknown();
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double t) {
    return switch (statistic) {
      case RENEWALS ->
          Optional.of(renewals(t, s -> cycleComplement(CycleSum.GAPS, s), this::sharpness));
      case RENEWALS_VARIANCE_RATE -> {
        Ball mean = cycleMoment(CycleSum.GAPS, 1);
        yield Optional.of(
            renewalsVarianceRate(mean, cycleMoment(CycleSum.GAPS, 2).minus(mean.squared())));
      }
      case EMPTY ->
          walk.l() == 1
              ? Optional.of(
                  empty(t, walk.a(), s -> cycleComplement(CycleSum.SERVICES, s), this::sharpness))
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  private Marginal served(Marginal law) {
    CycleSum count = CycleSum.CUSTOMERS;
    return law.moments(n -> cycleMoment(count, n))
        .variance(this::servedVariance)
        .longCount(
            n -> n == 0 ? Ball.ZERO : series.survival(n - 1).minus(series.survival(n)),
            n -> n == 0 ? Ball.ZERO : series.survival(n).complement(),
            series::survival,
            s -> cycleTransform(count, s),
            ShiftedInversion.ofCount(s -> cycleComplement(count, s), walk::decay))
        .transform(s -> realTransform(count, s));
  }

  private Marginal cycleTime(Marginal law, CycleSum variable) {
    return positiveTime(law, s -> cycleTransform(variable, s), cycleTail(variable))
        .moments(n -> cycleMoment(variable, n))
        .transform(s -> realTransform(variable, s));
  }

  private Marginal positiveTime(
      Marginal law, UnaryOperator<Ball> transform, ShiftedInversion tail) {
    return law.smoothTime(transform, () -> Ball.ZERO, this::sharpness, typicalTime(), tail);
  }

  private ShiftedInversion tail(UnaryOperator<Ball> transform, DoubleSupplier decay) {
    return ShiftedInversion.ofTime(s -> transform.apply(s).complement(), decay, this::sharpness);
  }

  /** A cycle lasts for at least one gap, so its tail falls no faster than a gap's. */
  private ShiftedInversion cycleTail(CycleSum variable) {
    double limit = variable == CycleSum.GAPS ? walk.a().value() : Double.POSITIVE_INFINITY;
    return ShiftedInversion.ofTime(
        s -> cycleComplement(variable, s),
        () -> Math.min(walk.relaxationRate(), limit),
        this::sharpness);
  }

  private ShiftedInversion waitTail() {
    return ShiftedInversion.ofTime(this::waitComplement, this::waitDecay, this::sharpness)
        .positiveWith(() -> sums.exponent(CycleSum.CUSTOMERS, 0).at(0).negate().expm1().negate());
  }

  /** Returns the pole of the wait's transform that is nearest to 0. */
  private double waitDecay() {
    return roots.stationary().get(0).times(walk.b()).value();
  }

  private Ball waitComplement(Ball s) {
    return series.waitTermDecay(s) >= RARE_WAITS
        ? series.waitComplement(s)
        : waitTransform(s).complement();
  }

  private Ball sojournTransform(Ball s) {
    return waitTransform(s).times(serviceTransform(s));
  }

  private double typicalTime() {
    return walk.meanService().value();
  }

  /**
   * Every time here is a sum of phases, whose law has no feature narrower than √(t/rate); and the
   * ripples of single gaps and services have died out after about as many customers as phases.
   */
  private double sharpness(double t) {
    double phases = walk.a().plus(walk.b()).times(t).value();
    return Math.min(Math.sqrt(phases), 1.5 * Math.max(walk.l(), walk.k()));
  }

  /** Reads E[exp(tV)] = 1 + (M(t) − 1)·exp(exponent), M being that of one customer's share of V. */
  private Ball cycleMoment(CycleSum variable, int n) {
    PowerSeries share =
        switch (variable) {
          case SERVICES -> PowerSeries.erlang(n, walk.k(), walk.b());
          case GAPS -> PowerSeries.erlang(n, walk.l(), walk.a());
          case CUSTOMERS -> PowerSeries.exponential(n, 1);
        };
    return PowerSeries.of(n - 1, i -> share.at(i + 1))
        .convolution(sums.exponent(variable, n - 1).exp(), n - 1)
        .times(Ball.factorial(n));
  }

  private Ball servedVariance() {
    PowerSeries exponent = sums.exponent(CycleSum.CUSTOMERS, 1);
    return exponent.at(0).exp().times(exponent.at(1).times(2).minus(exponent.at(0).expm1()));
  }

  private Ball cycleTransform(CycleSum variable, Ball s) {
    return cycleComplement(variable, s).complement();
  }

  /** Returns 1 − E[exp(−sV)] from whichever of the two factors has fewer roots. */
  private Ball cycleComplement(CycleSum variable, Ball s) {
    Ball logZ = variable == CycleSum.CUSTOMERS ? s.negate() : Ball.ZERO;
    Ball onServices = variable == CycleSum.SERVICES ? s : Ball.ZERO;
    Ball onGaps = variable == CycleSum.GAPS ? s : Ball.ZERO;
    Ball onTime = onServices.plus(onGaps);
    return walk.l() <= walk.k()
        ? mirroredRoots.factor(logZ, onTime, onGaps)
        : logOfShare(variable, s).expm1().over(roots.factor(logZ, onTime, onServices)).negate();
  }

  /** Returns the logarithm of the transform of one customer's share of V. */
  private Ball logOfShare(CycleSum variable, Ball s) {
    return switch (variable) {
      case SERVICES -> s.over(walk.b()).log1p().times(-walk.k());
      case GAPS -> s.over(walk.a()).log1p().times(-walk.l());
      case CUSTOMERS -> s.negate();
    };
  }

  /**
   * Returns E[exp(−sV)] for real s. The roots give 1 minus it, so a small one comes from the series
   * instead, for the queue whose phases the factor exp(−sV) has quickened.
   */
  private Ball realTransform(CycleSum variable, Ball s) {
    Ball share = logOfShare(variable, s).exp();
    if (share.value() > 0.5) {
      return cycleTransform(variable, s);
    }
    Ball a = variable == CycleSum.GAPS ? walk.a().plus(s) : walk.a();
    Ball b = variable == CycleSum.SERVICES ? walk.b().plus(s) : walk.b();
    return new MorimuraSeries(new ErlangWalk(walk.l(), a, walk.k(), b)).generatingFunction(share);
  }

  private Ball noWait() {
    return sums.exponent(CycleSum.CUSTOMERS, 0).at(0).negate().exp();
  }

  private PowerSeries waitMoments(int order) {
    return PowerSeries.ofMoments(order, sums::waitCumulant).withoutConstant().exp();
  }

  private Ball waitTransform(Ball s) {
    if (walk.l() == 1) {
      // The Pollaczek–Khinchine formula needs none of the k roots.
      Ball backlog = logOfShare(CycleSum.SERVICES, s).expm1().times(walk.a()).over(s);
      return walk.load().complement().over(backlog.plus(1));
    }
    Ball offset = s.over(walk.b());
    Ball product = offset.plus(1).pow(walk.k());
    for (Ball delta : roots.stationary()) {
      product = product.over(offset.over(delta).plus(1));
    }
    return product;
  }

  private Ball serviceTransform(Ball s) {
    return walk.b().phaseTransform(s).pow(walk.k());
  }

  private Ball idleTransform(Ball s) {
    Ball phase = walk.a().phaseTransform(s);
    Ball sum = Ball.ZERO;
    for (int j = walk.l(); j >= 1; j--) {
      sum = sum.plus(idlePhases().get(j - 1)).times(phase);
    }
    return sum.orIfTighter(idleGeneratingFunction(phase));
  }

  /** Returns E[wᴶ] = 1 − Π (1 − uw) over the mirrored roots u, J being the phases that remain. */
  private Ball idleGeneratingFunction(Ball w) {
    Ball product = Ball.ONE;
    for (Ball delta : mirroredRoots.stationary()) {
      product = product.times(delta.complement().times(w).complement());
    }
    return product.complement();
  }

  private Ball idleMoment(int n) {
    Ball sum = Ball.ZERO;
    for (int j = 1; j <= walk.l(); j++) {
      sum = sum.plus(idlePhases().get(j - 1).times(Ball.rising(j, n)));
    }
    // With many phases the product's own series is the tighter, until high orders cancel in it.
    PowerSeries log = PowerSeries.erlang(n - 1, 1, Ball.ONE).log().times(Ball.of(walk.l()));
    for (Ball delta : mirroredRoots.stationary().subList(1, walk.l())) {
      log = log.plus(PowerSeries.linear(n - 1, delta, Ball.of(-1)).log());
    }
    return sum.orIfTighter(log.exp().lastMoment().real().times(n)).over(walk.a().pow(n));
  }

  /**
   * Returns the chances that 1, …, l phases of a gap remain when the queue empties, from their
   * generating function on the unit circle, since multiplying it out would cancel.
   */
  private List<Ball> idlePhases() {
    int l = walk.l();
    if (idlePhases.isEmpty()) {
      Ball[] circle = new Ball[l];
      Ball[] values = new Ball[l];
      for (int i = 0; i < l; i++) {
        circle[i] = Ball.complex(0, 2 * Math.PI * (2 * i > l ? i - l : i) / l).exp();
        values[i] = idleGeneratingFunction(circle[i]);
      }
      for (int j = 1; j <= l; j++) {
        Ball sum = Ball.ZERO;
        for (int i = 0; i < l; i++) {
          sum = sum.plus(values[i].times(circle[Math.floorMod(-i * j, l)]));
        }
        idlePhases.add(sum.real().over(l));
      }
    }
    return idlePhases;
  }
}
