package org.sojourn.cli.internal.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.ArrivalPattern;
import org.sojourn.ExactValue;
import org.sojourn.Replay;
import org.sojourn.Replay.Observation;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.cli.internal.sweep.Approximations;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.replay.LogMetrics;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Interval;

/** A replay's results, for people and for programs. */
record ReplayOutput(String title, Replay replay) {
  private static final int DIGITS = 4;

  Document document() {
    Document document = new Document().heading(title).text(summary());
    replay.logged().ifPresent(logged -> document.table(measurements(logged)));
    document.text(replay.arrivals().conclusion());
    if (!replay.arrivals().checks().isEmpty()) {
      document.table(checks());
    }
    document.data().put("cases", List.of(json()));
    return replay.logged().isPresent()
        ? document.csvRows("cases", "results")
        : document.csvRows("cases", "checks");
  }

  String summary() {
    String unit = replay.unit().map(TimeUnits::name).orElse("time units");
    StringBuilder text = new StringBuilder(counted(replay.customers(), "customer"));
    text.append(" in ").append(Numbers.rounded(replay.span(), 6)).append(' ').append(unit);
    if (replay.openTime() < (1 - 1e-9) * replay.span()) {
      text.append(", ").append(Numbers.rounded(replay.openTime(), 6)).append(" of them open");
    }
    replay
        .arrivals()
        .rate()
        .ifPresent(rate -> text.append("; arrival rate ").append(Numbers.rounded(rate, DIGITS)));
    replay.load().ifPresent(load -> text.append("; load ").append(Numbers.rounded(load, DIGITS)));
    text.append('.');
    if (replay.logged().isPresent() && replay.load().isPresent()) {
      text.append(" As logged: ").append(extremes(replay.logged().get(), replay.hasWaits()));
    }
    replay
        .queued()
        .ifPresent(
            queued ->
                text.append(
                    " With %s: %s"
                        .formatted(counted(queued.servers(), "server"), extremes(queued, true))));
    return text.toString();
  }

  private static String extremes(Observation observation, boolean waits) {
    return "%s, at most %s present%s."
        .formatted(
            counted(observation.cycles(), "complete cycle"),
            NumberCells.count(observation.mostPresent()).text(),
            waits ? ", longest wait " + Numbers.rounded(observation.longestWait(), DIGITS) : "");
  }

  private static String counted(long count, String noun) {
    return NumberCells.count(count).text() + " " + noun + (count == 1 ? "" : "s");
  }

  /** What the log is called in a header or legend. Without waits, its queue is not observed. */
  String logName() {
    return replay.hasWaits() ? "observed" : "as logged";
  }

  Table measurements(Observation logged) {
    List<String> headers = new ArrayList<>(List.of("metric"));
    addHeaders(headers, logName(), logged);
    if (!replay.hasWaits()) {
      headers.add("M/G/inf");
    }
    if (replay.queued().isPresent()) {
      Observation queued = replay.queued().get();
      addHeaders(headers, "with " + counted(queued.servers(), "server"), queued);
      headers.add("M/G/" + queued.servers());
    }
    Table table = new Table(headers);
    for (int i = 0; i < replay.predictions().size(); i++) {
      Replay.Prediction prediction = replay.predictions().get(i);
      List<Cell> row = new ArrayList<>(List.of(Cell.code(prediction.metric())));
      addCells(table, row, logged, i);
      if (!replay.hasWaits()) {
        if (LogMetrics.needsWaits(prediction.metric())) {
          row.set(1, Cell.NONE);
        }
        row.add(predicted(table, prediction, logged.estimates().get(i)));
      }
      if (replay.queued().isPresent()) {
        Observation queued = replay.queued().get();
        addCells(table, row, queued, i);
        row.add(predicted(table, replay.queuePredictions().get(i), queued.estimates().get(i)));
      }
      table.row(row);
    }
    return table;
  }

  private static Cell predicted(Table table, Replay.Prediction prediction, Estimate beside) {
    if (prediction.approximation().isPresent()) {
      table.note(
          prediction.metric(),
          "theory is the " + Approximations.note(prediction.approximation().get()));
      return Cell.number("about " + Approximations.value(prediction.approximation()).text());
    }
    prediction.value().note().ifPresent(note -> table.note(prediction.metric(), note));
    return NumberCells.exact(prediction.value(), beside);
  }

  private static void addHeaders(List<String> headers, String name, Observation observation) {
    headers.add(name);
    if (hasIntervals(observation)) {
      headers.add("95% interval");
    }
  }

  private void addCells(Table table, List<Cell> row, Observation observation, int index) {
    Estimate estimate = observation.estimates().get(index);
    row.add(
        estimate.interval().isPresent()
            ? NumberCells.estimate(estimate)
            : NumberCells.significant(
                estimate.value().orElse(Double.NaN), replay.hasWaits() ? DIGITS + 1 : DIGITS));
    if (hasIntervals(observation)) {
      row.add(NumberCells.interval(estimate));
    }
    estimate.note().ifPresent(note -> table.note(replay.predictions().get(index).metric(), note));
  }

  private static boolean hasIntervals(Observation observation) {
    return observation.estimates().stream().anyMatch(estimate -> estimate.interval().isPresent());
  }

  Table checks() {
    Table table = new Table("assumption", "measure", "value", "ideal", "p-value", "finding");
    for (ArrivalPattern.Check check : replay.arrivals().checks()) {
      table.row(
          Cell.text(check.name()),
          Cell.text(check.measure()),
          NumberCells.significant(check.statistic(), 2),
          NumberCells.significant(check.ideal(), 2),
          NumberCells.pValue(check.pValue()),
          Cell.verdict(check.passed() ? "passes" : "fails", check.passed()));
    }
    return table;
  }

  private Json json() {
    Optional<Observation> shown = replay.queued().or(replay::logged);
    // Without service times, the log does not show who is present.
    Optional<Observation> present =
        shown.filter(any -> replay.load().isPresent() || replay.openTime() == 0);
    ArrivalPattern arrivals = replay.arrivals();
    return Json.object()
        .put("parameters", Map.of())
        .put("seed", null)
        .put("customers", replay.customers())
        .put("cycles", present.map(Observation::cycles))
        .put("servers", replay.queued().isPresent() ? replay.queued().get().servers() : "inf")
        .put("unit", replay.unit().map(TimeUnits::name))
        .put("span", replay.span())
        .put("open_time", replay.openTime())
        .put("arrival_rate", arrivals.rate())
        .put("load", replay.load())
        .put("most_present", present.map(Observation::mostPresent))
        .put("longest_wait", shown.map(Observation::longestWait))
        .put("poisson", arrivals.poisson())
        .put("stationary", arrivals.stationary())
        .put("conclusion", arrivals.conclusion())
        .put("has_waits", replay.hasWaits())
        .put("reading", replay.reading())
        .put("notes", replay.notes())
        .put("warnings", replay.warnings())
        .put(
            "results",
            IntStream.range(0, replay.predictions().size()).mapToObj(this::result).toList())
        .put("checks", arrivals.checks().stream().map(ReplayOutput::json).toList());
  }

  /** The estimate and the exact value are those of the servers asked for. */
  private Json result(int index) {
    Replay.Prediction prediction = replay.predictions().get(index);
    Estimate logged = replay.logged().orElseThrow().estimates().get(index);
    Json result = Json.object().put("metric", prediction.metric());
    if (replay.queued().isEmpty()) {
      return fill(result, logged, prediction.value());
    }
    Replay.Prediction queue = replay.queuePredictions().get(index);
    fill(result, replay.queued().get().estimates().get(index), queue.value());
    return Approximations.addTo(result, queue.approximation())
        .put("as_logged", fill(Json.object(), logged, prediction.value()));
  }

  private static Json fill(Json result, Estimate estimate, ExactValue exact) {
    return result
        .put("estimate", estimate.value())
        .put("low", estimate.interval().map(Interval::low))
        .put("high", estimate.interval().map(Interval::high))
        .put("exact", exact.value())
        .put("verdict", null)
        .put("note", estimate.note().or(exact::note).or(() -> whyNoInterval(estimate)));
  }

  private static Optional<String> whyNoInterval(Estimate estimate) {
    return estimate.interval().isPresent()
        ? Optional.empty()
        : Optional.of(
            "an interval is given only for an average that varies over a long, steady log that"
                + " nobody leaves");
  }

  private static Json json(ArrivalPattern.Check check) {
    return Json.object()
        .put("assumption", check.name())
        .put("measure", check.measure())
        .put("value", check.statistic())
        .put("ideal", check.ideal())
        .put("p_value", check.pValue())
        .put("passes", check.passed());
  }
}
