package org.sojourn.model.internal.network;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/**
 * Makes one metric from another. It is the only place that takes a {@link Metric} apart and puts it
 * together again, so that a new component, such as a class of customers, is never dropped.
 */
public final class RelatedMetrics {
  private RelatedMetrics() {}

  /** Returns another statistic of the same variable, in the same place. */
  public static Metric of(Metric metric, Statistic statistic, double argument) {
    return of(metric, statistic, metric.variable(), argument);
  }

  /** Returns a statistic of another variable, or of none, in the same place. */
  public static Metric of(
      Metric metric, Statistic statistic, @Nullable Variable variable, double argument) {
    return new Metric(
        statistic, variable, metric.node(), argument, metric.customerClass(), metric.window());
  }

  /** Returns the same metric of the whole system, as for a node that is taken by itself. */
  public static Metric withoutNode(Metric metric) {
    return new Metric(
        metric.statistic(),
        metric.variable(),
        null,
        metric.argument(),
        metric.customerClass(),
        metric.window());
  }

  /** Returns the same metric of all customers, as for a class that is taken by itself. */
  public static Metric withoutClass(Metric metric) {
    return new Metric(
        metric.statistic(),
        metric.variable(),
        metric.node(),
        metric.argument(),
        null,
        metric.window());
  }

  /** Returns the same metric at another time, or at none. */
  public static Metric within(Metric metric, Metric.@Nullable Window window) {
    return new Metric(
        metric.statistic(),
        metric.variable(),
        metric.node(),
        metric.argument(),
        metric.customerClass(),
        window);
  }

  /** Returns the mean of a variable in the same place. */
  public static Metric mean(Metric metric, Variable variable) {
    return of(metric, Statistic.MEAN, variable, 0);
  }
}
