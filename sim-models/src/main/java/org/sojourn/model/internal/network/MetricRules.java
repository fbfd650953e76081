package org.sojourn.model.internal.network;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.core.InputException;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** Which metrics a model shows by default, and which make no sense for it. */
public final class MetricRules {
  private MetricRules() {}

  /** Returns the metrics shown when none is asked for. */
  public static List<Metric> defaults(Network network) {
    List<Metric> metrics = new ArrayList<>();
    metrics.add(Metric.mean(Variable.BUSY_PERIOD));
    metrics.add(Metric.mean(Variable.BUSY_CYCLE));
    metrics.add(Metric.mean(Variable.SERVED));
    metrics.add(Metric.mean(Variable.IN_SYSTEM));
    metrics.add(Metric.mean(Variable.SOJOURN));
    if (network.all().anyMatch(network::hasQueue)) {
      metrics.add(Metric.mean(Variable.WAIT));
    }
    return List.copyOf(metrics);
  }

  /** Refuses a metric that has no meaning in the model, naming the nearest one that has. */
  public static void check(Network network, Metric metric) {
    try {
      checkMeaning(network, metric);
    } catch (InputException e) {
      throw e.at(metric.toString());
    }
  }

  private static void checkMeaning(Network network, Metric metric) {
    String name = metric.node();
    Variable variable = metric.variable();
    if (name != null
        && network.flow(network.indexOf(name)) == 0
        && (variable == null || !variable.isTimeWeighted())
        && metric.statistic() != Statistic.THROUGHPUT
        && metric.statistic() != Statistic.EMPTY) {
      throw new InputException(
          "nobody visits '" + name + "'; route to it, or use " + Metric.throughput().at(name));
    }
    if (Peakedness.appliesTo(metric) && network.offeredLoad() == 0) {
      throw new InputException(
          "peakedness divides by the mean service time, which is 0; use lst(" + variable + ", s)");
    }
  }
}
