package org.sojourn.internal.exact.discipline;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.birthdeath.BirthDeath;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.model.Discipline;
import org.sojourn.model.Node;

/** The moments of the wait that are multiples of those in another queue. */
final class DerivedWaits {
  private DerivedWaits() {}

  /**
   * M/G/1 in random order: the second moment is 2/(2 − ρ) times that under first come (Takács,
   * 1963).
   */
  static WaitMoments randomOrder(List<PoissonStream> streams) {
    WaitMoments firstCome = new OvertakingWaits(streams, Discipline.FCFS);
    Ball factor = PoissonStream.sum(streams, PoissonStream::load).over(2).complement().reciprocal();
    return new Independent(
        "Takács's moments of the wait in random order",
        2,
        PoissonStream.tailIndex(streams) - 1,
        (own, n) -> firstCome.waitMoment(own, n).times(n == 1 ? Ball.ONE : factor));
  }

  /**
   * One class has the same counts, and so the same mean wait, under any order that ignores its
   * services.
   */
  static WaitMoments meanOfAnyOrder(List<PoissonStream> streams) {
    WaitMoments firstCome = new OvertakingWaits(streams, Discipline.FCFS);
    return new Independent(
        firstCome.method(), 1, PoissonStream.tailIndex(streams) - 1, firstCome::waitMoment);
  }

  /**
   * M/M/c without interruption. While all are busy the servers act as one that is c times as fast,
   * so only the chance of waiting differs from that queue's (Davis, 1966).
   */
  static WaitMoments manyServers(
      List<PoissonStream> streams,
      int servers,
      Function<List<PoissonStream>, WaitMoments> oneServer) {
    List<PoissonStream> fast = streams.stream().map(each -> each.faster(servers)).toList();
    WaitMoments single = oneServer.apply(fast);
    Supplier<Ball> factor =
        Memoized.of(
            () ->
                occupancy(streams, servers)
                    .survival(servers - 1)
                    .over(PoissonStream.sum(fast, PoissonStream::load)));
    return new Independent(
        "Erlang's delay formula and " + single.method(),
        single.highestOrder(),
        Double.POSITIVE_INFINITY,
        (own, n) -> single.waitMoment(fast.get(streams.indexOf(own)), n).times(factor.get()));
  }

  /**
   * M/M/c with pre-emptive priorities. Each priority and those above it form an M/M/c queue of
   * their own, and a mean is the difference of two such (Buzen and Bondi, 1983).
   */
  static WaitMoments preemptiveManyServers(List<PoissonStream> streams, int servers) {
    return new Independent(
        "Erlang's delay formula for each priority and those above it",
        1,
        Double.POSITIVE_INFINITY,
        (own, n) ->
            meanWaiting(with(streams, other -> other <= own.priority()), servers)
                .minus(meanWaiting(with(streams, other -> other < own.priority()), servers))
                .over(
                    PoissonStream.sum(
                        with(streams, other -> other == own.priority()), PoissonStream::rate)));
  }

  static CountTable occupancy(List<PoissonStream> streams, int servers) {
    Ball rate = PoissonStream.sum(streams, PoissonStream::rate);
    return new BirthDeath(rate, streams.get(0).moments().apply(1), servers, Node.INFINITE)
        .occupancy();
  }

  private static Ball meanWaiting(List<PoissonStream> streams, int servers) {
    return streams.isEmpty()
        ? Ball.ZERO
        : occupancy(streams, servers).excess(servers, Node.INFINITE).moment(1);
  }

  private static List<PoissonStream> with(List<PoissonStream> streams, IntPredicate priorities) {
    return streams.stream().filter(each -> priorities.test(each.priority())).toList();
  }

  /**
   * A wait that is independent of the customer's own service, or of which only the mean is known.
   */
  private record Independent(
      String method,
      int highestOrder,
      double index,
      BiFunction<PoissonStream, Integer, Ball> moment)
      implements WaitMoments {
    @Override
    public double tailIndex(PoissonStream own) {
      return index;
    }

    @Override
    public Ball waitMoment(PoissonStream own, int n) {
      return moment.apply(own, n);
    }
  }
}
