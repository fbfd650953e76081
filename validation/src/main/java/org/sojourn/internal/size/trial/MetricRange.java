package org.sojourn.internal.size.trial;

import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Target;
import org.sojourn.model.internal.network.StatisticDefinition;

/** The values that a metric can take. None is negative. */
public final class MetricRange {
  private MetricRange() {}

  /** Whether a metric lies between 0 and 1. */
  public static boolean isShare(Metric metric) {
    return metric.statistic() == Statistic.UTILIZATION
        || (StatisticDefinition.of(metric).isProbability()
            && metric.statistic() != Statistic.MODIFIED_PEAKEDNESS);
  }

  /** Whether a target's limit is an end of its metric's range. */
  public static boolean isAtEdge(Target target) {
    return target.limit() == 0 || (target.limit() == 1 && isShare(target.metric()));
  }
}
