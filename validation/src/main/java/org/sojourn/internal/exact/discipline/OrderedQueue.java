package org.sojourn.internal.exact.discipline;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.birthdeath.BirthDeath;
import org.sojourn.internal.exact.solver.Marginal;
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
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

/** The moments of the times at M/G/1 and M/M/c, by class and under each order of service. */
public final class OrderedQueue extends StationSolver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.declaring(
              Visitors.DISCIPLINES,
              Set.of(Feature.CLASSES, Feature.BATCHES),
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.IN_SYSTEM,
                  Variable.WAIT,
                  Variable.SOJOURN)),
          OrderedQueue::bind);

  private static final String BUSY_METHOD = "Takács's equation for whole batches";
  private static final String HEAVY_TAIL = "the service time has too few finite moments";

  private final Visitors visitors;
  private final List<PoissonStream> streams;

  /** The streams that the metrics are about. */
  private final List<PoissonStream> asked;

  private final Optional<WaitMoments> moments;

  private OrderedQueue(
      Visitors visitors,
      List<PoissonStream> streams,
      List<PoissonStream> asked,
      Optional<WaitMoments> moments) {
    this.visitors = visitors;
    this.streams = streams;
    this.asked = asked;
    this.moments = moments;
  }

  private static Optional<Solver> bind(Network network) {
    Visitors visitors = Visitors.at(network, 0);
    boolean isErlangDelay =
        visitors.hasOneServiceRate()
            && !network.has(Feature.BATCHES)
            && visitors.servers() <= BirthDeath.MAX_STATES;
    if (network.features().isEmpty()
        || !network.isSingleVisit()
        || !network.hasPoissonArrivals()
        || visitors.capacity() != Node.INFINITE
        || network.service(0).mean() == 0
        || !(visitors.servers() == 1 || isErlangDelay)) {
      return Optional.empty();
    }
    List<PoissonStream> streams = network.classes().stream().map(PoissonStream::of).toList();
    Optional<WaitMoments> moments =
        visitors.servers() == 1 ? ofOneServer(visitors, streams) : ofManyServers(visitors, streams);
    return Optional.of(
        Scope.each(
            network,
            scope ->
                new OrderedQueue(
                    visitors,
                    streams,
                    scope.classes().stream()
                        .map(each -> streams.get(network.classes().indexOf(each)))
                        .toList(),
                    moments)));
  }

  private static Optional<WaitMoments> ofOneServer(Visitors visitors, List<PoissonStream> streams) {
    Discipline discipline = visitors.discipline();
    if (!keepsEachClassInOrder(visitors) && !arriveSingly(streams)) {
      boolean isBlind =
          visitors.isUninterrupted() && !visitors.looksAtService() && streams.size() == 1;
      return isBlind ? Optional.of(DerivedWaits.meanOfAnyOrder(streams)) : Optional.empty();
    }
    return switch (discipline) {
      case FCFS, LCFS, PRIORITY, PREEMPTIVE_PRIORITY, PREEMPTIVE_LCFS ->
          Optional.of(new OvertakingWaits(streams, discipline));
      case RANDOM -> Optional.of(DerivedWaits.randomOrder(streams));
      case SJF, SRPT ->
          Optional.of(
              new SizeBasedWaits(
                  streams, visitors.network().service(0), discipline == Discipline.SRPT));
      case PS ->
          visitors.hasOneServiceRate()
              ? Optional.of(new SharedWaits(PoissonStream.sum(streams, PoissonStream::load)))
              : Optional.empty();
    };
  }

  private static Optional<WaitMoments> ofManyServers(
      Visitors visitors, List<PoissonStream> streams) {
    int servers = visitors.servers();
    return switch (visitors.discipline()) {
      case FCFS, LCFS, PRIORITY ->
          Optional.of(
              DerivedWaits.manyServers(
                  streams, servers, fast -> new OvertakingWaits(fast, visitors.discipline())));
      case RANDOM ->
          Optional.of(DerivedWaits.manyServers(streams, servers, DerivedWaits::randomOrder));
      case PREEMPTIVE_PRIORITY -> Optional.of(DerivedWaits.preemptiveManyServers(streams, servers));
      case SJF, SRPT, PREEMPTIVE_LCFS, PS -> Optional.empty();
    };
  }

  private static boolean keepsEachClassInOrder(Visitors visitors) {
    return visitors.discipline() == Discipline.FCFS || visitors.hasPriorities();
  }

  private static boolean arriveSingly(List<PoissonStream> streams) {
    return streams.stream().allMatch(each -> each.size().isSingle());
  }

  @Override
  protected Marginal marginal(Variable variable) {
    return switch (variable) {
      case WAIT -> moments.map(this::waitingTime).orElseGet(Marginal::unknown);
      case SOJOURN ->
          moments.map(known -> averaged(known, known::sojournMoment)).orElseGet(Marginal::unknown);
      case IN_SYSTEM -> moments.map(this::present).orElseGet(Marginal::unknown);
      default ->
          asked.size() == streams.size() && !arriveSingly(streams)
              ? cycle(variable)
              : Marginal.unknown();
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double argument) {
    return Optional.empty();
  }

  private Marginal waitingTime(WaitMoments known) {
    Marginal law = averaged(known, known::waitMoment);
    if (!visitors.isUninterrupted() || !arriveSingly(asked)) {
      return law;
    }
    int servers = visitors.servers();
    return law.by("the chance that every server is busy")
        .atZero(
            () ->
                servers == 1
                    ? load()
                    : DerivedWaits.occupancy(streams, servers).survival(servers - 1));
  }

  /** Averages the moments of each class over the customers. */
  private Marginal averaged(WaitMoments known, BiFunction<PoissonStream, Integer, Ball> moment) {
    Ball rate = PoissonStream.sum(asked, PoissonStream::customerRate);
    return new Marginal(known.method())
        .momentsUpTo(
            known.highestOrder(),
            n ->
                asked.size() == 1
                    ? moment.apply(asked.get(0), n)
                    : PoissonStream.sum(
                            asked, own -> own.customerRate().times(moment.apply(own, n)))
                        .over(rate))
        .infiniteFrom(asked.stream().mapToDouble(known::tailIndex).min().orElseThrow(), HEAVY_TAIL);
  }

  /**
   * Those of its class whom a customer leaves behind arrived during its stay (Haji and Newell,
   * 1971).
   */
  private Marginal present(WaitMoments known) {
    if (visitors.servers() > 1
        || asked.size() > 1
        || !arriveSingly(asked)
        || !keepsEachClassInOrder(visitors)) {
      return Marginal.unknown();
    }
    return averaged(
        known,
        (own, n) ->
            PowerSeries.ofMoments(n, k -> known.sojournMoment(own, k))
                .stretched(own.rate())
                .ofCount()
                .lastMoment());
  }

  /** One server's cycles do not depend on the order. A busy period clears one batch's work. */
  private Marginal cycle(Variable variable) {
    Ball batches = PoissonStream.sum(streams, PoissonStream::rate);
    IntFunction<PowerSeries> busy =
        n -> {
          PowerSeries work =
              streams.stream()
                  .map(each -> each.batchWork(n).times(each.rate().over(batches)))
                  .reduce(PowerSeries::plus)
                  .orElseThrow();
          return new DelayCycle(streams, n).clearing(work);
        };
    Marginal law =
        new Marginal(BUSY_METHOD).infiniteFrom(PoissonStream.tailIndex(streams), HEAVY_TAIL);
    return switch (variable) {
      case BUSY_PERIOD -> law.moments(n -> busy.apply(n).lastMoment());
      case BUSY_CYCLE ->
          law.moments(n -> busy.apply(n).times(PowerSeries.erlang(n, 1, batches)).lastMoment());
      case SERVED ->
          law.mean(
              () ->
                  PoissonStream.sum(streams, PoissonStream::customerRate)
                      .over(batches.times(load().complement())));
      default -> Marginal.unknown();
    };
  }

  private Ball load() {
    return PoissonStream.sum(streams, PoissonStream::load);
  }
}
