package org.sojourn.internal.exact.discipline;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.batch.BatchSize;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.solver.ServiceLaw;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.model.internal.network.ClassTraffic;

/**
 * One class at a queue.
 *
 * @param rate that of its batches
 * @param moments those of a service, as the formulas for one server take them
 */
record PoissonStream(Ball rate, BatchSize size, Law law, IntFunction<Ball> moments, int priority) {
  static PoissonStream of(ClassTraffic traffic) {
    Law law = traffic.service(0);
    return new PoissonStream(
        Flows.batchRate(traffic, 0),
        BatchSize.of(traffic, 0),
        law,
        new ServiceLaw(law)::moment,
        traffic.priority());
  }

  static Ball sum(List<PoissonStream> streams, Function<PoissonStream, Ball> term) {
    return streams.stream().map(term).reduce(Ball.ZERO, Ball::plus);
  }

  static double tailIndex(List<PoissonStream> streams) {
    return streams.stream()
        .mapToDouble(each -> each.law().tailIndex())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the sum over streams of their {@link #residualWork(int)}. */
  static PowerSeries residualWork(List<PoissonStream> streams, int order) {
    return streams.stream()
        .map(each -> each.residualWork(order))
        .reduce(PowerSeries.of(order, n -> Ball.ZERO), PowerSeries::plus);
  }

  /** Returns this stream at a server that is so many times as fast. */
  PoissonStream faster(int speed) {
    return new PoissonStream(
        rate, size, law, n -> moments.apply(n).over(Ball.of(speed).pow(n)), priority);
  }

  /** Returns the same customers arriving singly. */
  PoissonStream unbatched() {
    return new PoissonStream(customerRate(), BatchSize.SINGLE, law, moments, priority);
  }

  Ball customerRate() {
    return rate.times(size.mean());
  }

  Ball load() {
    return customerRate().times(moments.apply(1));
  }

  /** Returns the moment generating function M(y) of a service. */
  PowerSeries service(int order) {
    return PowerSeries.ofMoments(order, moments);
  }

  /** Returns that of the work in a batch. */
  PowerSeries batchWork(int order) {
    return size.isSingle()
        ? service(order)
        : size.binomialMoments(order).after(service(order).withoutConstant());
  }

  /** Returns that of the work ahead of a customer in its own batch. */
  PowerSeries workAheadInBatch(int order) {
    return size.isSingle()
        ? PowerSeries.exponential(order, 0)
        : size.ahead(order).after(service(order).withoutConstant());
  }

  /** Returns λ(batchWork(y) − 1)/y, which is the load times that of the work left in a batch. */
  PowerSeries residualWork(int order) {
    PowerSeries work = batchWork(order + 1);
    return PowerSeries.of(order, n -> rate.times(work.at(n + 1)));
  }
}
