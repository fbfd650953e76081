package org.sojourn.internal.log;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.Log;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.table.ColumnRequest;
import org.sojourn.core.internal.table.RecordingGrid;
import org.sojourn.core.internal.table.TimeColumns;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Names;
import org.sojourn.internal.log.LogRows.Field;

/** Reads the columns that a log names, and derives each row's wait and service time from them. */
final class LogColumns {
  final TimeColumns table;
  final List<String> notes;

  private final Log log;
  private final List<ColumnRequest> requests = new ArrayList<>();
  private final int service;
  private final int departure;
  private final int start;
  private final int wait;
  private final int count;
  private final int kind;

  /** The column of each mark of abandonment. */
  private final int[] marks;

  private final BitSet left = new BitSet();
  private final BitSet incomplete = new BitSet();

  LogColumns(Log log, Optional<String> classColumn) {
    this.log = log;
    // One who left has no service, nor has an interval with no arrival.
    // A row that is skipped must still add its gap, and the first row need have none.
    boolean mayLack = !log.abandoned().isEmpty() || log.count().isPresent() || log.holdsGaps();
    ChronoUnit unit = log.serviceUnit().orElse(null);
    request(Optional.of(new ColumnRequest(log.arrival(), !log.holdsGaps(), null)), log.holdsGaps());
    service = request(log.service().map(name -> new ColumnRequest(name, false, unit)), mayLack);
    departure = request(log.departure().map(ColumnRequest::instants), mayLack);
    start = request(log.start().map(ColumnRequest::instants), true);
    wait = request(log.waits().map(name -> new ColumnRequest(name, false, unit)), true);
    count = request(log.count().map(ColumnRequest::counts), false);
    kind = request(classColumn.map(ColumnRequest::labels), false);
    marks = log.abandoned().stream().mapToInt(this::requestMark).toArray();
    table = TimeColumns.read(log.file(), FileSetting.Syntax.ofCaller(), requests);
    notes = new ArrayList<>(table.notes());
    for (int k = 0; k < marks.length; k++) {
      markAbandoned(marks[k], log.abandoned().get(k).getValue());
    }
    if (Double.isNaN(table.values(0)[0])) {
      table.values(0)[0] = 0;
    }
    IntStream.of(0, service, departure, start, wait)
        .filter(i -> i >= 0)
        .forEach(this::requireValues);
  }

  private int request(Optional<ColumnRequest> column, boolean optional) {
    column.ifPresent(request -> requests.add(optional ? request.optional() : request));
    return column.isPresent() ? requests.size() - 1 : -1;
  }

  /** A missing time marks a row without its column being read again as labels. */
  private int requestMark(Map.Entry<String, String> mark) {
    String name = CellParser.comparable(mark.getKey());
    for (int i = 1; i < requests.size(); i++) {
      ColumnRequest column = requests.get(i);
      if (CellParser.comparable(column.name()).equals(name)
          && column.isOptional()
          && (column.content() == ColumnRequest.Content.LABELS
              || CellParser.isMissing(mark.getValue().strip()))) {
        return i;
      }
    }
    return request(Optional.of(ColumnRequest.labels(mark.getKey())), true);
  }

  private void markAbandoned(int column, String value) {
    double[] cells = table.values(column);
    List<String> labels = table.labels(column);
    int code =
        labels.stream().map(CellParser::comparable).toList().indexOf(CellParser.comparable(value));
    boolean missing =
        value.isBlank() || requests.get(column).content() != ColumnRequest.Content.LABELS;
    boolean any = false;
    for (int row = 0; row < cells.length; row++) {
      if (missing ? Double.isNaN(cells[row]) : cells[row] == code) {
        left.set(row);
        any = true;
      }
    }
    if (!any && !missing) {
      notes.add(
          "No row holds %s in %s, so none is taken as abandoned for that; %s"
              .formatted(Names.quoted(value), name(column), Names.advice(value, labels)));
    }
  }

  private void requireValues(int column) {
    double[] cells = table.values(column);
    for (int row = 0; requests.get(column).isOptional() && row < cells.length; row++) {
      if (!Double.isNaN(cells[row]) || (column > 0 && left.get(row))) {
        continue;
      }
      if (count >= 0 && table.values(count)[row] == 0) {
        continue;
      }
      if (!log.file().skipsIncompleteRows()) {
        String mark =
            Caller.choose(
                "--abandoned " + requests.get(column).name() + "=",
                "Log.withAbandoned(column, \"\")");
        throw new InputException(
            "%s: column %s: the value is missing; fill it in, %sor leave such rows out with %s"
                .formatted(
                    table.place(row),
                    name(column),
                    count >= 0 || column == 0
                        ? ""
                        : "mark those who left without service with " + mark + ", ",
                    FileSetting.INCOMPLETE.spell(FileSetting.Syntax.ofCaller(), "skip")));
      }
      incomplete.set(row);
    }
  }

  /** Returns the labels of the class column. */
  List<String> classes() {
    return kind < 0 ? List.of() : table.labels(kind);
  }

  /** Returns the complete rows, in the file's order. It uses up the table's values. */
  LogRows rows() {
    double[] arrivals = table.values(0);
    LogRows rows = new LogRows().put(Field.ARRIVAL, arrivals);
    if (log.holdsGaps()) {
      accumulate(arrivals);
    }
    if (kind >= 0) {
      rows.put(Field.CLASS, table.values(kind));
    }
    if (count >= 0) {
      rows.put(Field.COUNT, table.values(count));
      table.intervalEnds(0).ifPresent(ends -> rows.put(Field.END, ends));
      if (service >= 0) {
        rows.put(Field.SERVICE, table.values(service));
      }
    } else {
      addTimes(rows);
    }
    if (!incomplete.isEmpty()) {
      notes.add(
          "Rows left out for a missing value: %s, the first at %s."
              .formatted(incomplete.cardinality(), table.place(incomplete.nextSetBit(0))));
      if (rows.keep(row -> !incomplete.get(row)) > 0 && rows.size() == 0) {
        throw new InputException(log.file() + ": every row lacks a value; check the columns");
      }
    }
    return rows;
  }

  private void addTimes(LogRows rows) {
    int size = rows.size();
    double rounding =
        departure < 0 && start < 0
            ? 0
            : IntStream.of(0, departure, start)
                .filter(column -> column >= 0)
                .mapToDouble(column -> rounding(table.values(column)))
                .max()
                .orElseThrow();
    double[] stays = departure < 0 ? null : sinceArrival(departure, rounding);
    double[] waits =
        start >= 0 ? sinceArrival(start, rounding) : wait >= 0 ? table.values(wait) : null;
    if (stays != null && waits == null && !left.isEmpty()) {
      waits = new double[size];
    }
    double[] services =
        stays != null ? stays : service >= 0 ? table.values(service) : new double[size];
    for (int row = 0; stays != null && waits != null && row < size; row++) {
      if (left.get(row)) {
        boolean stated = wait >= 0 && !Double.isNaN(waits[row]);
        waits[row] = stated || (Double.isNaN(stays[row]) && start >= 0) ? waits[row] : stays[row];
      } else if (stays[row] < waits[row] - 2 * rounding) {
        throw new InputException(
            "%s: the departure in %s is before service began, by %s; correct the row%s"
                .formatted(
                    table.place(row),
                    name(departure),
                    name(Math.max(start, wait)),
                    wait < 0 ? "" : ", or give the unit of the waits with " + serviceUnitFlag()));
      } else {
        services[row] = Math.max(0, stays[row] - waits[row]);
      }
    }
    left.stream().forEach(row -> services[row] = Double.NaN);
    if (stays != null) {
      snap(services, 2 * rounding);
    }
    if (waits != null && (stays != null || start >= 0)) {
      snap(waits, rounding);
    }
    rows.put(Field.SERVICE, services);
    if (waits != null) {
      rows.put(Field.WAIT, waits);
    }
  }

  static String serviceUnitFlag() {
    return Caller.choose("--service-unit", "Log.withServiceUnit");
  }

  /** Turns a column of instants into times since arrival, in place. */
  private double[] sinceArrival(int column, double rounding) {
    double[] arrivals = table.values(0);
    double[] times = table.values(column);
    boolean isStart = column == start;
    for (int row = 0; row < times.length; row++) {
      boolean early = times[row] < arrivals[row] - rounding;
      if (early && !(isStart && left.get(row))) {
        String lengths =
            isStart
                ? Caller.choose("--wait", "Log.withWait")
                : Caller.choose("--service", "Log.ofServices");
        throw new InputException(
            "%s: the %s in %s is before the arrival in %s; %s"
                .formatted(
                    table.place(row),
                    isStart ? "start of service" : "departure",
                    name(column),
                    name(0),
                    table.hasTimesOfDay()
                        ? "if the row passes midnight, add the dates"
                        : (table.hasDates()
                                ? "if it is on a later day, join its own date to it, as in date+time; if not, "
                                : "")
                            + "correct the row, or use "
                            + lengths
                            + " if the column holds lengths of time"));
      }
      // Some systems write 0:00:00 as the start of a service that never began.
      times[row] = early ? Double.NaN : Math.max(0, times[row] - arrivals[row]);
    }
    return times;
  }

  /** Moves differences of instants onto their grid. Missing values stay missing. */
  private void snap(double[] lengths, double rounding) {
    int[] missing =
        IntStream.range(0, lengths.length).filter(row -> Double.isNaN(lengths[row])).toArray();
    Arrays.stream(missing).forEach(row -> lengths[row] = 0);
    RecordingGrid.snap(lengths, rounding, table.unit());
    Arrays.stream(missing).forEach(row -> lengths[row] = Double.NaN);
  }

  private static double rounding(double[] times) {
    return RecordingGrid.rounding(
        Arrays.stream(times).map(Math::abs).filter(time -> time > 0).max().orElse(0));
  }

  private String name(int column) {
    return Names.quoted(requests.get(column).name());
  }

  private static void accumulate(double[] gaps) {
    CompensatedSum time = new CompensatedSum();
    for (int i = 0; i < gaps.length; i++) {
      time.add(Double.isNaN(gaps[i]) ? 0 : gaps[i]);
      gaps[i] = time.value();
    }
  }
}
