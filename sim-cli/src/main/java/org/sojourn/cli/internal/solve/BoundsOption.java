package org.sojourn.cli.internal.solve;

import java.util.List;
import java.util.Optional;
import org.sojourn.BusyPeriodVarianceBounds;
import org.sojourn.cli.internal.option.Flags;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.cli.internal.sweep.SweepCase;
import picocli.CommandLine.Option;

/** {@code --bounds}. */
final class BoundsOption {
  private static final int DIGITS = 8;

  @Option(
      names = "--bounds",
      description =
          "Also bound var(busy_period) of M/G/inf for every service law with this mean and"
              + " variance.")
  boolean wanted;

  /** Returns the table of bounds, if they were asked for. */
  Optional<Table> table(List<SweepCase> cases) {
    if (!wanted) {
      return Optional.empty();
    }
    Table table = cases.get(0).table(List.of("bounds on var(busy_period)", "lower", "upper"));
    for (SweepCase point : cases) {
      BusyPeriodVarianceBounds bounds = of(point);
      table.row(row(point, "tight", bounds.lower(), bounds.upper()));
      table.row(row(point, "Ramalhoto (1984)", bounds.ramalhotoLower(), bounds.ramalhotoUpper()));
    }
    return Optional.of(table);
  }

  /** Adds the bounds to a case's data, if they were asked for. */
  Json addTo(Json data, SweepCase point) {
    if (!wanted) {
      return data;
    }
    BusyPeriodVarianceBounds bounds = of(point);
    return data.put(
        "bounds",
        Json.object()
            .put("metric", "var(busy_period)")
            .put("lower", bounds.lower())
            .put("upper", bounds.upper())
            .put("ramalhoto_lower", bounds.ramalhotoLower())
            .put("ramalhoto_upper", bounds.ramalhotoUpper()));
  }

  private static BusyPeriodVarianceBounds of(SweepCase point) {
    return Flags.read("--bounds", () -> BusyPeriodVarianceBounds.of(point.model()));
  }

  private static List<Cell> row(SweepCase point, String name, double lower, double upper) {
    return point.row(
        List.of(
            Cell.text(name),
            NumberCells.significant(lower, DIGITS),
            NumberCells.significant(upper, DIGITS)));
  }
}
