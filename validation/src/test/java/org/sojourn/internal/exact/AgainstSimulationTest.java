package org.sojourn.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.Verdict;
import org.sojourn.internal.compare.Validation;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;

/** Whatever the solvers claim to know of a model, simulation must confirm. */
class AgainstSimulationTest {
  private static final long CUSTOMERS = Long.getLong("customers", 200_000);

  @ParameterizedTest
  @CsvSource({
    "E2/E3/1, 0.6, , 55",
    "M/E2/1, 0.5, , 55",
    "M/G/1, 0.5, 'uniform(min=0.2, max=1.8)', 40",
    "M/M/3, 0.6, , 60",
    "M/M/2/5, 1.1, , 60",
    "M/G/3/3, 0.7, 'gamma(mean=1, cv=1.5)', 20",
    "E2/E3/3, 0.6, , 20",
    "D/D/2, 0.3, , 50",
    "jackson.yaml, 0, , 150",
    "line.yaml, 0, , 150",
  })
  void everyKnownValueAgrees(String form, double load, String service, int atLeast) {
    Model model = load == 0 ? Queues.file(form) : Queues.model(form, load, service);
    Theory theory = Theory.of(model);
    List<Metric> known = new ArrayList<>();
    for (Metric metric : everyMetric()) {
      Stream<Metric> atNodes =
          model.nodes().size() == 1 || metric.statistic().toString().startsWith("renewals")
              ? Stream.empty()
              : model.nodes().stream().map(node -> metric.at(node.name()));
      Stream.concat(Stream.of(metric), atNodes)
          .filter(each -> theory.solve(each).isFinite())
          .forEach(known::add);
    }
    Report report =
        new Validation(Monitor.NONE)
            .run(model, RunOptions.of(Precision.customers(CUSTOMERS)), known);
    assertEquals(List.of(), withVerdict(report, Verdict.DISAGREES));
    int agreed = withVerdict(report, Verdict.AGREES).size();
    assertTrue(agreed >= atLeast, agreed + " of " + known.size());
  }

  private static List<Result> withVerdict(Report report, Verdict verdict) {
    return report.results().stream().filter(r -> r.verdict().equals(Optional.of(verdict))).toList();
  }

  private static List<Metric> everyMetric() {
    List<Metric> metrics = new ArrayList<>();
    for (Variable variable : Variable.values()) {
      if (variable != Variable.SERVICE && variable != Variable.QUEUE_TIME) {
        metrics.addAll(
            List.of(
                Metric.mean(variable),
                Metric.variance(variable),
                Metric.moment(variable, 3),
                Metric.cdf(variable, 0),
                Metric.cdf(variable, 2),
                Metric.survival(variable, 0),
                Metric.survival(variable, 2),
                Metric.quantile(variable, 0.87),
                Metric.lst(variable, 0.4)));
      }
      if (variable.isCount()) {
        metrics.add(new Metric(Statistic.PMF, variable, null, 2));
      }
    }
    metrics.addAll(
        List.of(
            Metric.peakedness(Variable.BUSY_CYCLE),
            Metric.entries(2),
            Metric.entries(3),
            Metric.renewals(4),
            Metric.renewalsVarianceRate(),
            Metric.empty(1.5),
            Metric.mean(Variable.QUEUE_TIME),
            Metric.serviceLevel(0.5),
            Metric.throughput(),
            Metric.loss()));
    return metrics;
  }
}
