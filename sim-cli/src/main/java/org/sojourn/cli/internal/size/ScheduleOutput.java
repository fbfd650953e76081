package org.sojourn.cli.internal.size;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.Result;
import org.sojourn.Staffing;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Schedule;
import org.sojourn.model.Target;

/** A schedule for people: words, a row for each stretch, and the line for a model file. */
final class ScheduleOutput {
  private ScheduleOutput() {}

  static void addTo(Document document, SizeCase asked) {
    if (!asked.varied().isEmpty()) {
      document.heading(NumberCells.settings(asked.varied()));
    }
    asked.refusal().map(SizeCells::sentence).ifPresent(document::text);
    ScheduleView.of(asked)
        .ifPresent(
            view -> {
              new ScheduleWords(view).paragraphs().forEach(document::text);
              addDetail(document, view);
            });
  }

  /** Adds all but the opening words. */
  static void addDetail(Document document, ScheduleView view) {
    Staffing staffing = view.staffing();
    document.table(table(view));
    if (staffing.chosen().results().stream().anyMatch(it -> it.estimate().interval().isPresent())) {
      document.text(
          "Each interval is for its own stretch, and allows for the search's repeated looks at it.");
    }
    staffing.notes().forEach(note -> document.text(SizeCells.sentence(note)));
    document.text("For the model's file:").code("servers: " + written(view.schedule()));
  }

  /** One duration may stand for all. */
  private static String written(Schedule schedule) {
    return schedule.durations().stream().distinct().count() > 1
        ? schedule.toString()
        : "schedule(counts=%s, durations=%s)"
            .formatted(schedule.counts(), Numbers.exact(schedule.durations().get(0)));
  }

  private static Table table(ScheduleView view) {
    Staffing staffing = view.staffing();
    List<Metric> metrics = view.asked().targets().stream().map(Target::metric).distinct().toList();
    List<Metric> others =
        view.asked().metrics().stream().filter(it -> it.window() == null).toList();
    List<String> headers = new ArrayList<>(List.of("stretch", "arrivals", "servers"));
    Stream.concat(metrics.stream(), others.stream())
        .forEach(metric -> headers.add(metric.toString()));
    headers.add(staffing.chosen().meets() ? "one fewer" : "verdict");
    staffing.erlangC().ifPresent(usual -> headers.addAll(List.of("Erlang C", "its verdict")));
    Table table = new Table(headers);
    for (int k = 0, last = 0; k < staffing.stretches().size(); k = last + 1) {
      last = view.isClosed(k) ? view.lastOfRun(k, view::isClosed) : k;
      String label = view.label(k, last);
      List<Cell> row = new ArrayList<>();
      row.add(Cell.text(label));
      double arrivals = view.demand().arrivals(k);
      row.add(
          arrivals < 10
              ? NumberCells.significant(arrivals, 2)
              : NumberCells.count(Math.round(arrivals)));
      row.add(NumberCells.count(view.servers(k)));
      for (Metric metric : metrics) {
        Optional<Result> result = view.result(staffing.chosen().results(), metric, k);
        row.add(SizeCells.value(result));
        result.ifPresent(found -> SizeCells.note(table, label, found));
      }
      for (Metric metric : others) {
        Optional<Result> result =
            view.result(view.asked().measured(), metric, k).filter(it -> arrivals > 0);
        row.add(SizeCells.value(result));
        result.ifPresent(found -> SizeCells.note(table, label, found));
      }
      row.add(staffing.chosen().meets() ? oneFewer(view, k) : verdict(view, staffing.chosen(), k));
      if (staffing.erlangC().isPresent()) {
        row.add(NumberCells.count(staffing.erlangC().get().servers().get(k)));
        row.add(verdictWithMisses(view, staffing.erlangC().get(), k));
      }
      table.row(row);
    }
    for (Result result :
        view.asked().measured().stream().limit(view.asked().metrics().size()).toList()) {
      table.note(
          result.metric(),
          SizeCells.value(Optional.of(result)).text()
              + (result.metric().window() == null ? " over all stretches" : ""));
    }
    return table;
  }

  /** A miss here is the wanted outcome, so it is not coloured. */
  private static Cell oneFewer(ScheduleView view, int k) {
    return view.oneFewer(k)
        .map(other -> Cell.text(other.misses() ? "too few" : "cannot tell"))
        .orElse(Cell.EMPTY);
  }

  private static Cell verdictWithMisses(ScheduleView view, Staffing.Candidate candidate, int k) {
    List<String> values =
        candidate.missed().stream()
            .filter(target -> view.hasAny(List.of(target), k))
            .flatMap(target -> SizeCells.find(candidate.results(), target.metric()).stream())
            .map(
                it ->
                    it.estimate().value().isPresent()
                        ? NumberCells.estimate(it.estimate())
                        : NumberCells.exact(it.exact(), 3))
            .map(cell -> cell.text())
            .toList();
    return values.isEmpty()
        ? verdict(view, candidate, k)
        : Cell.verdict("misses: " + String.join(", ", values), false);
  }

  private static Cell verdict(ScheduleView view, Staffing.Candidate candidate, int k) {
    boolean judged =
        candidate.results().stream().anyMatch(it -> view.window(k).equals(it.metric().window()));
    return judged
        ? SizeCells.verdict(
            view.hasAny(candidate.missed(), k), view.hasAny(candidate.undecided(), k))
        : Cell.EMPTY;
  }
}
