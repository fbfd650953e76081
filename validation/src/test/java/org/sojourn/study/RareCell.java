package org.sojourn.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.Report;
import org.sojourn.Sojourn;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Syntax;
import org.sojourn.model.internal.syntax.ModelFlags;
import org.sojourn.model.internal.syntax.ModelSource;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/**
 * A model and a metric whose rare-event estimator is run to a precision, again and again.
 *
 * @param form a short form
 * @param load its load; empty text if the gaps are given
 * @param gaps their law; empty text for that of the short form
 * @param service its service law; empty text for that of the short form
 * @param exact the true value; NaN for that of {@link RareReferences}
 */
record RareCell(
    String form,
    String load,
    String gaps,
    String service,
    String metric,
    double precision,
    double exact) {
  /** What the runs showed: those with an interval and no warning, and those of them that held. */
  record Score(int runs, int sound, int held, double customers) {}

  static RareCell of(String form, double load, String metric, double precision) {
    return new RareCell(form, Numbers.exact(load), "", "", metric, precision, Double.NaN);
  }

  RareCell with(String law) {
    return new RareCell(form, load, gaps, law, metric, precision, exact);
  }

  RareCell exactly(double value) {
    return new RareCell(form, load, gaps, service, metric, precision, value);
  }

  String title() {
    return Stream.of(form, load.isEmpty() ? gaps : "load " + load, service)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /**
   * Repeats the run with seeds from the cell's text, until the times or the customers are spent.
   */
  Score repeat(int times, long budget, double customersInAll) {
    ModelFlags flags = new ModelFlags(null, orNull(load), orNull(gaps), orNull(service), List.of());
    Model model = ModelSource.of(form, flags).build(Map.of());
    Metric asked = Syntax.parseMetric(metric);
    RunOptions options =
        RunOptions.of(Precision.relative(precision))
            .withEstimator(Estimator.RARE)
            .withMaxCustomers(budget)
            .withThreads(1);
    long seed = (long) (title() + metric + precision).hashCode() << 20;
    List<Estimate> estimates = new ArrayList<>();
    double customers = 0;
    while (estimates.size() < times && customers < customersInAll) {
      Report report =
          Sojourn.validate(model, options.withSeed(seed + estimates.size()), List.of(asked));
      estimates.add(report.results().get(0).estimate());
      customers += (double) report.customers();
    }
    double truth = Double.isNaN(exact) ? RareReferences.value(model, asked) : exact;
    List<Interval> sound =
        estimates.stream()
            .filter(it -> it.note().filter(note -> !note.contains("limiting shape")).isEmpty())
            .flatMap(it -> it.interval().stream())
            .toList();
    long held = sound.stream().filter(it -> it.low() <= truth && truth <= it.high()).count();
    return new Score(estimates.size(), sound.size(), (int) held, customers / estimates.size());
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
