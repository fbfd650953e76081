package org.sojourn.internal.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.Plan;
import org.sojourn.Report;
import org.sojourn.internal.compare.Validation;
import org.sojourn.internal.exact.Queues;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;

/** A run of the planned length reaches the planned half-width, within 10% on average. */
class PlannedLengthTest {
  /** With {@code -Drepeats=100} the test prints the table of docs/planning.md. */
  private static final int REPEATS = Integer.getInteger("repeats", 12);

  @ParameterizedTest
  @CsvSource({
    "M/M/1, 0.9, , mean(wait), 5, EXACT",
    "M/M/1, 0.5, , var(served), 5, EXACT",
    "M/G/1, 0.7, 'gamma(mean=1, cv=1.5)', mean(in_system), 3, EXACT",
    "M/D/1, 0.8, , mean(busy_period), 2, EXACT",
    "E2/E3/1, 0.8, , mean(wait), 3, EXACT",
    "E4/E2/1, 0.6, , mean(sojourn), 1, EXACT",
    "E3/M/1, 0.7, , mean(in_queue), 3, EXACT",
    "E2/E3/1, 0.6, , 'quantile(busy_period, 0.99)', 3, EXACT",
    "E2/E3/1, 0.6, , 'pmf(served, 3)', 2, EXACT",
    "M/M/1, 0.8, , 'quantile(served, 0.999)', 10, EXACT",
    "M/M/4, 0.7, , mean(wait), 4, EXACT",
    "M/M/2/6, 0.9, , loss, 3, EXACT",
    "M/M/100, 0.8, , mean(in_system), 0.5, EXACT",
    "M/G/inf, 2, 'lognormal(mean=1, cv=1.5)', mean(busy_period), 2, EXACT",
    "M/D/inf, 3, , mean(served), 2, EXACT",
    "M/M/inf, 1, , 'cdf(busy_cycle, 1)', 1, EXACT",
    "M/M/inf, 100, , mean(in_system), 0.5, EXACT",
    "feedback.yaml, 0, , mean(in_system), 1, EXACT",
    "feedback.yaml, 0, , mean(b.in_system), 1, EXACT",
    "repair.yaml, 0, , mean(served), 2, EXACT",
    "M/M/1, 0.5, , 'quantile(wait, 0.99)', 3, PILOT",
    "M/G/3, 0.6, 'gamma(mean=1, cv=0.5)', mean(wait), 4, PILOT",
    "M/D/30, 0.8, , mean(in_system), 0.5, PILOT",
    "jackson.yaml, 0, , mean(sojourn), 1, PILOT",
  })
  void theHalfWidthIsAsPlanned(
      String form, double load, String service, String text, double percent, Plan.Method method) {
    Model model = load == 0 ? Queues.file(form) : Queues.model(form, load, service);
    List<Metric> metrics = List.of(Queues.metric(text));
    RunOptions options = RunOptions.of(Precision.relative(percent / 100));
    Plan.Entry entry = PlannerTest.untimed(model, options, metrics).entries().get(0);
    long customers = (long) entry.customers().orElseThrow();
    List<Report> runs =
        new Validation(Monitor.NONE)
            .repeat(model, options.withPrecision(Precision.customers(customers)), metrics, REPEATS)
            .reports();
    double[] ratios = runs.stream().mapToDouble(run -> precision(run) / (percent / 100)).toArray();
    double ratio = Arrays.stream(ratios).average().orElseThrow();
    double squares = Arrays.stream(ratios).map(each -> (each - ratio) * (each - ratio)).sum();
    if (System.getProperty("repeats") != null) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | `%s` | %s%% | %s | %,d | %.3f |%n",
          form,
          load,
          text,
          percent,
          entry.method(),
          customers,
          ratio);
    }
    assertEquals(method, entry.method());
    // In heavy traffic a dozen half-widths do not fix their own mean to within 10%.
    assertEquals(1, ratio, Math.max(0.1, 3 * Math.sqrt(squares / REPEATS / (REPEATS - 1))));
  }

  private static double precision(Report run) {
    Estimate estimate = run.results().get(0).estimate();
    return estimate.interval().orElseThrow().halfWidth() / estimate.value().orElseThrow();
  }
}
