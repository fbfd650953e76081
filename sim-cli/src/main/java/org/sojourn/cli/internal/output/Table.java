package org.sojourn.cli.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A table for people, with notes beneath it. */
public final class Table implements Block {
  private static final int MAX_SUBJECTS = 8;

  private final List<String> headers;
  private final List<List<Cell>> rows = new ArrayList<>();
  private final Map<String, Set<String>> subjectsByNote = new LinkedHashMap<>();

  public Table(String... headers) {
    this(List.of(headers));
  }

  public Table(List<String> headers) {
    this.headers = headers.stream().map(SafeText::line).toList();
  }

  public Table row(Cell... cells) {
    return row(List.of(cells));
  }

  public Table row(List<Cell> cells) {
    if (cells.size() != headers.size()) {
      throw new IllegalArgumentException(cells.size() + " cells under " + headers);
    }
    rows.add(List.copyOf(cells));
    return this;
  }

  /** Adds "subject: note" beneath the table. Subjects that share a note share its line. */
  public Table note(Object subject, String note) {
    subjectsByNote.computeIfAbsent(note, key -> new LinkedHashSet<>()).add(subject.toString());
    return this;
  }

  public List<String> headers() {
    return headers;
  }

  public List<List<Cell>> rows() {
    return rows;
  }

  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    subjectsByNote.forEach(
        (note, subjects) -> {
          int unnamed = subjects.size() - MAX_SUBJECTS;
          String named = String.join(", ", subjects.stream().limit(MAX_SUBJECTS).toList());
          notes.add(
              SafeText.line(
                  named + (unnamed > 0 ? " and " + unnamed + " more" : "") + ": " + note));
        });
    return notes;
  }

  /** Whether the column holds numbers, and so is set to the right. */
  public boolean isNumeric(int column) {
    return rows.stream()
        .map(row -> row.get(column))
        .anyMatch(cell -> cell.kind() == Cell.Kind.NUMBER && !cell.equals(Cell.NONE));
  }
}
