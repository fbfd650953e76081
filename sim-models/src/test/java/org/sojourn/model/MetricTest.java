package org.sojourn.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.model.Refusals.assertRefused;
import static org.sojourn.model.Syntax.parseMetric;

import java.util.Map;
import org.junit.jupiter.api.Test;

class MetricTest {
  @Test
  void factoriesGiveTheMetricsOfTheCommandLine() {
    Map.ofEntries(
            Map.entry("mean(a.wait)", Metric.mean(Variable.WAIT).at("a")),
            Map.entry("var(served)", Metric.variance(Variable.SERVED)),
            Map.entry("moment(peak, 3)", Metric.moment(Variable.PEAK, 3)),
            Map.entry("survival(wait, 15)", Metric.survival(Variable.WAIT, 15)),
            Map.entry("cdf(sojourn, 0)", Metric.cdf(Variable.SOJOURN, -0.0)),
            Map.entry("pmf(in_queue, 2)", Metric.pmf(Variable.IN_QUEUE, 2)),
            Map.entry("quantile(service, 0.99)", Metric.quantile(Variable.SERVICE, 0.99)),
            Map.entry("lst(idle_period, 1e-9)", Metric.lst(Variable.IDLE_PERIOD, 1e-9)),
            Map.entry("peakedness(busy_period)", Metric.peakedness(Variable.BUSY_PERIOD)),
            Map.entry(
                "modified_peakedness(busy_cycle)", Metric.modifiedPeakedness(Variable.BUSY_CYCLE)),
            Map.entry("\"front desk\".entries(2)", Metric.entries(2).at("front desk")),
            Map.entry("renewals(1.5)", Metric.renewals(1.5)),
            Map.entry("renewals_variance_rate", Metric.renewalsVarianceRate()),
            Map.entry("empty(2)", Metric.empty(2)),
            Map.entry("throughput", Metric.throughput()),
            Map.entry("a.loss", Metric.loss().at("a")))
        .forEach(
            (text, metric) -> {
              assertEquals(text, metric.toString());
              assertEquals(metric, parseMetric(text));
            });
  }

  @Test
  void refusesPartsThatDoNotFit() {
    assertRefused(() -> new Metric(Statistic.MEAN, null, null, 0), "needs a variable");
    assertRefused(() -> new Metric(Statistic.LOSS, Variable.WAIT, null, 0), "takes no variable");
    assertRefused(() -> Metric.cdf(Variable.WAIT, Double.NaN), "finite");
  }
}
