package org.sojourn.internal.exact.phasetype;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.CycleMeans;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.ServiceLaw;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;

/**
 * PH/PH/c: the laws of the counts, the wait and the sojourn, and a cycle's means. With one server,
 * also the moments of a cycle.
 */
public final class PhaseTypeQueue extends StationSolver {
  private static final Capabilities CAPABILITIES =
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
          Statistic.ENTRIES);

  /** The queues whose gaps and services are both Erlang times. */
  public static final SolverFamily ERLANG_FAMILY = family(true);

  /** All others. */
  public static final SolverFamily FAMILY = family(false);

  private static final int MAX_STATES = 300;
  private static final int MAX_SERVERS = 1_000;

  /** The work is that of one inversion for each server. */
  private static final long MAX_WORK = 3_000_000_000L;

  /** The most phases of a gap and a service together for the wait of one server. */
  private static final int MAX_PHASES = 400;

  private static final String LIMIT =
      "m = l·C(c + k − 1, c) ≤ " + MAX_STATES + ", c ≤ " + MAX_SERVERS + " and c·m³ ≤ " + MAX_WORK;
  private static final String METHOD = "matrix-geometric solution";
  private static final String AGE_METHOD = "phase-type law of the age process";

  private final SingleNode node;
  private final Ball unit;
  private final boolean hasLevels;
  private final Supplier<PhaseLevels> levels;
  private final Supplier<MatrixGeometric> cycle;
  private final Supplier<AgeProcess> age;
  private final Supplier<CycleMoments> cycleMoments;
  private final Supplier<PhaseLaw> positiveWait;

  /** Takes a node with unlimited room, whose laws are of phase type and have no atom. */
  public PhaseTypeQueue(SingleNode node) {
    this.node = node;
    double mean = node.service().mean();
    unit = Ball.rounded(mean);
    hasLevels = hasLevels(node);
    levels =
        Memoized.of(
            () ->
                new PhaseLevels(
                    PhaseLaw.of(node.gaps(), mean),
                    PhaseLaw.of(node.service(), mean),
                    node.servers()));
    cycle = Memoized.of(() -> new MatrixGeometric(levels.get()));
    age = Memoized.of(() -> new AgeProcess(levels.get()));
    cycleMoments = Memoized.of(() -> new CycleMoments(age.get(), levels.get(), unit));
    positiveWait =
        Memoized.of(
            () ->
                age.get()
                    .positiveWait(
                        node.servers() == 1
                            ? levels.get().service().start()
                            : cycle.get().filling()));
  }

  private static SolverFamily family(boolean isErlang) {
    return new SolverFamily(
        CAPABILITIES,
        network ->
            SingleNode.of(network)
                .filter(node -> node.hasUnlimitedQueue() && node.isErlang() == isErlang)
                .flatMap(PhaseTypeQueue::bind));
  }

  private static Optional<Solver> bind(SingleNode node) {
    long l = PhaseLaw.phases(node.gaps());
    long k = l == 0 ? 0 : PhaseLaw.phases(node.service());
    if (k == 0 || node.isMarkov()) {
      return Optional.empty();
    }
    if (!node.gaps().atoms().isEmpty() || !node.service().atoms().isEmpty()) {
      return Optional.of(Solver.beyondLimit("phase-type laws that are never 0"));
    }
    return Optional.of(
        hasLevels(node) || (node.servers() == 1 && l + k <= MAX_PHASES)
            ? new PhaseTypeQueue(node)
            : Solver.beyondLimit(LIMIT));
  }

  private static boolean hasLevels(SingleNode node) {
    int k = PhaseLaw.phases(node.service());
    if (k > MAX_STATES || node.servers() > MAX_SERVERS) {
      return false;
    }
    double states = PhaseLaw.phases(node.gaps()) * PhaseLevels.layoutCount(k, node.servers());
    return states <= MAX_STATES && node.servers() * Math.pow(states, 3) <= MAX_WORK;
  }

  @Override
  protected Marginal marginal(Variable variable) {
    return switch (variable) {
      case WAIT -> waitingTime();
      case SOJOURN -> sojournTime();
      case IN_SYSTEM -> count(0, Variable.SOJOURN);
      case IN_QUEUE -> count(node.servers(), Variable.WAIT);
      default -> perCycle(variable);
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double n) {
    if (statistic != Statistic.ENTRIES) {
      return Optional.empty();
    }
    return Optional.of(
        hasLevels
            ? Accuracy.moment(
                entries(i -> cycle.get().arrivalsAt((int) i), n, Node.INFINITE), METHOD)
            : Exact.beyondLimit(LIMIT));
  }

  /** Returns the law of the number present beyond the first few, who stay for a time. */
  private Marginal count(int few, Variable time) {
    return hasLevels
        ? new PhaseTypeCounts(cycle, node.servers()).beyond(new Marginal(METHOD), few)
        : beyondLevels().mean(() -> law(time).moment(1).times(node.arrivalRate()));
  }

  private static Marginal beyondLevels() {
    return Marginal.unknown(Exact.beyondLimit(LIMIT).note().orElseThrow()).by(AGE_METHOD);
  }

  private Marginal perCycle(Variable variable) {
    if (variable == Variable.IDLE_PERIOD && node.gaps().isExponential()) {
      return Marginal.exponential(node.arrivalRate(), "Poisson arrivals");
    }
    if (node.servers() > 1) {
      return CycleMeans.marginal(variable, METHOD, this::meansFromLevels);
    }
    if (!hasLevels) {
      return CycleMeans.marginal(variable, AGE_METHOD, this::meansOfOneServer);
    }
    Marginal law = new Marginal(AGE_METHOD);
    return switch (variable) {
      case BUSY_PERIOD -> law.moments(n -> cycleMoments.get().busyPeriod(n));
      case BUSY_CYCLE -> law.moments(n -> cycleMoments.get().busyCycle(n));
      case SERVED ->
          law.moments(n -> cycleMoments.get().served(n))
              .variance(() -> cycleMoments.get().servedVariance());
      case IDLE_PERIOD -> time(() -> cycleMoments.get().idlePeriod(), node.gaps().mean());
      default -> law;
    };
  }

  private CycleMeans meansFromLevels() {
    MatrixGeometric times = cycle.get();
    Ball length = times.timeFrom(0);
    return new CycleMeans(
        length.times(unit),
        times.timeAt(0).over(length),
        times.timeFrom(1).over(length),
        node.arrivalRate());
  }

  private CycleMeans meansOfOneServer() {
    Ball lambda = node.arrivalRate();
    Ball load = lambda.times(new ServiceLaw(node.service()).moment(1));
    return new CycleMeans(waitsInCycle().plus(1).over(lambda), load.complement(), load, lambda);
  }

  private Ball waitsInCycle() {
    return age.get().waits(levels.get().service().start());
  }

  /** Returns P(W &gt; 0). */
  private Ball delayed() {
    if (node.servers() == 1) {
      return waitsInCycle().reciprocal().plus(1).reciprocal();
    }
    return cycle
        .get()
        .delayedArrivals()
        .over(cycle.get().timeFrom(0).times(unit).times(node.arrivalRate()));
  }

  private Ball meanWait() {
    return cycle
        .get()
        .binomialMomentOfQueue(1)
        .over(cycle.get().timeFrom(0))
        .over(node.arrivalRate());
  }

  private double waitError() {
    return age.get().error() + (node.servers() == 1 ? 0 : cycle.get().error());
  }

  private Marginal waitingTime() {
    Supplier<PhaseTime> positive =
        Memoized.of(() -> new PhaseTime(positiveWait.get(), unit, waitError()));
    Supplier<Ball> delayed = Memoized.of(this::delayed);
    Marginal law =
        new Marginal(AGE_METHOD)
            .moments(n -> delayed.get().times(positive.get().moment(n)))
            .transform(
                s ->
                    delayed
                        .get()
                        .complement()
                        .plus(delayed.get().times(positive.get().transform(s))))
            .time(
                t -> t == 0 ? delayed.get() : delayed.get().times(positive.get().survival(t)),
                unit.value() / node.servers());
    return node.servers() == 1 ? law : law.by(METHOD).mean(this::meanWait);
  }

  private Marginal sojournTime() {
    Supplier<PhaseTime> time = Memoized.of(this::findSojourn);
    ServiceLaw service = new ServiceLaw(node.service());
    return time(time, unit.value())
        .variance(() -> law(Variable.WAIT).variance().plus(service.variance()))
        .by(node.servers() == 1 ? AGE_METHOD : METHOD)
        .mean(() -> law(Variable.WAIT).moment(1).plus(service.moment(1)));
  }

  /** The chance of not waiting may have lost its digits, but it counts only beside the other. */
  private PhaseTime findSojourn() {
    Ball delayed = delayed();
    PhaseLaw positive = positiveWait.get();
    double[] start = Arrays.stream(positive.start()).map(p -> p * delayed.value()).toArray();
    PhaseLaw wait = new PhaseLaw(start, positive.moves(), positive.exits());
    PhaseLaw stay = wait.then(levels.get().service(), Math.max(0, delayed.complement().value()));
    return new PhaseTime(stay, unit, waitError() + delayed.relativeError());
  }

  private static Marginal time(Supplier<PhaseTime> law, double typical) {
    Supplier<PhaseTime> time = Memoized.of(law);
    return new Marginal(AGE_METHOD)
        .moments(n -> time.get().moment(n))
        .transform(s -> time.get().transform(s))
        .time(t -> t == 0 ? Ball.ONE : time.get().survival(t), typical);
  }
}
