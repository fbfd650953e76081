package org.sojourn.internal.exact.longrun;

import java.util.Optional;
import org.sojourn.internal.exact.birthdeath.BirthDeath;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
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
    SingleNode node = SingleNode.of(network).orElse(null);
    if (node == null || node.servers() == Node.INFINITE) {
      return Optional.empty();
    }
    Variable variable = metric.variable();
    Optional<LongRun> found = Optional.empty();
    if (variable != null && isDeclared(LindleyAverages.CAPABILITIES, network, metric)) {
      found = LindleyAverages.of(node).flatMap(averages -> averages.ofMean(variable));
    }
    if (found.isEmpty()
        && node.isMarkov()
        && isDeclared(BirthDeathAverages.CAPABILITIES, network, metric)) {
      found = BirthDeathAverages.of(BirthDeath.of(node), metric);
    }
    return found.filter(run -> run.value > 0 && run.variance > 0 && Double.isFinite(run.variance));
  }

  private static boolean isDeclared(Capabilities formulas, Network network, Metric metric) {
    return formulas.covers(network) && formulas.covers(metric);
  }
}
