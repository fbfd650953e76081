package org.sojourn.cli.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.Repeats;
import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.sweep.SweepCase;
import org.sojourn.model.Metric;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Interval;

/** A run's results for programs. Nothing in them depends on the threads or the clock. */
final class RunData {
  private RunData() {}

  static void addTo(Document document, RunResults run) {
    document
        .csvRows("cases", "results")
        .data()
        .put("confidence", run.options().confidence())
        .put("partial", run.shortfall().isPresent())
        .put("cases", run.points().stream().flatMap(point -> cases(run, point)).toList());
    if (run.repeated()) {
      List<Json> coverage = new ArrayList<>();
      for (RunResults.Point point : run.points()) {
        point.coverage().forEach(metric -> coverage.add(json(point, metric)));
        if (!point.asked().isStable()) {
          for (Metric metric : point.asked().allMetrics()) {
            coverage.add(json(point, new Repeats.Coverage(metric, 0, 0)));
          }
        }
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

  /** An unstable point has as many cases as any other, so that a case's place tells its point. */
  private static Stream<Json> cases(RunResults run, RunResults.Point point) {
    if (point.asked().isStable()) {
      RunApproximations approximations = new RunApproximations();
      return point.reports().stream().map(report -> json(point.asked(), report, approximations));
    }
    return IntStream.range(0, run.repeats().orElse(1))
        .mapToObj(i -> unstable(point.asked(), run.options().seed() + i));
  }

  private static Json unstable(SweepCase point, long seed) {
    Json data =
        Json.object()
            .put("parameters", point.model().parameters())
            .put("seed", seed)
            .put("customers", 0)
            .put("cycles", 0)
            .put("warm_up", 0)
            .put("method", null)
            .put("completion", null)
            .put("partial", false)
            .put("warnings", List.of())
            .put(
                "results",
                point
                    .emptyResults(
                        "estimate",
                        "low",
                        "high",
                        "exact",
                        "verdict",
                        "exact_error",
                        "exact_method")
                    .stream()
                    .map(result -> RunApproximations.addEmptyTo(result.put("estimator", null)))
                    .toList())
            .put("unstable", true);
    return point.isOverTime() ? data.put("replications", 0) : data;
  }

  private static Json json(SweepCase point, Report report, RunApproximations approximations) {
    Json data =
        Json.object()
            .put("parameters", report.model().parameters())
            .put("seed", report.seed())
            .put("customers", report.customers())
            .put("cycles", report.cycles())
            .put("warm_up", report.warmUp())
            .put("method", report.method())
            .put("completion", report.completion().name().toLowerCase(Locale.ROOT))
            .put("partial", report.completion() != Completion.COMPLETE)
            .put("warnings", report.warnings())
            .put(
                "results",
                report.results().stream()
                    .map(
                        result ->
                            point.addTime(
                                approximations.addTo(json(result), report, result),
                                result.metric()))
                    .toList())
            .put("unstable", false);
    return point.isOverTime() ? data.put("replications", report.replications()) : data;
  }

  static Json json(Result result) {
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
        .put("note", notes.isEmpty() ? null : String.join("; ", notes))
        .put("estimator", result.estimate().estimator());
  }

  private static Json json(RunResults.Point point, Repeats.Coverage coverage) {
    return Json.object()
        .put("parameters", point.asked().model().parameters())
        .put("metric", coverage.metric())
        .put("repeats", point.reports().size())
        .put("intervals", coverage.intervals())
        .put("held", coverage.held())
        .put("coverage", (double) coverage.held() / coverage.intervals())
        .put(
            "note",
            coverage.intervals() > 0
                ? null
                : point
                    .asked()
                    .instability()
                    .orElse("no repeat had both an interval and an exact value"));
  }
}
