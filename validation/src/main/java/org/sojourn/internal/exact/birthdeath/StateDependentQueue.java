package org.sojourn.internal.exact.birthdeath;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.internal.exact.solver.Visitors;
import org.sojourn.model.Discipline;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

/**
 * One queue with exponential patience, balking, finite sources or a capacity, in any combination.
 *
 * <p>The counts hold under any order that does not look at the service required. In a symmetric
 * queue they hold for any law of service, and they never depend on the law of a source's time
 * outside (Kelly, 1979, chapter 3). The laws of the times need first come, first served.
 */
public final class StateDependentQueue extends StationSolver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.declaring(
              Visitors.DISCIPLINES,
              Set.of(Feature.CLASSES, Feature.PATIENCE, Feature.BALKING, Feature.FINITE_SOURCES),
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.IDLE_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN,
                  Variable.QUEUE_TIME),
              Statistic.ENTRIES,
              Statistic.THROUGHPUT,
              Statistic.LOSS,
              Statistic.ABANDONMENT,
              Statistic.SERVICE_LEVEL),
          StateDependentQueue::bind);

  private static final String METHOD = "birth–death balance";
  private static final String STAGES = "birth–death balance and the stages of the wait";

  private final Visitors visitors;
  private final StateDependentChain chain;
  private final StateDependentChain.Solution solution;
  private final CountTable occupancy;
  private final Ball offered;
  private final Ball joined;
  private final Supplier<FirstComeWait> firstCome = Memoized.of(this::firstCome);
  private final Supplier<CountTable> waiting = Memoized.of(this::waiting);

  private StateDependentQueue(
      Visitors visitors, StateDependentChain chain, StateDependentChain.Solution solution) {
    this.visitors = visitors;
    this.chain = chain;
    this.solution = solution;
    occupancy = solution.occupancy();
    offered = chain.sources() == Node.INFINITE ? chain.rate() : average(chain::offered);
    joined = average(chain::birthRate);
  }

  private static Optional<Solver> bind(Network network) {
    Visitors visitors = Visitors.at(network, 0);
    if (network.features().isEmpty() || !network.isSingleVisit() || !isBirthDeath(visitors)) {
      return Optional.empty();
    }
    ClassTraffic any = visitors.classes().get(0);
    Scope all = new Scope(network, 0, network.classes());
    Ball rate = all.sum(Flows::batchRate);
    Ball meanService =
        visitors.hasOneServiceRate() || all.commonService().isPresent()
            ? Flows.meanService(any, 0)
            : all.sum((each, j) -> Flows.batchRate(each, j).times(Flows.meanService(each, j)))
                .over(rate);
    Ball impatience =
        any.patience(0).map(law -> Ball.rounded(law.mean()).reciprocal()).orElse(Ball.ZERO);
    StateDependentChain chain =
        new StateDependentChain(
            rate,
            network.node(0).sources(),
            any.balking(0),
            visitors.capacity(),
            visitors.servers(),
            meanService,
            impatience);
    Supplier<Solver> solver =
        Memoized.of(
            () ->
                chain
                    .solve()
                    .map(solution -> new StateDependentQueue(visitors, chain, solution).byClass())
                    .orElse(Solver.beyondLimit(CountTable.MAX_SIZE + " states of a stable queue")));
    return Optional.of(metric -> solver.get().solve(metric));
  }

  private static boolean isBirthDeath(Visitors visitors) {
    Network network = visitors.network();
    ClassTraffic any = visitors.classes().get(0);
    boolean isPoisson =
        visitors.classes().stream().allMatch(each -> each.gaps(0).orElseThrow().isExponential());
    boolean hasSources = network.has(Feature.FINITE_SOURCES);
    return (isPoisson || (hasSources && visitors.hasOneServiceRate()))
        && (visitors.isSymmetric() || (visitors.hasOneServiceRate() && !visitors.looksAtService()))
        && network.service(0).mean() > 0
        && visitors.agreeOn(each -> each.balking(0))
        && visitors.agreeOn(each -> each.patience(0))
        && any.patience(0)
            .map(law -> law.isExponential() && visitors.isUninterrupted())
            .orElse(true);
  }

  private Solver byClass() {
    return Scope.each(visitors.network(), scope -> scope.hasEveryone() ? this : oneClass(scope));
  }

  /** Poisson arrivals of every class find the same queue, and are then treated alike or by rank. */
  private Solver oneClass(Scope scope) {
    boolean isUnlimited = chain.capacity() == Node.INFINITE && chain.balking().isEmpty();
    if (visitors.discipline() == Discipline.PRIORITY
        && isUnlimited
        && !chain.impatience().isZero()) {
      return new ImpatientPriorities(scope, chain, occupancy);
    }
    boolean isAlike = !visitors.hasPriorities() && visitors.hasOneServiceRate();
    return metric -> {
      Variable variable = metric.variable();
      boolean isOfOneCustomer =
          variable == null
              ? metric.statistic() == Statistic.ABANDONMENT
                  || metric.statistic() == Statistic.SERVICE_LEVEL
              : !variable.isPerCycle() && !variable.isTimeWeighted();
      return metric.statistic() == Statistic.LOSS || (isAlike && isOfOneCustomer)
          ? solve(metric)
          : Optional.empty();
    };
  }

  @Override
  protected Marginal marginal(Variable variable) {
    return switch (variable) {
      case IN_SYSTEM -> occupancy.marginal(METHOD);
      case IN_QUEUE -> waiting.get().marginal(METHOD);
      case IDLE_PERIOD ->
          visitors.classes().get(0).gaps(0).orElseThrow().isExponential()
              ? Marginal.exponential(chain.birthRate(0), METHOD)
              : perCycle(occupancy.pmf(0));
      case BUSY_PERIOD -> perCycle(occupancy.survival(0));
      case BUSY_CYCLE -> perCycle(Ball.ONE);
      case SERVED -> perCycle(throughput());
      case WAIT, SOJOURN, QUEUE_TIME -> time(variable);
      default -> Marginal.unknown();
    };
  }

  private Marginal time(Variable variable) {
    if (isFirstCome()) {
      return switch (variable) {
        case WAIT -> firstCome.get().waitOfServed(STAGES);
        case SOJOURN -> firstCome.get().sojourn(STAGES, chain.meanService());
        default -> firstCome.get().queueTime(STAGES);
      };
    }
    Marginal law = new Marginal(METHOD + " and Little's law");
    if (variable == Variable.QUEUE_TIME || chain.impatience().isZero()) {
      law.mean(
          () -> (variable == Variable.SOJOURN ? occupancy : waiting.get()).moment(1).over(joined));
    }
    return variable == Variable.WAIT && chain.impatience().isZero() && visitors.isUninterrupted()
        ? law.atZero(
            () -> average(n -> n < chain.servers() ? Ball.ZERO : chain.birthRate(n)).over(joined))
        : law;
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double x) {
    return switch (statistic) {
      case THROUGHPUT -> Optional.of(Accuracy.moment(throughput(), METHOD));
      case LOSS -> share(average(n -> chain.offered(n).times(chain.refusal(n))));
      case ABANDONMENT -> share(chain.impatience().times(waiting.get().moment(1)));
      case SERVICE_LEVEL -> serviceLevel(x);
      case ENTRIES ->
          Optional.of(Accuracy.moment(upFrom(x - 1).plus(upFrom(x)).over(upFrom(0)), METHOD));
      default -> Optional.empty();
    };
  }

  private Optional<ExactValue> serviceLevel(double t) {
    if (isFirstCome()) {
      return Optional.of(Accuracy.probability(firstCome.get().serviceLevel(t), STAGES));
    }
    return t == 0 && visitors.isUninterrupted() ? share(startedAtOnce()) : Optional.empty();
  }

  private boolean isFirstCome() {
    return visitors.discipline() == Discipline.FCFS && visitors.network().hasQueue(0);
  }

  private Optional<ExactValue> share(Ball rate) {
    return Optional.of(Accuracy.probability(rate.over(offered), METHOD));
  }

  private Marginal perCycle(Ball perUnitOfTime) {
    return new Marginal(METHOD).mean(() -> perUnitOfTime.over(upFrom(0)));
  }

  /** Returns the rate of steps from n to n + 1, which is also that of the steps back. */
  private Ball upFrom(double n) {
    return n < 0 ? Ball.ZERO : occupancy.pmf(n).times(chain.birthRate((int) n));
  }

  private Ball throughput() {
    Ball busy =
        chain.servers() == Node.INFINITE
            ? occupancy.moment(1)
            : average(n -> Ball.of(Math.min(n, chain.servers())));
    return busy.over(chain.meanService());
  }

  private Ball startedAtOnce() {
    return average(n -> n < chain.servers() ? chain.birthRate(n) : Ball.ZERO);
  }

  /** Returns the mean of a function of the number present that is constant from the last state. */
  private Ball average(IntFunction<Ball> function) {
    int last = solution.last();
    Ball sum = occupancy.survival(last).times(function.apply(last));
    for (int n = last; n >= 0; n--) {
      sum = sum.plus(occupancy.pmf(n).times(function.apply(n)));
    }
    return sum;
  }

  private CountTable waiting() {
    return chain.servers() >= solution.last()
        ? new CountTable(List.of(Ball.ONE), Ball.ZERO)
        : occupancy.excess(chain.servers(), solution.last());
  }

  private FirstComeWait firstCome() {
    List<Ball> behind =
        IntStream.rangeClosed(chain.servers(), solution.last())
            .mapToObj(n -> upFrom(n).over(offered))
            .toList();
    return new FirstComeWait(
        startedAtOnce().over(offered),
        behind,
        solution.ratio(),
        chain.deathRate(chain.servers()),
        chain.impatience());
  }
}
