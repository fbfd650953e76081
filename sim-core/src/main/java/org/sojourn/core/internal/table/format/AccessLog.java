package org.sojourn.core.internal.table.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.internal.table.cell.CellKind;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.row.RowCounter;
import org.sojourn.core.internal.table.row.TableText;

/**
 * A web server's log in the common or the combined format. The first line decides what the fields
 * after those are: a lone number is {@code response_time}, and {@code key=value} is named by its
 * key.
 */
public final class AccessLog extends TabbedText {
  public static final String RESPONSE_TIME = "response_time";

  private static final List<String> NAMES =
      List.of(
          "host",
          "ident",
          "user",
          "time",
          "method",
          "path",
          "protocol",
          "status",
          "bytes",
          "referer",
          "agent");
  private static final String QUOTED = "\"([^\"\\\\]*+(?:\\\\.[^\"\\\\]*+)*+)\"";

  /**
   * A virtual host may stand before the client's. Old servers left quotes in a request unescaped.
   */
  private static final Pattern LINE =
      Pattern.compile(
          "(?:\\S++ )??(\\S++) (\\S++) (\\S++) \\[(\\d\\d?/\\w{3}/\\d{4}:[^]]*+)] \"(.*?)\" (\\d{3}|-) (\\d++|-)"
              + "(?: "
              + QUOTED
              + " "
              + QUOTED
              + ")?(\\s.*)?",
          Pattern.DOTALL);

  private static final Pattern KEY = Pattern.compile("([A-Za-z_]\\w*)=\"?(.*?)\"?");

  private final DataFile file;
  private final FileSetting.Syntax syntax;
  private final TableText text;
  private final TextLines lines;
  private final RowCounter faulty =
      new RowCounter("Lines left out that are not in the log's format");
  private final List<String> header = new ArrayList<>(NAMES);
  private boolean begun;

  AccessLog(DataFile file, FileSetting.Syntax syntax, TableText text) {
    this.file = file;
    this.syntax = syntax;
    this.text = text;
    lines = new TextLines(file, text);
    List<String> extras = firstRequest(text).map(AccessLog::extras).orElse(List.of());
    boolean loneNumber =
        extras.stream().filter(cell -> CellKind.of(cell) == CellKind.NUMBER).count() == 1;
    for (String cell : extras) {
      Matcher keyed = KEY.matcher(cell);
      if (keyed.matches()) {
        header.add(keyed.group(1).matches("rt|request_time") ? RESPONSE_TIME : keyed.group(1));
      } else {
        header.add(
            loneNumber && CellKind.of(cell) == CellKind.NUMBER
                ? RESPONSE_TIME
                : "extra" + (header.size() - NAMES.size() + 1));
      }
    }
  }

  static boolean recognises(TableText text) {
    return firstRequest(text).isPresent();
  }

  /** The first line may be the end of one that was cut off. */
  private static Optional<Matcher> firstRequest(TableText text) {
    return text.wholeLines()
        .lines()
        .filter(line -> !line.isBlank())
        .limit(2)
        .map(LINE::matcher)
        .filter(Matcher::matches)
        .findFirst();
  }

  private static List<String> extras(Matcher request) {
    return request.group(10) == null
        ? List.of()
        : SpacedText.cells(request.group(10).replace(", ", ","));
  }

  @Override
  @Nullable List<String> nextRow() throws IOException {
    if (!begun) {
      begun = true;
      return header;
    }
    String line = lines.next();
    if (line == null || line.isBlank()) {
      return line == null ? null : List.of();
    }
    Matcher request = LINE.matcher(line);
    List<String> extras = request.matches() ? extras(request) : null;
    if (extras == null || NAMES.size() + extras.size() != header.size()) {
      if (!file.skipsIncompleteRows()) {
        throw lines.fault(
            "this line does not have the fields of the access log's first request; remove it, or leave such lines out with "
                + FileSetting.INCOMPLETE.spell(syntax, "skip"));
      }
      faulty.add(lines.number());
      return List.of();
    }
    List<String> cells = new ArrayList<>(header.size());
    IntStream.rangeClosed(1, 4).mapToObj(request::group).forEach(cells::add);
    String[] words = request.group(5).split(" ", 3);
    IntStream.range(0, 3).mapToObj(i -> i < words.length ? words[i] : "").forEach(cells::add);
    IntStream.rangeClosed(6, 9)
        .mapToObj(i -> Objects.requireNonNullElse(request.group(i), ""))
        .forEach(cells::add);
    for (String cell : extras) {
      Matcher keyed = KEY.matcher(cell);
      cells.add(keyed.matches() ? keyed.group(2) : cell);
    }
    return cells;
  }

  @Override
  List<String> notes() {
    List<String> notes = new ArrayList<>(text.notes());
    notes.add(
        "This is read as a web server's access log. Apache stamps a request when it arrives, but nginx when it ends.");
    faulty.note().ifPresent(notes::add);
    return notes;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
