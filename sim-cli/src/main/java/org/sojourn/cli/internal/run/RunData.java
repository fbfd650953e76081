package org.sojourn.cli.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sojourn.Repeats;
import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Interval;

/** A run's results for programs. Nothing in them depends on the threads or the clock. */
final class RunData {
  private RunData() {}

  static void addTo(Document document, Findings findings) {
    document
        .csvRows("cases", "results")
        .data()
        .put("confidence", findings.options().confidence())
        .put("partial", findings.shortfall().isPresent())
        .put("cases", findings.reports().stream().map(RunData::json).toList());
    if (findings.repeated()) {
      List<Json> coverage = new ArrayList<>();
      for (Findings.Point point : findings.points()) {
        point.coverage().forEach(metric -> coverage.add(json(point, metric)));
      }
      document.data().put("coverage", coverage);
    }
  }

  /** Returns the notes of the two sides, each once. */
  static List<String> notes(Result result) {
    List<String> notes = new ArrayList<>();
    result.estimate().note().ifPresent(notes::add);
    result.exact().note().filter(note -> !notes.contains(note)).ifPresent(notes::add);
    return notes;
  }

  private static Json json(Report report) {
    return Json.object()
        .put("parameters", report.model().parameters())
        .put("seed", report.seed())
        .put("customers", report.customers())
        .put("cycles", report.cycles())
        .put("warm_up", report.warmUp())
        .put("method", report.method())
        .put("completion", report.completion().name().toLowerCase(Locale.ROOT))
        .put("partial", report.completion() != Completion.COMPLETE)
        .put("warnings", report.warnings())
        .put("results", report.results().stream().map(RunData::json).toList());
  }

  private static Json json(Result result) {
    Optional<Interval> interval = result.estimate().interval();
    List<String> notes = notes(result);
    String method = result.exact().method();
    return Json.object()
        .put("metric", result.metric())
        .put("estimate", result.estimate().value())
        .put("low", interval.map(Interval::low))
        .put("high", interval.map(Interval::high))
        .put("exact", result.exact().value())
        .put("verdict", result.verdict())
        .put("exact_error", result.exact().error())
        .put("exact_method", method.isEmpty() ? null : method)
        .put("note", notes.isEmpty() ? null : String.join("; ", notes));
  }

  private static Json json(Findings.Point point, Repeats.Coverage coverage) {
    return Json.object()
        .put("parameters", point.asked().model().parameters())
        .put("metric", coverage.metric())
        .put("repeats", point.reports().size())
        .put("intervals", coverage.intervals())
        .put("held", coverage.held())
        .put("coverage", (double) coverage.held() / coverage.intervals())
        .put(
            "note",
            coverage.intervals() > 0 ? null : "no repeat had both an interval and an exact value");
  }
}
