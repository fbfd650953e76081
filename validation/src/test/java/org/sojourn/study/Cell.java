package org.sojourn.study;

import java.util.List;
import java.util.Map;
import org.sojourn.Repeats;
import org.sojourn.Report;
import org.sojourn.Sojourn;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Syntax;
import org.sojourn.model.internal.syntax.ModelFlags;
import org.sojourn.model.internal.syntax.ModelSource;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/**
 * A model, a metric and a precision, whose runs are repeated to see how often they cover.
 *
 * @param form a short form, a model file or the text of one
 * @param load its load; empty text for a file
 * @param service its service law; empty text for that of the short form
 * @param metric the metric; empty text for the defaults
 * @param precision the relative half-width at which runs stop
 */
record Cell(String form, String load, String service, String metric, double precision) {
  static Cell of(String form, double load, String metric, double precision) {
    return new Cell(form, Double.toString(load).replaceAll("\\.0$", ""), "", metric, precision);
  }

  static Cell ofFile(String file, String metric, double precision) {
    return new Cell(file, "", "", metric, precision);
  }

  Cell with(String law) {
    return new Cell(form, load, law, metric, precision);
  }

  Model model() {
    ModelFlags flags =
        new ModelFlags(
            null,
            load.isEmpty() ? null : load,
            null,
            service.isEmpty() ? null : service,
            List.of());
    return ModelSource.of(form, flags).build(Map.of());
  }

  List<Metric> metrics() {
    return metric.isEmpty() ? List.of() : List.of(Syntax.parseMetric(metric));
  }

  String title() {
    if (form.startsWith("{")) {
      return model().name();
    }
    return form.replaceAll(".*/(?=\\w+\\.yaml)", "")
        + (load.isEmpty() ? "" : ", load " + load)
        + (service.isEmpty() ? "" : ", " + service);
  }

  /** Seeds come from the cell's text, so that no two cells share random numbers. */
  Repeats repeat(int times) {
    long seed = (long) (title() + metric + precision).hashCode() << 20;
    return Sojourn.repeat(
        model(), RunOptions.of(Precision.relative(precision)).withSeed(seed), metrics(), times);
  }

  static double meanCustomers(Repeats repeats) {
    return repeats.reports().stream().mapToDouble(Report::customers).average().orElseThrow();
  }
}
