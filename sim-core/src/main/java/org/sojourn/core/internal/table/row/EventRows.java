package org.sojourn.core.internal.table.row;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.text.Names;

/**
 * Makes one row of the events of each case. It has the table's own columns, each with the last
 * value that the case's rows gave it, and after them the time of each event that is asked for.
 *
 * <p>A case ends once it has all those events, and its name may then begin another. Rows come out
 * as their cases end, and last of all those that lack an event. Only open cases are held in memory.
 */
public final class EventRows implements Rows {
  private static final int EVENTS_REMEMBERED = 20;

  private final DataFile file;
  private final FileSetting.Syntax syntax;
  private final Rows rows;
  private final EventColumns columns;
  private final int owner;
  private final int event;
  private final int[] time;

  /** The table's own columns that are read, and how many it has. */
  private final int[] kept;

  private final int width;
  private final List<String> events;
  private final List<String> keys;
  private final int[] required;
  private final long[] seen;
  private final Map<String, Case> open = new LinkedHashMap<>();
  private final Set<String> otherEvents = new LinkedHashSet<>();
  private final RowCounter others = new RowCounter("Rows of other events left out");
  private final RowCounter nameless = new RowCounter("Rows left out for having no case");
  private final RowCounter tangled = new RowCounter("Cases left out for repeating an event");
  private @Nullable Iterator<Case> unfinished;
  private @Nullable Case current;

  /**
   * Pairs rows.
   *
   * @param events the names of the events to read, each with whether every case should have it
   * @param attributes the table's own columns to read
   */
  public EventRows(
      DataFile file,
      FileSetting.Syntax syntax,
      Rows rows,
      EventColumns columns,
      Map<String, Boolean> events,
      List<String> attributes) {
    this.file = file;
    this.syntax = syntax;
    this.rows = rows;
    this.columns = columns;
    owner = rows.index(columns.owner());
    event = rows.index(columns.event());
    time = rows.indices(columns.time());
    kept = attributes.stream().map(rows::indices).flatMapToInt(IntStream::of).toArray();
    width = rows.names().size();
    this.events = List.copyOf(events.keySet());
    keys = this.events.stream().map(CellParser::comparable).toList();
    required =
        IntStream.range(0, keys.size())
            .filter(k -> events.getOrDefault(this.events.get(k), false))
            .toArray();
    seen = new long[keys.size()];
  }

  @Override
  public List<String> names() {
    return rows.names();
  }

  @Override
  public int index(String column) {
    return indices(column)[0];
  }

  @Override
  public int[] indices(String column) {
    int k = keys.indexOf(CellParser.comparable(column));
    return k < 0
        ? rows.indices(column)
        : IntStream.range(0, time.length).map(i -> width + k * time.length + i).toArray();
  }

  @Override
  public boolean next() {
    while (unfinished == null && rows.next()) {
      current = take();
      if (current != null) {
        return true;
      }
    }
    if (unfinished == null) {
      refuseUnseenEvents();
      unfinished = open.values().stream().filter(each -> !each.isTangled).iterator();
    }
    current = unfinished.hasNext() ? unfinished.next() : null;
    return current != null;
  }

  /** Adds the table's row to its case, and returns a case that has ended. */
  private @Nullable Case take() {
    String name = rows.cell(owner);
    int k = keys.indexOf(CellParser.comparable(rows.cell(event)));
    Case known = open.get(name);
    if (k < 0) {
      others.add(rows.line());
      if (otherEvents.size() < EVENTS_REMEMBERED && rows.cell(event).length() <= 60) {
        otherEvents.add(rows.cell(event));
      }
      if (known != null) {
        known.describe();
      }
      return null;
    }
    seen[k]++;
    if (CellParser.isMissing(name)) {
      requireSkipping(
          "column "
              + Names.quoted(columns.owner())
              + ": the case is missing; fill it in, or leave such rows");
      nameless.add(rows.line());
      return null;
    }
    boolean beginsAgain =
        known != null
            && known.counts[k] > 0
            && !known.isTangled
            && known.isBalanced()
            && k == required[0];
    Case own = known == null || beginsAgain ? new Case(name) : known;
    own.add(k);
    open.put(name, own);
    if (own.isTangled ? own.isBalanced() : IntStream.of(own.counts).allMatch(count -> count > 0)) {
      open.remove(name);
      return own.isTangled ? null : own;
    }
    return beginsAgain ? known : null;
  }

  private void requireSkipping(String fault) {
    if (!file.skipsIncompleteRows()) {
      throw new InputException(
          file
              + ":"
              + rows.line()
              + ": "
              + fault
              + " out with "
              + FileSetting.INCOMPLETE.spell(syntax, "skip"));
    }
  }

  private void refuseUnseenEvents() {
    for (int k = 0; k < seen.length; k++) {
      if (seen[k] == 0 && (others.count() > 0 || !open.isEmpty())) {
        List<String> known = new ArrayList<>(otherEvents);
        IntStream.range(0, seen.length)
            .filter(i -> seen[i] > 0)
            .mapToObj(events::get)
            .forEach(known::add);
        throw new InputException(
            "%s: no row has the event %s in %s; %s"
                .formatted(
                    file,
                    Names.quoted(events.get(k)),
                    Names.quoted(columns.event()),
                    Names.advice(events.get(k), known)));
      }
    }
  }

  @Override
  public String cell(int index) {
    return Objects.requireNonNullElse(Objects.requireNonNull(current).cells[index], "");
  }

  @Override
  public long line() {
    return Objects.requireNonNull(current).line;
  }

  @Override
  public String absence(int index) {
    Case own = Objects.requireNonNull(current);
    int k = (index - width) / time.length;
    return index < width || own.counts[k] > 0
        ? Rows.super.absence(index)
        : "case %s has no row with this event; add one".formatted(Names.quoted(own.name));
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    notes.add(
        "Each row is taken as an event, named in %s, at the time in %s. Rows are paired by %s, and a case that begins again after its end counts again."
            .formatted(
                Names.quoted(columns.event()),
                Names.quoted(columns.time()),
                Names.quoted(columns.owner())));
    notes.addAll(rows.notes());
    Stream.of(others, nameless, tangled).forEach(tally -> tally.note().ifPresent(notes::add));
    return notes;
  }

  @Override
  public String emptiness() {
    return tangled.count() > 0
        ? "every case repeats an event; check the column of cases"
        : rows.emptiness();
  }

  /** The rows of one case so far. */
  private final class Case {
    private final String name;
    private final long line = rows.line();
    private final @Nullable String[] cells = new String[width + keys.size() * time.length];
    private final int[] counts = new int[keys.size()];

    /** Whether an event came twice, so that nothing tells which end goes with which start. */
    private boolean isTangled;

    Case(String name) {
      this.name = name;
    }

    void add(int k) {
      if (counts[k]++ > 0 && !isTangled) {
        requireSkipping(
            "case %s, open since line %s, has the event %s again, so its rows cannot be paired; pick one activity with a condition, name another column of cases, or leave such cases"
                .formatted(Names.quoted(name), line, Names.quoted(events.get(k))));
        isTangled = true;
        tangled.add(line);
      }
      for (int i = 0; i < time.length; i++) {
        cells[width + k * time.length + i] = rows.cell(time[i]);
      }
      describe();
    }

    void describe() {
      for (int column : kept) {
        String cell = rows.cell(column);
        cells[column] = cell.isEmpty() ? cells[column] : cell;
      }
    }

    /** Whether the events that every case has have all come equally often. */
    boolean isBalanced() {
      return required.length > 1
          && IntStream.of(required)
              .allMatch(k -> counts[k] > 0 && counts[k] == counts[required[0]]);
    }
  }
}
