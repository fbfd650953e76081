package org.sojourn.core.internal.table;

import java.io.File;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.text.Caller;

/** The lengths of time in one column, or between its instants. */
public final class DurationSample {
  /** The fewest rows in which a steady rise is no accident. */
  private static final int ENOUGH_TO_RISE = 20;

  private final double[] values;
  private final String spelling;
  private final Optional<ChronoUnit> unit;
  private final List<String> notes;

  private DurationSample(
      double[] values, String spelling, Optional<ChronoUnit> unit, List<String> notes) {
    this.values = values;
    this.spelling = spelling;
    this.unit = unit;
    this.notes = List.copyOf(notes);
  }

  /** Reads a column of durations, or the gaps in a column of instants. */
  public static DurationSample read(
      DataFile file, FileSetting.Syntax syntax, ColumnRequest column) {
    TimeColumns table = TimeColumns.read(file, syntax, List.of(column));
    List<String> notes = new ArrayList<>(table.notes());
    double[] values = table.values(0);
    if (!column.holdsInstants()) {
      if (mostlyRise(values)) {
        notes.add(
            "These values rise from row to row, as instants do, but are taken as lengths of time."
                + " For the gaps between them use %s, and to pick rows use %s."
                    .formatted(
                        Caller.choose("--gaps-of", "Sojourn.fitGaps"),
                        Caller.choose("--where", "DataFile.where")));
      }
      return new DurationSample(values, spell(file, column), table.unit(), notes);
    }
    if (values.length < 2) {
      throw new InputException(file + ": one instant has no gaps; give at least two rows");
    }
    Arrays.sort(values);
    double[] gaps = RecordingGrid.gaps(values, table.unit());
    return new DurationSample(gaps, spell(file, column), table.unit(), notes);
  }

  /** Returns the values, which the caller must not change. */
  public double[] values() {
    return values;
  }

  /** Returns the law's text that reads these values again, from the working folder. */
  public String spelling() {
    return spelling;
  }

  /** Returns the unit, unless the values are plain numbers in an unstated one. */
  public Optional<ChronoUnit> unit() {
    return unit;
  }

  /** Returns what the user should know about how the file was read. */
  public List<String> notes() {
    return notes;
  }

  private static boolean mostlyRise(double[] values) {
    long rises = IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
    return values.length >= ENOUGH_TO_RISE && rises > 0.8 * values.length;
  }

  private static String spell(DataFile file, ColumnRequest column) {
    StringJoiner text = new StringJoiner(", ", "empirical(", ")");
    text.add("file=" + FileSetting.quoted(file.toString().replace(File.separatorChar, '/')));
    text.add((column.holdsInstants() ? "gaps_of=" : "column=") + FileSetting.quoted(column.name()));
    for (FileSetting setting : FileSetting.values()) {
      List<String> values = setting.valuesIn(file).stream().map(FileSetting::quoted).toList();
      if (!values.isEmpty()) {
        text.add(setting.key() + "=" + (values.size() == 1 ? values.get(0) : values));
      }
    }
    return text.toString();
  }
}
