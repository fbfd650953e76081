package org.sojourn.cli.internal.survey;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sojourn.cli.internal.Arguments;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.option.DataOptions;
import org.sojourn.cli.internal.option.LogOptions;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.ColumnSurvey;
import org.sojourn.core.internal.table.ColumnSurvey.Column;
import org.sojourn.core.internal.table.cell.DigitTimes;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.internal.log.LogReader;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** Lists a log's columns with what each seems to hold, and suggests a command that reads it. */
public final class LogSurvey {
  private static final int LABELS_SHOWN = 4;
  private static final int CELL_LENGTH = 32;

  @Mixin LogOptions columns = new LogOptions();
  @Mixin DataOptions data = new DataOptions();

  private LogSurvey() {}

  /** Prints the survey. The suggestion is the session's own command, with more flags. */
  public static ExitCode print(Session session, DataFile file, OutputOptions output) {
    if (output.wantsReport()) {
      throw new InputException(
          "--report needs results; name the column of arrivals with --arrival COL, or drop --report to list the columns");
    }
    ColumnSurvey survey = ColumnSurvey.of(file, FileSetting.Syntax.FLAGS);
    survey.notes().forEach(note -> session.remark("note: " + note));
    List<String> flags = SuggestedFlags.of(file, survey);
    Optional<String> command =
        Optional.of(flags).filter(words -> !words.isEmpty()).map(words -> command(session, words));
    Optional<String> obstacle = command.flatMap(line -> obstacle(file, flags));
    Table table = new Table("column", "seems to hold", "missing", "first values");
    for (Column column : survey.columns()) {
      table.row(
          Cell.text(column.name()),
          Cell.text(content(column)),
          NumberCells.count(survey.rows() - column.cells().size()),
          Cell.text(String.join(", ", examples(column))));
    }
    Document document =
        new Document()
            .heading("Columns of " + file.path().getFileName())
            .text(
                "Judged by the first "
                    + (survey.rows() == 1
                        ? "row"
                        : NumberCells.count(survey.rows()).text() + " rows")
                    + ".")
            .table(table)
            .csvRows("columns");
    command.ifPresentOrElse(
        line ->
            document
                .text("A guess from the names and the values; check it before you run it:")
                .code(line),
        () ->
            document.text(
                "No column seems to hold instants. Name that of the arrivals with --arrival COL, and add --time-format PATTERN for a spelling that is not detected, or --gaps for times between arrivals."));
    obstacle.ifPresent(
        message -> document.text("As it stands, that command is refused: " + message));
    document
        .data()
        .put("rows_seen", survey.rows())
        .put(
            "columns",
            survey.columns().stream()
                .map(
                    column ->
                        Json.object()
                            .put("name", column.name())
                            .put("holds", content(column))
                            .put("missing", survey.rows() - column.cells().size())
                            .put("first_values", examples(column)))
                .toList())
        .put("command", command)
        .put("refusal", obstacle);
    output.publish(session, document, () -> new Page("").add(document));
    return ExitCode.FINE;
  }

  private static String command(Session session, List<String> flags) {
    List<String> words = new ArrayList<>(session.arguments());
    words.addAll(words.contains("--") ? words.indexOf("--") : words.size(), flags);
    return words.stream().map(Arguments::quoted).collect(Collectors.joining(" ", "sojourn ", ""));
  }

  /** Reads the whole log as the suggestion would, and returns why that fails, if it does. */
  private static Optional<String> obstacle(DataFile file, List<String> flags) {
    if (!Files.isRegularFile(file.path())) {
      return Optional.empty();
    }
    LogSurvey trial = new LogSurvey();
    try {
      new CommandLine(trial).setExpandAtFiles(false).parseArgs(flags.toArray(String[]::new));
      LogReader.read(trial.columns.log(trial.data.applyTo(file)), Optional.empty());
      return Optional.empty();
    } catch (InputException | CommandLine.ParameterException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  private static String content(Column column) {
    return switch (column.kind()) {
      case MISSING -> "nothing";
      case NUMBER ->
          column
              .pattern()
              .map(
                  pattern ->
                      "numbers, or "
                          + (pattern.startsWith("H") ? "times" : "dates")
                          + " as "
                          + pattern)
              .or(
                  () ->
                      DigitTimes.epochUnit(column.cells())
                          .map(unit -> TimeUnits.name(TimeUnits.parse(unit)) + " since 1970"))
              .orElse(column.rises() ? "rising numbers" : "numbers");
      case CLOCK -> "times of day, or lengths of time";
      case DOTTED -> "dates, or times of day";
      case LENGTH -> "lengths of time";
      case INTERVAL -> "intervals";
      case DATE -> "dates";
      case DATE_AND_TIME -> "dates and times";
      case TEXT -> "text";
    };
  }

  private static List<String> examples(Column column) {
    List<String> values =
        column.distinct(LABELS_SHOWN).stream()
            .map(cell -> cell.length() > CELL_LENGTH ? cell.substring(0, CELL_LENGTH) + "…" : cell)
            .toList();
    return values.subList(0, String.join("", values).length() > CELL_LENGTH ? 1 : values.size());
  }
}
