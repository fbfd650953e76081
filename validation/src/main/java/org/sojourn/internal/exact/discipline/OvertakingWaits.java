package org.sojourn.internal.exact.discipline;

import java.util.List;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.model.Discipline;

/**
 * M/G/1 under first come, last come and priorities, with or without pre-emption (Cobham, 1954;
 * Takács, 1964; Wishart, 1960). Batches are for first come and the priorities.
 */
record OvertakingWaits(List<PoissonStream> streams, Discipline discipline) implements WaitMoments {
  @Override
  public String method() {
    return discipline == Discipline.FCFS ? "Pollaczek–Khinchine formula" : "delay cycles of M/G/1";
  }

  @Override
  public int highestOrder() {
    return Integer.MAX_VALUE;
  }

  /** A moment of the work that is found needs one more moment of the service time. */
  @Override
  public double tailIndex(PoissonStream own) {
    if (discipline == Discipline.PREEMPTIVE_LCFS) {
      return own.law().mean() == 0 ? Double.POSITIVE_INFINITY : PoissonStream.tailIndex(streams);
    }
    return PoissonStream.tailIndex(isPreemptive() ? ahead(own) : streams) - 1;
  }

  @Override
  public Ball waitMoment(PoissonStream own, int n) {
    DelayCycle cycle = new DelayCycle(overtaking(own), n);
    PowerSeries start = cycle.clearing(found(own, n));
    return (isPreemptive() ? start.times(cycle.interruptionsOf(own.service(n))) : start)
        .lastMoment();
  }

  @Override
  public Ball sojournMoment(PoissonStream own, int n) {
    DelayCycle cycle = new DelayCycle(overtaking(own), n);
    PowerSeries service = isPreemptive() ? cycle.clearing(own.service(n)) : own.service(n);
    return cycle.clearing(found(own, n)).times(service).lastMoment();
  }

  private boolean isPreemptive() {
    return discipline == Discipline.PREEMPTIVE_LCFS || discipline == Discipline.PREEMPTIVE_PRIORITY;
  }

  private boolean isLastCome() {
    return discipline == Discipline.LCFS || discipline == Discipline.PREEMPTIVE_LCFS;
  }

  private int rank(PoissonStream stream) {
    return discipline == Discipline.FCFS ? 0 : stream.priority();
  }

  /** Returns the streams whose earlier arrivals go first. */
  private List<PoissonStream> ahead(PoissonStream own) {
    return streams.stream().filter(each -> !isLastCome() && rank(each) <= rank(own)).toList();
  }

  /** Returns those whose later arrivals go first. */
  private List<PoissonStream> overtaking(PoissonStream own) {
    return streams.stream().filter(each -> isLastCome() || rank(each) < rank(own)).toList();
  }

  /**
   * Returns the moment generating function of the work that is present at a customer's arrival and
   * goes before it. That of the streams ahead is a geometric sum of residual batches. To them, a
   * service of any other stream that cannot be interrupted is a vacation, whose remainder adds to
   * it.
   */
  private PowerSeries found(PoissonStream own, int order) {
    List<PoissonStream> ahead = ahead(own);
    List<PoissonStream> vacations =
        streams.stream()
            .filter(each -> !isPreemptive() && !ahead.contains(each))
            .map(PoissonStream::unbatched)
            .toList();
    Ball unblocked = PoissonStream.sum(ahead, PoissonStream::load).complement();
    PowerSeries remainder = PoissonStream.residualWork(vacations, order);
    return PowerSeries.of(order, n -> n == 0 ? unblocked : remainder.at(n))
        .times(PoissonStream.residualWork(ahead, order).geometric())
        .times(own.workAheadInBatch(order));
  }
}
