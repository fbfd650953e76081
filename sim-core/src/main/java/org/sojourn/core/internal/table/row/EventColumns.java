package org.sojourn.core.internal.table.row;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellKind;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.ColumnWords;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.text.Names;

/**
 * The columns of a log that has a row for each event: whose event it is, its name and its time. A
 * file is taken as one if that is stated, or if the instants asked for are values of one of its
 * columns rather than columns.
 */
public record EventColumns(String owner, String event, String time) {
  private static final int SAMPLE = 2000;
  private static final String CASE_WORDS =
      "case|caseid|id|ticket|job|request|order|call|customer|patient|trace|session|task";
  private static final String TIME_WORDS =
      "time|timestamp|t|ts|at|when|clock|seconds|secs?|minutes|ms";

  /**
   * Returns the columns if the file is a log of events, and refuses one that leaves them in doubt.
   *
   * @param instants the names of the instants that are asked for
   */
  public static Optional<EventColumns> find(
      DataFile file, FileSetting.Syntax syntax, TableText text, List<String> instants) {
    List<String> stated =
        Stream.of(file.caseColumn(), file.eventColumn(), file.eventTimeColumn())
            .flatMap(Optional::stream)
            .toList();
    if (stated.isEmpty()) {
      return mayBeEvents(text, instants) ? detect(file, syntax, text, instants) : Optional.empty();
    }
    if (instants.isEmpty()) {
      throw new InputException(
          file
              + ": a log of events is read for the times of its events; name them in place of columns of instants");
    }
    Search search =
        new Search(file, syntax, RowReader.ofHead(file, syntax, text, stated), instants);
    int event = file.eventColumn().map(search.rows::index).orElseGet(search::eventColumn);
    if (event < 0) {
      throw search.doubt(
          "no column has " + Names.quoted(instants.get(0)) + " among its first values",
          FileSetting.EVENT,
          List.of());
    }
    return Optional.of(search.complete(event));
  }

  /** Spares the common file, whose first line has the name, from being sampled. */
  private static boolean mayBeEvents(TableText text, List<String> instants) {
    if (instants.isEmpty() || ColumnNames.isPosition(instants.get(0))) {
      return false;
    }
    String name = CellParser.comparable(instants.get(0));
    String first = text.head().lines().findFirst().orElse("").replace("\"", "");
    List<String> cells = Stream.of(first.split("[\t;|,]", -1)).map(CellParser::comparable).toList();
    return !cells.contains(name) || cells.stream().anyMatch(cell -> CellKind.of(cell).isTime());
  }

  private static Optional<EventColumns> detect(
      DataFile file, FileSetting.Syntax syntax, TableText text, List<String> instants) {
    Search search;
    try {
      RowReader rows = RowReader.ofHead(file, syntax, text, List.of());
      if (ColumnNames.names(instants.subList(0, 1)).stream().anyMatch(rows::has)) {
        return Optional.empty();
      }
      search = new Search(file, syntax, rows, instants);
    } catch (InputException e) {
      return Optional.empty(); // The search for a header says better what is wrong.
    }
    int event = search.eventColumn();
    // With only a name and a time in each row, nothing could say whose event it is.
    return event < 0 || search.sample.names().size() < 3
        ? Optional.empty()
        : Optional.of(search.complete(event));
  }

  public List<String> names() {
    return List.of(owner, event, time);
  }

  /** The choice of the three columns among those of a sample. */
  private static final class Search {
    private final DataFile file;
    private final FileSetting.Syntax syntax;
    private final Rows rows;
    private final RowSample sample;
    private final List<String> events;

    Search(DataFile file, FileSetting.Syntax syntax, Rows rows, List<String> instants) {
      this.file = file;
      this.syntax = syntax;
      this.rows = rows;
      sample = RowSample.of(rows, SAMPLE);
      events = instants.stream().map(CellParser::comparable).toList();
    }

    /** Returns the column that has the events' names in rows with times, or −1. */
    int eventColumn() {
      List<Integer> found = columns().filter(this::namesEvents).boxed().toList();
      if (found.size() > 1) {
        throw doubt(
            "several columns hold " + Names.quoted(events.get(0)), FileSetting.EVENT, found);
      }
      return found.isEmpty() ? -1 : found.get(0);
    }

    /** A header below a title has the name too, but no time beside it. */
    private boolean namesEvents(int column) {
      List<String> cells = values(column);
      int row =
          IntStream.range(0, cells.size())
              .filter(i -> events.contains(cells.get(i)))
              .findFirst()
              .orElse(-1);
      return row >= 0
          && cells.stream().filter(events::contains).count() > 1
          && columns()
              .anyMatch(other -> CellKind.of(sample.columns().get(other).get(row)).isTime());
    }

    EventColumns complete(int event) {
      int stated = file.caseColumn().map(rows::index).orElse(-1);
      String time = file.eventTimeColumn().orElseGet(() -> timeColumn(event, stated));
      int[] times = rows.indices(time);
      String owner = file.caseColumn().orElseGet(() -> sample.handle(caseColumn(event, times)));
      return new EventColumns(owner, sample.handle(event), time);
    }

    private String timeColumn(int event, int owner) {
      Map<CellKind, List<Integer>> kinds =
          columns()
              .filter(i -> i != event && i != owner)
              .boxed()
              .collect(Collectors.groupingBy(i -> CellKind.of(sample.columns().get(i))));
      Function<CellKind, List<Integer>> of = kind -> kinds.getOrDefault(kind, List.of());
      List<Integer> dates = of.apply(CellKind.DATE);
      List<Integer> days =
          Stream.of(CellKind.DATE, CellKind.DOTTED, CellKind.NUMBER)
              .map(of)
              .flatMap(List::stream)
              .filter(i -> ColumnWords.namesDate(sample.names().get(i)))
              .toList();
      List<Integer> found = of.apply(CellKind.DATE_AND_TIME);
      if (found.isEmpty()) {
        List<Integer> clocks =
            Stream.of(CellKind.CLOCK, CellKind.DOTTED)
                .map(of)
                .flatMap(List::stream)
                .filter(i -> !days.contains(i))
                .toList();
        found = preferring(named(clocks, TIME_WORDS), clocks);
        if (found.size() == 1 && days.size() == 1) {
          return sample.handle(days.get(0)) + "+" + sample.handle(found.get(0));
        }
      }
      List<Integer> numbers = of.apply(CellKind.NUMBER);
      found = preferring(found, preferring(named(numbers, TIME_WORDS), preferring(dates, numbers)));
      if (found.size() != 1) {
        throw doubt("it is not clear which column has their times", FileSetting.EVENT_TIME, found);
      }
      return sample.handle(found.get(0));
    }

    private static List<Integer> preferring(List<Integer> some, List<Integer> otherwise) {
      return some.isEmpty() ? otherwise : some;
    }

    private int caseColumn(int event, int[] times) {
      List<Integer> others =
          columns()
              .filter(i -> i != event && IntStream.of(times).noneMatch(time -> time == i))
              .boxed()
              .toList();
      List<Integer> linking = others.stream().filter(i -> links(i, event)).toList();
      for (List<Integer> found :
          List.of(named(others, "case|caseid"), linking, named(linking, CASE_WORDS))) {
        if (found.size() == 1) {
          return found.get(0);
        }
      }
      throw doubt(
          "it is not clear which column says whose event a row is", FileSetting.CASE, linking);
    }

    /** Whether some value of a column stands beside two different events. */
    private boolean links(int column, int event) {
      List<String> names = values(event);
      Map<String, String> seen = new HashMap<>();
      for (int row = 0; row < names.size(); row++) {
        String owner = sample.columns().get(column).get(row);
        String earlier = seen.putIfAbsent(owner, names.get(row));
        if (!owner.isEmpty() && earlier != null && !earlier.equals(names.get(row))) {
          return true;
        }
      }
      return false;
    }

    private List<Integer> named(List<Integer> columns, String words) {
      return columns.stream().filter(i -> ColumnWords.has(sample.names().get(i), words)).toList();
    }

    private List<String> values(int column) {
      return sample.columns().get(column).stream().map(CellParser::comparable).toList();
    }

    private IntStream columns() {
      return IntStream.range(0, sample.names().size());
    }

    InputException doubt(String cause, FileSetting setting, List<Integer> candidates) {
      List<String> handles =
          candidates.isEmpty()
              ? List.of("COL")
              : candidates.stream().limit(5).map(sample::handle).toList();
      return new InputException(
          "%s: the rows are taken as events, but %s; add %s"
              .formatted(
                  file,
                  cause,
                  handles.stream()
                      .map(name -> setting.spell(syntax, name))
                      .collect(Collectors.joining(" or "))));
    }
  }
}
