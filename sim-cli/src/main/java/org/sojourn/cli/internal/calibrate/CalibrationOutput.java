package org.sojourn.cli.internal.calibrate;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.sojourn.Calibration;
import org.sojourn.Calibration.Figure;
import org.sojourn.Calibration.Stretch;
import org.sojourn.Verdict;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Interval;

/** A calibration's results, for people and for programs. */
record CalibrationOutput(
    String title, Path file, Calibration calibration, Optional<ChronoUnit> unit) {
  private static final int DIGITS = 3;

  Document document() {
    Document document = new Document().heading(title).text(summary());
    calibration.estimates().forEach(document::text);
    if (!calibration.figures().isEmpty()) {
      document.table(figures());
    }
    if (!calibration.stretches().isEmpty()) {
      document.table(stretches());
    }
    document.text(conclusion());
    calibration.findings().forEach(document::text);
    document
        .data()
        .put("model", file)
        .put("partial", !calibration.isComplete())
        .put("cases", List.of(json()));
    return document.csvRows("cases", "results");
  }

  String summary() {
    return "Estimated from %s arrivals%s."
        .formatted(
            NumberCells.count(calibration.customers()).text(),
            unit.map(each -> "; times are in " + TimeUnits.name(each)).orElse(""));
  }

  String conclusion() {
    if (!calibration.findings().isEmpty()) {
      return "Where the model does not reproduce the log:";
    }
    boolean waits =
        calibration.figures().stream()
            .anyMatch(
                each -> each.metric().variable() == Variable.WAIT && each.verdict().isPresent());
    return waits
        ? "The model reproduces the log, as far as a log of this length can tell."
        : "Nothing in the log speaks against the model, but it has too few waits, or none, to check the model's by.";
  }

  Table figures() {
    Table table = new Table("metric", "log", "model", "95% interval", "gap");
    for (Figure figure : calibration.figures()) {
      table.row(
          Cell.code(figure.metric()),
          NumberCells.significant(figure.logged().orElse(Double.NaN), DIGITS + 1),
          NumberCells.estimate(figure.modelled()),
          NumberCells.interval(figure.modelled()),
          verdict(List.of(figure)));
      figure.modelled().note().ifPresent(note -> table.note(figure.metric(), note));
    }
    return table;
  }

  /** Returns the metrics that each stretch with arrivals has, without their times. */
  List<Figure> columns() {
    return calibration.stretches().stream()
        .map(Stretch::figures)
        .filter(each -> !each.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  static String name(Metric metric) {
    return switch (metric.statistic()) {
      case SERVICE_LEVEL -> "served within " + Numbers.exact(metric.argument());
      case ABANDONMENT -> "abandon";
      default -> "wait";
    };
  }

  /** Returns the length of an hour, or 1 if the unit is not known. */
  double hour() {
    return unit.map(each -> TimeUnits.convert(1, ChronoUnit.HOURS, each)).orElse(1.0);
  }

  String rateName() {
    return unit.isPresent() ? "arrivals an hour" : "arrival rate";
  }

  /** Stretches with no arrival are left out. */
  Table stretches() {
    List<String> headers = new ArrayList<>(List.of("stretch", rateName(), "servers"));
    columns().forEach(figure -> headers.addAll(List.of(name(figure.metric()) + ": log", "model")));
    headers.add("gap");
    Table table = new Table(headers);
    for (Stretch stretch : calibration.stretches()) {
      if (stretch.rate() > 0) {
        List<Cell> row = new ArrayList<>();
        row.add(Cell.number(stretch.label()));
        row.add(NumberCells.significant(stretch.rate() * hour(), DIGITS));
        row.add(Cell.number(servers(stretch).toString()));
        for (Figure figure : stretch.figures()) {
          row.add(cell(figure.metric(), figure.logged()));
          row.add(cell(figure.metric(), figure.modelled().value()));
        }
        row.add(verdict(stretch.figures()));
        table.row(row);
      }
    }
    return table;
  }

  private static Cell cell(Metric metric, OptionalDouble value) {
    double number = value.orElse(Double.NaN);
    return metric.statistic() == Statistic.MEAN
        ? NumberCells.significant(number, DIGITS)
        : NumberCells.percent(Math.rint(1000 * number) / 1000, DIGITS);
  }

  private static Cell verdict(List<Figure> figures) {
    List<Verdict> verdicts = figures.stream().flatMap(each -> each.verdict().stream()).toList();
    boolean agrees = !verdicts.contains(Verdict.DISAGREES);
    return verdicts.isEmpty()
        ? Cell.NONE
        : Cell.verdict(agrees ? "within chance" : "differs", agrees);
  }

  private static Object servers(Stretch stretch) {
    return stretch.servers() == Node.INFINITE ? "inf" : stretch.servers();
  }

  /** The results of the stretches follow the others, as metrics with a time. */
  private Json json() {
    Stream<Figure> figures =
        Stream.concat(
            calibration.figures().stream(),
            calibration.stretches().stream().flatMap(stretch -> stretch.figures().stream()));
    return Json.object()
        .put("parameters", Map.of())
        .put("customers", calibration.customers())
        .put("unit", unit.map(TimeUnits::name))
        .put("reading", calibration.reading())
        .put("notes", calibration.notes())
        .put("warnings", calibration.warnings())
        .put("estimates", calibration.estimates())
        .put("findings", calibration.findings())
        .put("stretches", calibration.stretches().stream().map(CalibrationOutput::json).toList())
        .put("results", figures.map(CalibrationOutput::json).toList());
  }

  private static Json json(Stretch stretch) {
    return Json.object()
        .put("label", stretch.label())
        .put("from", stretch.window().from())
        .put("to", stretch.window().to())
        .put("arrival_rate", stretch.rate())
        .put("servers", servers(stretch));
  }

  private static Json json(Figure figure) {
    Estimate modelled = figure.modelled();
    return Json.object()
        .put("metric", figure.metric())
        .put("logged", figure.logged())
        .put("estimate", modelled.value())
        .put("low", modelled.interval().map(Interval::low))
        .put("high", modelled.interval().map(Interval::high))
        .put("verdict", figure.verdict())
        .put("note", modelled.note());
  }
}
