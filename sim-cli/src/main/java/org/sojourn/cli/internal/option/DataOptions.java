package org.sojourn.cli.internal.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.internal.table.cell.FileSetting;
import picocli.CommandLine.Option;

/** How to read a data file, for what cannot be told from the file itself. */
public final class DataOptions {
  @Option(
      names = "--where",
      paramLabel = "COL=VALUE",
      description =
          "Read only the rows that hold this value; also !=, <, <=, > and >=. Repeatable.")
  List<String> conditions = new ArrayList<>();

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      description =
          "The unit of results and of plain numbers: ns, us, ms, s (default), min, h, d, w.")
  @Nullable String timeUnit;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy, mdy or ymd, for dates such as 03/04/2024.")
  @Nullable String dateOrder;

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description = "point or comma, for numbers such as 1,250.")
  @Nullable String decimalMark;

  @Option(
      names = "--short-duration",
      paramLabel = "FORM",
      description = "h:mm or m:ss, for durations such as 12:30.")
  @Nullable String shortDuration;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "An encoding other than Unicode or windows-1252.")
  @Nullable String encoding;

  @Option(
      names = "--incomplete",
      paramLabel = "ACTION",
      description = "What to do with a row that lacks a value: refuse (default) or skip.")
  @Nullable String incomplete;

  @Option(
      names = "--time-format",
      paramLabel = "PATTERN",
      description =
          "A java.time pattern, as in 'yyMMdd H:mm:ss', for times that cannot be detected.")
  @Nullable String timeFormat;

  @Option(
      names = "--separator",
      paramLabel = "NAME",
      description = "comma, semicolon, tab, pipe, space or none, where the file leaves it open.")
  @Nullable String separator;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A workbook's sheet, by name or number.")
  @Nullable String sheet;

  @Option(
      names = "--case",
      paramLabel = "COL",
      description = "In a log of events, the column that says whose event a row is.")
  @Nullable String caseColumn;

  @Option(
      names = "--event",
      paramLabel = "COL",
      description = "In a log of events, the column of their names, which then serve as columns.")
  @Nullable String eventColumn;

  @Option(
      names = "--event-time",
      paramLabel = "COL",
      description = "In a log of events, the column of their times.")
  @Nullable String eventTimeColumn;

  /** Returns the file with these settings. */
  public DataFile file(Path path) {
    return applyTo(DataFile.of(path));
  }

  /** Returns a file with these settings added to its own. */
  public DataFile applyTo(DataFile given) {
    DataFile file = given;
    for (String condition : conditions) {
      file = with(file, FileSetting.WHERE, condition);
    }
    file = with(file, FileSetting.TIME_UNIT, timeUnit);
    file = with(file, FileSetting.DATE_ORDER, dateOrder);
    file = with(file, FileSetting.DECIMAL_MARK, decimalMark);
    file = with(file, FileSetting.SHORT_DURATION, shortDuration);
    file = with(file, FileSetting.ENCODING, encoding);
    file = with(file, FileSetting.TIME_FORMAT, timeFormat);
    file = with(file, FileSetting.SEPARATOR, separator);
    file = with(file, FileSetting.SHEET, sheet);
    file = with(file, FileSetting.CASE, caseColumn);
    file = with(file, FileSetting.EVENT, eventColumn);
    file = with(file, FileSetting.EVENT_TIME, eventTimeColumn);
    return with(file, FileSetting.INCOMPLETE, incomplete);
  }

  private static DataFile with(DataFile file, FileSetting setting, @Nullable String text) {
    return text == null ? file : Flags.read(setting.flag(), () -> setting.apply(file, text));
  }
}
