package org.sojourn.core.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellOrder;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.ColumnWords;
import org.sojourn.core.internal.table.cell.Condition;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.cell.InstantColumn;
import org.sojourn.core.internal.table.cell.InstantText;
import org.sojourn.core.internal.table.cell.TimeAxis;
import org.sojourn.core.internal.table.format.TableFiles;
import org.sojourn.core.internal.table.row.EventColumns;
import org.sojourn.core.internal.table.row.EventRows;
import org.sojourn.core.internal.table.row.PickedRows;
import org.sojourn.core.internal.table.row.RowCounter;
import org.sojourn.core.internal.table.row.RowReader;
import org.sojourn.core.internal.table.row.Rows;
import org.sojourn.core.internal.table.row.TableText;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.TextFile;

/** One pass over a file. It may find that the file must be read again, in a way that it names. */
final class TableScan {
  final DataFile file;
  final FileSetting.Syntax syntax;
  final CellParser cells;
  final TimeAxis axis;
  final List<ColumnValues> columns = new ArrayList<>();
  final List<String> notes = new ArrayList<>();

  /** The notes that matter even where there is no place for notes. */
  final List<String> doubts = new ArrayList<>();

  int[] lines = {};
  TableText.Origin origin = TableText.Origin.SEPARATED;

  /** The first column of instants. */
  @Nullable ColumnValues first;

  final List<ColumnRequest> requests;
  final boolean mayFoldDays;

  private final RowCounter incomplete = new RowCounter("Rows left out for a missing value");
  private @Nullable Correction correction;
  private @Nullable UnusedDates unusedDates;
  private boolean watchesDates = true;

  /**
   * Prepares a pass.
   *
   * @param mayFoldDays whether the user has said that the instants are times of day alone
   */
  TableScan(
      DataFile file, FileSetting.Syntax syntax, List<ColumnRequest> requests, boolean mayFoldDays) {
    this.file = file;
    this.syntax = syntax;
    this.requests = requests;
    this.mayFoldDays = mayFoldDays;
    cells = new CellParser(file, syntax);
    axis = new TimeAxis(file.timeUnit().orElse(ChronoUnit.SECONDS));
  }

  /** Reads the file, and returns how to read it again if that is needed. */
  Optional<Correction> run() {
    List<Condition> conditions = Condition.on(file);
    List<String> wanted =
        Stream.concat(
                requests.stream().map(ColumnRequest::name),
                conditions.stream().map(Condition::column))
            .toList();
    List<String> instants =
        requests.stream().filter(ColumnRequest::holdsInstants).map(ColumnRequest::name).toList();
    try (TableText text = TableFiles.open(file, syntax, wanted)) {
      origin = text.origin();
      Optional<EventColumns> events = EventColumns.find(file, syntax, text, instants);
      RowReader reader =
          RowReader.of(file, syntax, text, events.map(EventColumns::names).orElse(wanted));
      Rows rows = events.isPresent() ? paired(reader, events.get(), conditions) : reader;
      requests.forEach(request -> addColumn(request, rows));
      Rows picked =
          PickedRows.of(
              file,
              rows,
              conditions.stream()
                  .filter(test -> events.isEmpty() || !isOwn(reader, test.column()))
                  .toList(),
              cells,
              this::use);
      collect(picked);
      Optional<Correction> better =
          Optional.ofNullable(correction).or(() -> Correction.overturning(this));
      if (better.isPresent()) {
        return better;
      }
      ReadingChecks.refuseAmbiguity(this, reader.separator());
      if (lines.length == 0) {
        throw new InputException(file + ": " + picked.emptiness());
      }
      events.ifPresent(found -> sortByLine());
      reader.refuseTotal(lines[lines.length - 1]);
      notes.addAll(text.notes());
      doubts.addAll(text.notes().stream().filter(note -> note.startsWith(file + ":")).toList());
      notes.addAll(picked.notes());
    } catch (IOException e) {
      throw TextFile.unreadable(file.path(), e);
    } catch (UncheckedIOException e) {
      throw TextFile.unreadable(file.path(), new IOException(e.getMessage(), e));
    }
    incomplete.note().ifPresent(notes::add);
    columns.forEach(column -> column.overnight.note().ifPresent(notes::add));
    cells.dateOrder.finding().ifPresent(notes::add);
    ReadingChecks.check(this);
    return Optional.empty();
  }

  /** Conditions on the table's own columns pick its rows before they are paired. */
  private Rows paired(RowReader reader, EventColumns found, List<Condition> conditions) {
    Map<String, Boolean> events = new LinkedHashMap<>();
    List<String> attributes = new ArrayList<>();
    for (ColumnRequest request : requests) {
      if (request.holdsInstants()) {
        events.merge(
            CellParser.comparable(request.name()), !request.isOptional(), Boolean::logicalOr);
      } else {
        attributes.add(request.name());
      }
    }
    List<Condition> own = conditions.stream().filter(test -> isOwn(reader, test.column())).toList();
    conditions.stream()
        .filter(test -> !own.contains(test))
        .forEach(test -> events.putIfAbsent(CellParser.comparable(test.column()), false));
    // Its columns of dates are kept too, to be watched.
    reader.names().stream().filter(ColumnWords::namesDate).forEach(attributes::add);
    Rows picked = PickedRows.of(file, reader, own, cells, index -> CellOrder.Use.UNKNOWN);
    return new EventRows(file, syntax, picked, found, events, attributes);
  }

  private static boolean isOwn(Rows table, String column) {
    return table.has(column) || column.contains("+");
  }

  private void addColumn(ColumnRequest request, Rows rows) {
    int[] indices = rows.indices(request.name());
    if (indices.length > 1 && !request.holdsInstants()) {
      throw new InputException(
          file
              + ": "
              + Names.quoted(request.name())
              + " joins two columns, which only a date and a time of day can; name one column");
    }
    boolean sharesDate =
        first != null
            && first.indices.length > 1
            && indices.length > 1
            && (first.indices[0] == indices[0] || first.indices[1] == indices[1]);
    InstantColumn instants =
        request.holdsInstants()
            ? new InstantColumn(cells, axis, first == null ? null : first.instants, sharesDate)
            : null;
    ColumnValues column = new ColumnValues(request, indices, cells, instants);
    column.heading = indices[0] < rows.names().size() ? rows.names().get(indices[0]) : "";
    columns.add(column);
    first = first == null && instants != null ? column : first;
  }

  private CellOrder.Use use(int index) {
    for (ColumnValues column : columns) {
      if (column.indices.length > 1 && IntStream.of(column.indices).anyMatch(i -> i == index)) {
        return new CellOrder.Use(
            column.indices[0] == index ? InstantText.Part.DATE : InstantText.Part.TIME, null);
      }
      if (column.indices[0] == index && column.request.holdsInstants()) {
        return new CellOrder.Use(InstantText.Part.LATER, null);
      }
      if (column.indices[0] == index
          && column.request.content() == ColumnRequest.Content.DURATIONS) {
        return new CellOrder.Use(
            null,
            Objects.requireNonNullElse(
                column.request.unit(), file.timeUnit().orElse(ChronoUnit.SECONDS)));
      }
    }
    return CellOrder.Use.UNKNOWN;
  }

  private void collect(Rows rows) {
    IntStream.Builder lineNumbers = IntStream.builder();
    boolean[] missing = new boolean[columns.size()];
    boolean isFirst = true;
    while (correction == null && rows.next()) {
      if (!isComplete(rows, missing)) {
        continue;
      }
      for (int i = 0; i < missing.length; i++) {
        try {
          columns.get(i).add(rows.line(), missing[i]);
        } catch (InputException e) {
          throw fault(rows, columns.get(i), e);
        }
      }
      if (isFirst) {
        ClockDoubts.noteOwnDates(this, rows);
        isFirst = false;
      }
      lineNumbers.add((int) rows.line());
      if (watchesDates && axis.hasTimesOfDay()) {
        watchDates(rows);
      }
    }
    columns.forEach(ColumnValues::finish);
    lines = lineNumbers.build().toArray();
  }

  private boolean isComplete(Rows rows, boolean[] missing) {
    for (int i = 0; i < missing.length; i++) {
      ColumnValues column = columns.get(i);
      int absent = column.take(rows);
      missing[i] = absent >= 0;
      if (absent < 0 || column.request.isOptional()) {
        continue;
      }
      if (!file.skipsIncompleteRows()) {
        throw fault(
            rows,
            column,
            new InputException(
                rows.absence(absent)
                    + ", or leave such rows out with "
                    + FileSetting.INCOMPLETE.spell(syntax, "skip")));
      }
      incomplete.add(rows.line());
      return false;
    }
    return true;
  }

  private InputException fault(Rows rows, ColumnValues column, InputException cause) {
    return cause.at(file + ":" + rows.line() + ": column " + column.name());
  }

  private void watchDates(Rows rows) {
    if (unusedDates == null) {
      Set<Integer> used =
          columns.stream()
              .filter(column -> column.request.content() != ColumnRequest.Content.LABELS)
              .map(column -> column.indices[0])
              .collect(Collectors.toSet());
      unusedDates = new UnusedDates(file, syntax, rows, used);
    }
    UnusedDates.Watched dates = unusedDates.changed(rows);
    if (dates == null) {
      return;
    }
    watchesDates = false;
    correction = Correction.joining(this, rows, unusedDates, dates).orElse(null);
  }

  /** Cases come out as they end. This puts them in the order in which they began. */
  private void sortByLine() {
    int[] order =
        IntStream.range(0, lines.length)
            .mapToLong(row -> (long) lines[row] << 32 | row)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    columns.forEach(column -> column.reorder(order));
    Arrays.sort(lines);
  }

  /** Whether a column of dates shows that all the rows are of one day. */
  boolean isOneDay() {
    return watchesDates && unusedDates != null && unusedDates.hasDate();
  }

  void doubt(String note) {
    notes.add(note);
    doubts.add(note);
  }

  /** Returns the unit of the values, unless they are plain numbers in an unstated one. */
  Optional<ChronoUnit> unit() {
    boolean sawUnit =
        axis.clockAtZero().isPresent() || columns.stream().anyMatch(column -> column.hasUnit);
    return file.timeUnit().or(() -> Optional.of(ChronoUnit.SECONDS).filter(seconds -> sawUnit));
  }
}
