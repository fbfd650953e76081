package org.sojourn.core.internal.table;

import java.io.File;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.DigitTimes;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.core.internal.text.ReadingWarnings;

/** The lengths of time in one column, or between its instants. */
public final class DurationSample {
  /** The fewest rows in which a steady rise is no accident. */
  private static final int ENOUGH_TO_RISE = 20;

  /** Few services all last longer than this many hours, and few days of work start earlier. */
  private static final int EARLIEST_HOUR = 4;

  /** In hours. */
  private static final int SHORTEST_NIGHT = 6;

  /** One exponential gap in 5e8 is this many times the mean. */
  private static final int UNLIKELY_GAP = 20;

  private final double[] values;
  private final String spelling;
  private final Optional<ChronoUnit> unit;
  private final List<String> notes;

  private final String reading;
  private final List<String> warnings = new ArrayList<>();

  private DurationSample(double[] values, String spelling, TimeColumns table) {
    this.values = values;
    this.spelling = spelling;
    unit = table.unit();
    notes = new ArrayList<>(table.notes());
    reading = table.reading();
  }

  /** Reads a column of durations, or the gaps in a column of instants. */
  public static DurationSample read(
      DataFile file, FileSetting.Syntax syntax, ColumnRequest column) {
    TimeColumns table = TimeColumns.read(file, syntax, List.of(column));
    double[] values = table.values(0);
    String name = FileSetting.quoted(column.name());
    if (!column.holdsInstants()) {
      DurationSample sample = new DurationSample(values, spell(file, "column=" + name), table);
      if (mostlyRise(values) || looksLikeInstants(table)) {
        sample.warnOfInstants(
            file,
            syntax,
            mostlyRise(values) ? "rise from row to row, as instants do" : "look like instants");
      }
      return sample;
    }
    if (values.length < 2) {
      throw new InputException(file + ": one instant has no gaps; give at least two rows");
    }
    Arrays.sort(values);
    DurationSample sample =
        new DurationSample(
            RecordingGrid.gaps(values, table.unit()), spell(file, "gaps_of=" + name), table);
    if (table.hasDates() && !table.hasDatesOnly()) {
      sample.warnOfNights(file, syntax);
    }
    return sample;
  }

  /** Reads the gaps in a column of instants, in the time of the opening hours alone. */
  public static DurationSample gapsWithin(
      DataFile file, FileSetting.Syntax syntax, String column, DailyHours hours) {
    TimeColumns table = TimeColumns.read(file, syntax, List.of(ColumnRequest.instants(column)));
    double[] times;
    try {
      times = hours.openTimes(table);
    } catch (InputException e) {
      throw e.at(file.toString());
    }
    if (times.length < 2) {
      throw new InputException(
          file + ": fewer than two rows fall within " + hours + "; widen the hours");
    }
    double[] gaps = RecordingGrid.gaps(times, table.unit());
    RecordingGrid.snap(gaps, RecordingGrid.rounding(table.values(0)), table.unit());
    String columns =
        "gaps_of=" + FileSetting.quoted(column) + ", hours=" + FileSetting.quoted(hours.toString());
    DurationSample sample = new DurationSample(gaps, spell(file, columns), table);
    int outside = table.values(0).length - times.length;
    if (outside > 0) {
      sample.notes.add("Rows outside the hours %s are left out: %s.".formatted(hours, outside));
    }
    return sample;
  }

  /** Reads the time from one instant to another in each row. */
  public static DurationSample between(
      DataFile file, FileSetting.Syntax syntax, String from, String to) {
    TimeColumns table =
        TimeColumns.read(
            file, syntax, List.of(ColumnRequest.instants(from), ColumnRequest.instants(to)));
    double[] starts = table.values(0);
    double[] lengths = table.values(1);
    double rounding = Math.max(RecordingGrid.rounding(starts), RecordingGrid.rounding(lengths));
    for (int row = 0; row < lengths.length; row++) {
      if (lengths[row] < starts[row] - rounding) {
        throw new InputException(
            "%s: the time in %s is before that in %s; %s"
                .formatted(
                    table.place(row),
                    Names.quoted(to),
                    Names.quoted(from),
                    table.hasTimesOfDay()
                        ? "if the row passes midnight, add the dates, as in date+time"
                        : "correct the row, or swap the columns"));
      }
      lengths[row] = Math.max(0, lengths[row] - starts[row]);
    }
    RecordingGrid.snap(lengths, rounding, table.unit());
    return new DurationSample(
        lengths,
        spell(file, "from=" + FileSetting.quoted(from) + ", to=" + FileSetting.quoted(to)),
        table);
  }

  private void warnOfInstants(DataFile file, FileSetting.Syntax syntax, String sign) {
    List<String> names =
        switch (syntax) {
          case FLAGS -> List.of("--gaps-of", "--from and --to", "--where");
          case ARGUMENTS -> List.of("gaps_of=", "from= and to=", "where=");
          case METHODS -> List.of("Sojourn.fitGaps", "Sojourn.fitBetween", "DataFile.where");
          case LAW_METHODS ->
              List.of(
                  "Distributions.empiricalGaps",
                  "Distributions.empiricalBetween",
                  "DataFile.where");
        };
    String warning =
        "These values %s, but are taken as lengths of time. For the gaps between them use %s, for the time from one column to another %s, and to pick rows %s."
            .formatted(sign, names.get(0), names.get(1), names.get(2));
    warn(file, syntax, warning);
  }

  /** A law that is fitted across closed hours has neither the open hours' rate nor their shape. */
  private void warnOfNights(DataFile file, FileSetting.Syntax syntax) {
    double night = TimeUnits.convert(SHORTEST_NIGHT, ChronoUnit.HOURS, unit.orElseThrow());
    DoubleSummaryStatistics open =
        Arrays.stream(values).filter(gap -> gap < night).summaryStatistics();
    long nights = values.length - open.getCount();
    if (nights > 0
        && open.getCount() >= ENOUGH_TO_RISE
        && night > UNLIKELY_GAP * open.getAverage()) {
      warn(
          file,
          syntax,
          "Gaps of %s hours or more, as when it is closed: %s. They are kept, and the mean of the others is %s. For the arrivals of the open hours, give those, as in %s."
              .formatted(
                  SHORTEST_NIGHT,
                  nights,
                  Numbers.rounded(open.getAverage(), 4),
                  switch (syntax) {
                    case FLAGS -> "--hours 09:00-17:00";
                    case METHODS -> "Sojourn.fitGaps(file, column, opens, closes)";
                    case ARGUMENTS, LAW_METHODS -> "empirical(…, hours=\"09:00-17:00\")";
                  }));
    }
  }

  private void warn(DataFile file, FileSetting.Syntax syntax, String warning) {
    warnings.add(warning);
    if (syntax == FileSetting.Syntax.ARGUMENTS || syntax == FileSetting.Syntax.LAW_METHODS) {
      ReadingWarnings.warn(file + ": " + warning);
    }
  }

  /** Says in one line how the file was read. */
  public String reading() {
    return reading;
  }

  /** Returns the signs that the file was read wrongly. */
  public List<String> warnings() {
    return List.copyOf(warnings);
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
    return List.copyOf(notes);
  }

  private static boolean mostlyRise(double[] values) {
    long rises = IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
    return values.length >= ENOUGH_TO_RISE && rises > 0.8 * values.length;
  }

  /** Whether the values count from 1970, or are times of day that seldom go back. */
  private static boolean looksLikeInstants(TimeColumns table) {
    List<String> cells = table.firstCells(0);
    double[] values = table.values(0);
    double hour = TimeUnits.convert(1, ChronoUnit.HOURS, table.unit().orElse(ChronoUnit.SECONDS));
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    if (DigitTimes.epochUnit(cells).isPresent()) {
      return range.getMax() < 1.1 * range.getMin();
    }
    return values.length > 2
        && range.getMin() >= EARLIEST_HOUR * hour
        && range.getMax() < 24 * hour
        && range.getMin() < range.getMax()
        && cells.stream().allMatch(cell -> cell.contains(":"))
        && IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count()
            <= values.length / 4;
  }

  private static String spell(DataFile file, String columns) {
    StringJoiner text = new StringJoiner(", ", "empirical(", ")");
    text.add("file=" + FileSetting.quoted(file.toString().replace(File.separatorChar, '/')));
    text.add(columns);
    for (FileSetting setting : FileSetting.values()) {
      List<String> values = setting.valuesIn(file).stream().map(FileSetting::quoted).toList();
      if (!values.isEmpty()) {
        text.add(setting.key() + "=" + (values.size() == 1 ? values.get(0) : values));
      }
    }
    return text.toString();
  }
}
