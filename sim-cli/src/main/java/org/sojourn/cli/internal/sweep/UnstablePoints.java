package org.sojourn.cli.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.model.Metric;

/**
 * How every command shows people the points of a sweep that have no steady state.
 *
 * <p>The note names the node. With repeats, such a point has a case for each, as every point has.
 */
public final class UnstablePoints {
  private static final Cell MARK = Cell.text("unstable");
  private static final int MAX_NAMED = 5;

  private UnstablePoints() {}

  /** Says which points are unstable, if any is. */
  public static Optional<String> warning(List<SweepCase> cases) {
    List<SweepCase> unstable = cases.stream().filter(point -> !point.isStable()).toList();
    if (unstable.isEmpty()) {
      return Optional.empty();
    }
    String named =
        unstable.stream()
            .limit(MAX_NAMED)
            .map(point -> NumberCells.settings(point.varied()))
            .collect(Collectors.joining("; "));
    return Optional.of(
        "%s of %s points %s no values: %s%s"
            .formatted(
                unstable.size(),
                cases.size(),
                unstable.size() == 1 ? "is unstable and has" : "are unstable and have",
                named,
                unstable.size() > MAX_NAMED ? "; …" : ""));
  }

  /**
   * Adds a row with no values for each of the point's metrics, and the reason as a note.
   *
   * @param table one from {@link SweepCase#table}, with a column headed "metric"
   * @param marked the header of the column that says "unstable"
   */
  public static void addRows(Table table, SweepCase point, String marked) {
    for (Metric metric : point.metrics()) {
      table.row(row(table, point, Cell.code(metric), marked));
    }
    table.note(NumberCells.settings(point.varied()), point.instability().orElseThrow());
  }

  /** Adds one row with no values to a table that has a row for each point. */
  public static void addRow(Table table, SweepCase point, String marked) {
    table.row(row(table, point, Cell.NONE, marked));
  }

  private static List<Cell> row(Table table, SweepCase point, Cell metric, String marked) {
    List<Cell> cells = new ArrayList<>();
    for (String header : table.headers().subList(point.varied().size(), table.headers().size())) {
      if (header.equals("metric")) {
        cells.add(metric);
      } else {
        cells.add(header.equals(marked) ? MARK : Cell.NONE);
      }
    }
    return point.row(cells);
  }
}
