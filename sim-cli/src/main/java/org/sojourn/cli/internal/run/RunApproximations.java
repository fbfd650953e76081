package org.sojourn.cli.internal.run;

import java.util.List;
import java.util.Optional;
import org.sojourn.ApproximateValue;
import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.sweep.Approximations;

/** How far a run found the approximations to be off. They give no verdict. */
final class RunApproximations {
  static final List<String> HEADERS = List.of("approximation", "off by");

  private final Approximations approximations = new Approximations();

  Optional<ApproximateValue> of(Report report, Result result) {
    return approximations.of(report.model(), result.metric(), result.exact());
  }

  boolean anyIn(Report report) {
    return report.results().stream().anyMatch(result -> of(report, result).isPresent());
  }

  List<Cell> cells(Report report, Result result) {
    double deviation = deviation(report, result);
    Cell share = NumberCells.percent(deviation, 2);
    return List.of(
        Approximations.value(of(report, result)),
        deviation > 0 ? Cell.number("+" + share.text()) : share);
  }

  Json addTo(Json json, Report report, Result result) {
    return Approximations.addTo(json, of(report, result))
        .put("approximation_off_by", deviation(report, result));
  }

  /** Sets the keys of a result that has no value. */
  static Json addEmptyTo(Json json) {
    return Approximations.addTo(json, Optional.empty()).put("approximation_off_by", null);
  }

  /** Returns the approximation over the estimate, less 1; NaN unless both are there. */
  private double deviation(Report report, Result result) {
    double estimate = result.estimate().value().orElse(Double.NaN);
    double value = of(report, result).map(ApproximateValue::value).orElse(Double.NaN);
    return estimate > 0 ? value / estimate - 1 : Double.NaN;
  }
}
