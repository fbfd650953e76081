package org.sojourn.cli.internal.size;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.sojourn.ExactValue;
import org.sojourn.Result;
import org.sojourn.Staffing;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.model.Metric;
import org.sojourn.simulation.Interval;

/** The entries and phrases that counts and schedules share. */
final class SizeCells {
  private static final int EXACT_DIGITS = 6;

  private SizeCells() {}

  /** Returns the result of a metric, if a candidate has one. */
  static Optional<Result> find(List<Result> results, Metric metric) {
    return results.stream().filter(result -> result.metric().equals(metric)).findFirst();
  }

  /** Returns an exact value, or an estimate with its interval. */
  static Cell value(Optional<Result> found) {
    if (found.isEmpty()) {
      return Cell.NONE;
    }
    Result result = found.get();
    if (result.exact().status() != ExactValue.Status.UNKNOWN) {
      return NumberCells.exact(result.exact(), EXACT_DIGITS);
    }
    Cell estimate = NumberCells.estimate(result.estimate());
    return result.estimate().interval().isEmpty()
        ? estimate
        : Cell.number(estimate.text() + " " + NumberCells.interval(result.estimate()).text());
  }

  /** Returns the value to draw; NaN if there is none. */
  static double number(Optional<Result> found) {
    return found.map(it -> it.estimate().value().orElse(it.exact().value())).orElse(Double.NaN);
  }

  /** Returns one end of the interval to draw; NaN if there is none. */
  static double end(Optional<Result> found, ToDoubleFunction<Interval> which) {
    return found
        .flatMap(it -> it.estimate().interval())
        .map(which::applyAsDouble)
        .orElse(Double.NaN);
  }

  /** Adds what the side that gave a result's value has to say. */
  static void note(Table table, Object subject, Result result) {
    (result.exact().status() == ExactValue.Status.UNKNOWN
            ? result.estimate().note()
            : result.exact().note())
        .ifPresent(note -> table.note(subject, note));
  }

  static Cell verdict(Staffing.Candidate candidate) {
    if (candidate.instability().isPresent()) {
      return Cell.verdict("unstable", false);
    }
    return verdict(candidate.misses(), !candidate.meets());
  }

  static Cell verdict(boolean missed, boolean undecided) {
    return missed
        ? Cell.verdict("misses", false)
        : undecided ? Cell.text("cannot tell") : Cell.verdict("meets", true);
  }

  /** Returns "a", "a and b" or "a, b and c". */
  static String listed(List<?> items) {
    List<String> words = items.stream().map(String::valueOf).toList();
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
  }

  static String servers(int count) {
    return NumberCells.count(count).text() + (count == 1 ? " server" : " servers");
  }

  /** Returns a note as a sentence. */
  static String sentence(String note) {
    return note.substring(0, 1).toUpperCase(Locale.ROOT) + note.substring(1) + ".";
  }
}
