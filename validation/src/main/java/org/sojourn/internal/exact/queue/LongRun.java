package org.sojourn.internal.exact.queue;

import java.util.Optional;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.internal.network.Network;

/**
 * How an average over n customers approaches its limit.
 *
 * @param value the limit
 * @param variance the limit of n times the average's variance
 * @param deficit the limit of n times what the average lacks after an empty start
 */
public record LongRun(double value, double variance, double deficit) {
  /** Returns it for a steady-state metric of M/M/c/K, M/G/1 or E_l/E_k/1, where it is known. */
  public static Optional<LongRun> of(Network network, Metric metric) {
    Node node = network.node(0);
    if (!network.isSingleVisit() || node.servers() == Node.INFINITE) {
      return Optional.empty();
    }
    Law gaps = network.gaps(0).orElseThrow();
    Law service = network.service(0);
    Optional<LongRun> found = Optional.empty();
    if (node.servers() == 1
        && node.capacity() == Node.INFINITE
        && metric.statistic() == Statistic.MEAN) {
      found = LindleyAverages.of(gaps, service).flatMap(averages -> averages.of(metric));
    }
    if (found.isEmpty() && gaps.isExponential() && service.isExponential()) {
      found = BirthDeathAverages.of(BirthDeath.of(node, gaps, service), metric);
    }
    return found.filter(run -> run.value > 0 && run.variance > 0 && Double.isFinite(run.variance));
  }
}
