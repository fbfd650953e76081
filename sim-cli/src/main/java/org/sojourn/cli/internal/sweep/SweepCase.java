package org.sojourn.cli.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.time.Stretches;
import org.sojourn.model.internal.time.Timeline;

/**
 * One model, and what to find out about it.
 *
 * @param varied this point of the sweep; empty without {@code --vary}
 * @param metrics those asked for, or else the model's defaults
 * @param typed the metrics as the user wrote them; empty for the defaults
 * @param instability why the model has no steady state, in which case it is only described
 * @param stretchMetrics the metrics again, for each stretch of {@code --every}
 */
public record SweepCase(
    Model model,
    Map<String, Double> varied,
    List<Metric> metrics,
    List<String> typed,
    Optional<String> instability,
    List<Metric> stretchMetrics) {
  /** Whether the model can be simulated, solved and planned. */
  public boolean isStable() {
    return instability.isEmpty();
  }

  /** Returns the first stable case, which every sweep has. */
  public static SweepCase firstStable(List<SweepCase> cases) {
    return cases.stream().filter(SweepCase::isStable).findFirst().orElseThrow();
  }

  /** Returns the metrics and then those of the stretches, in the order of a run's results. */
  public List<Metric> allMetrics() {
    return Stream.concat(metrics.stream(), stretchMetrics.stream()).toList();
  }

  /** Whether the model has a horizon or repeats. */
  public boolean isOverTime() {
    return !Timeline.of(model).isStationary();
  }

  /** Returns the first cells of a row about one stretch: its metric, and its time for people. */
  public List<Cell> stretchCells(Metric metric) {
    return List.of(
        Cell.code(RelatedMetrics.within(metric, null)),
        Cell.text(Stretches.label(Objects.requireNonNull(metric.window()), model)));
  }

  /** Adds to a result for programs the ends of its time, if the model has a horizon or repeats. */
  public Json addTime(Json result, Metric metric) {
    Optional<Metric.Window> window = Optional.ofNullable(metric.window());
    return isOverTime()
        ? result
            .put("from", window.map(Metric.Window::from))
            .put("to", window.map(Metric.Window::to))
        : result;
  }

  /** Whether no metric was asked for. */
  public boolean defaults() {
    return typed.isEmpty();
  }

  /** Returns a table whose first columns are the varied parameters. */
  public Table table(List<String> headers) {
    return new Table(Stream.concat(varied.keySet().stream(), headers.stream()).toList());
  }

  /** Returns a row for {@link #table}. */
  public List<Cell> row(List<Cell> cells) {
    Stream<Cell> point = varied.values().stream().map(value -> NumberCells.significant(value, 10));
    return Stream.concat(point, cells.stream()).toList();
  }

  /** Returns what a note on the metric is about: in a sweep, the point too. */
  public String subject(Metric metric) {
    return metric + (varied.isEmpty() ? "" : " at " + NumberCells.settings(varied));
  }

  /** Returns an unstable point's results for programs: these keys null, and the reason as note. */
  public List<Json> emptyResults(String... keys) {
    List<Json> results = new ArrayList<>();
    for (Metric metric : allMetrics()) {
      Json result = Json.object().put("metric", metric);
      Stream.of(keys).forEach(key -> result.put(key, null));
      results.add(addTime(result.put("note", instability), metric));
    }
    return results;
  }

  /** Returns the metrics as the library takes them: none at all for the defaults. */
  public List<Metric> asked() {
    return defaults() ? List.of() : metrics;
  }
}
