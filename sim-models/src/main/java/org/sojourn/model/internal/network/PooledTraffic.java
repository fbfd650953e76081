package org.sojourn.model.internal.network;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;

/**
 * All classes as one open class with the same flows. A closed class's cycle counts as a customer
 * who enters at its start node, at the most that its {@link ClassTraffic#rate} can be.
 */
final class PooledTraffic {
  final double[][] routing;
  final double[] exits;
  final double[] outsideRates;
  final double[] flows;
  final Law[] services;
  final @Nullable Law[] gaps;

  PooledTraffic(List<ClassTraffic> classes, int size) {
    routing = new double[size][size];
    exits = new double[size];
    outsideRates = new double[size];
    flows = new double[size];
    services = new Law[size];
    gaps = new Law[size];
    for (int j = 0; j < size; j++) {
      pool(classes, j);
    }
  }

  private void pool(List<ClassTraffic> classes, int j) {
    List<ClassTraffic> visitors = classes.stream().filter(each -> each.visits(j)).toList();
    List<ClassTraffic> here = visitors.isEmpty() ? classes.subList(0, 1) : visitors;
    here.forEach(each -> flows[j] += each.flow(j));
    double[] shares =
        here.stream().mapToDouble(each -> here.size() == 1 ? 1 : each.flow(j) / flows[j]).toArray();
    for (int k = 0; k < shares.length; k++) {
      ClassTraffic each = here.get(k);
      for (int to = 0; to < exits.length; to++) {
        routing[j][to] += shares[k] * each.onward(j, to);
      }
      exits[j] += shares[k] * each.ending(j);
      outsideRates[j] += each.start() == j ? each.rate() : each.outsideRate(j);
    }
    services[j] = mixed(shares, here.stream().map(each -> each.service(j)).toList());
    List<Law> streams = here.stream().flatMap(each -> each.gaps(j).stream()).toList();
    if (streams.size() == 1 && here.stream().noneMatch(each -> each.start() == j)) {
      gaps[j] = streams.get(0);
    } else if (outsideRates[j] > 0) {
      gaps[j] = Law.of(Distributions.exponentialWithRate(outsideRates[j]));
    }
  }

  private static Law mixed(double[] shares, List<Law> laws) {
    if (laws.size() == 1
        || laws.stream().distinct().map(Law::specification).distinct().count() == 1) {
      return laws.get(0);
    }
    return Law.of(Distributions.mixture(shares, laws.toArray(Distribution[]::new)));
  }
}
