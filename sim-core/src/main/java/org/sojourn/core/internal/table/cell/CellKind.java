package org.sojourn.core.internal.table.cell;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.sojourn.core.DataFile;

/** What a cell seems to hold, judged with no knowledge of the rest of its file. */
public enum CellKind {
  MISSING,
  NUMBER,
  /** A time of day or a length of time, such as 9:30:00. */
  CLOCK,
  /** A date or a time of day, such as 09.01.10. */
  DOTTED,
  /** A length of time that cannot be a time of day, such as 90 min. */
  LENGTH,
  INTERVAL,
  DATE,
  DATE_AND_TIME,
  TEXT;

  /** Whether a cell of this kind can be an instant or a length of time. */
  public boolean isTime() {
    return this != MISSING && this != TEXT;
  }

  /** Returns the kind of a tidied cell. */
  public static CellKind of(String cell) {
    if (CellParser.isMissing(cell)) {
      return MISSING;
    }
    if (cell.length() > CellParser.MAX_LENGTH || cell.chars().noneMatch(Character::isDigit)) {
      return TEXT;
    }
    CellParser fresh = new CellParser(DataFile.of(Path.of("")), FileSetting.Syntax.METHODS);
    if (fresh.number(cell, 0) != null) {
      return NUMBER;
    }
    Timestamp stamp = new TimestampText(fresh.dateOrder).parse(cell, 0);
    if (DottedTimes.timeOfDay(cell) != null) {
      return stamp == null ? CLOCK : DOTTED;
    }
    if (stamp != null) {
      return !stamp.hasDate() ? CLOCK : stamp.isMidnight() ? DATE : DATE_AND_TIME;
    }
    if (InstantColumn.isInterval(cell)) {
      return INTERVAL;
    }
    return Double.isNaN(CellOrder.lengthOrNaN(fresh, cell, 0)) ? TEXT : LENGTH;
  }

  /** Returns what nine in ten of the cells that are not missing hold, or else text. */
  public static CellKind of(List<String> cells) {
    Map<CellKind, Integer> counts = new EnumMap<>(CellKind.class);
    cells.forEach(cell -> counts.merge(of(cell), 1, Integer::sum));
    counts.remove(MISSING);
    // A midnight looks like a date, and some dates and times look like each other.
    absorb(counts, DOTTED, DATE);
    absorb(counts, DOTTED, CLOCK);
    absorb(counts, DATE, DATE_AND_TIME);
    absorb(counts, CLOCK, LENGTH);
    int total = counts.values().stream().mapToInt(count -> count).sum();
    return counts.keySet().stream()
        .filter(kind -> counts.getOrDefault(kind, 0) >= 0.9 * total)
        .findFirst()
        .orElse(total == 0 ? MISSING : TEXT);
  }

  private static void absorb(Map<CellKind, Integer> counts, CellKind part, CellKind whole) {
    if (counts.containsKey(whole) && counts.containsKey(part)) {
      counts.merge(whole, counts.remove(part), Integer::sum);
    }
  }
}
