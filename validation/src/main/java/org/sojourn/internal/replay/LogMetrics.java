package org.sojourn.internal.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.core.InputException;
import org.sojourn.internal.log.LoggedArrivals;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.internal.log.WaitTotals;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.StatisticDefinition;

/** Which metrics a log can show, and which it shows unasked. */
public final class LogMetrics {
  private LogMetrics() {}

  /** Whether a metric is about the queue alone, which a log shows only if it has waits. */
  public static boolean needsWaits(Metric metric) {
    return metric.statistic() != Statistic.ABANDONMENT
        && Set.of(Variable.WAIT, Variable.QUEUE_TIME, Variable.IN_QUEUE)
            .contains(StatisticDefinition.variable(metric));
  }

  /** Refuses a metric that this log cannot show. */
  static void check(Metric metric, LoggedArrivals log) {
    String fault = null;
    if (metric.customerClass() != null) {
      fault = "a log has no classes; leave the class out";
    } else if (metric.node() != null) {
      fault = "a log has no nodes; leave the node's name out";
    } else if (metric.window() != null) {
      fault = "a log is measured as a whole; leave the time out, and pick rows or opening hours";
    } else if (!(log instanceof LoggedCustomers customers)) {
      fault = "a table of counts has no single customers to measure; leave the metric out";
    } else if (!customers.hasServices
        && !(needsWaits(metric) && customers.hasWaits)
        && !(metric.statistic() == Statistic.ABANDONMENT && customers.hasOutcomes)) {
      fault = "this needs service times; name a service or departure column";
    }
    if (fault != null) {
      throw new InputException(metric + ": " + fault);
    }
  }

  static List<Metric> defaults(LoggedCustomers customers, int servers) {
    List<Metric> metrics = new ArrayList<>();
    if (customers.hasServices && !customers.hasWaits) {
      Stream.of(Variable.BUSY_PERIOD, Variable.BUSY_CYCLE, Variable.SERVED, Variable.PEAK)
          .forEach(variable -> metrics.add(Metric.mean(variable)));
    }
    if (customers.hasServices) {
      metrics.add(Metric.mean(Variable.IN_SYSTEM));
      metrics.add(Metric.mean(Variable.SOJOURN));
    }
    if (customers.hasWaits || servers != Node.INFINITE) {
      metrics.add(Metric.mean(Variable.IN_QUEUE));
      metrics.add(Metric.mean(Variable.WAIT));
      metrics.add(Metric.cdf(Variable.WAIT, 0));
      metrics.add(Metric.quantile(Variable.WAIT, 0.95));
    }
    if (customers.hasWaits) {
      metrics.add(Metric.serviceLevel(WaitTotals.threshold(customers)));
    }
    if (customers.hasOutcomes) {
      metrics.add(Metric.abandonment());
    }
    return metrics;
  }
}
