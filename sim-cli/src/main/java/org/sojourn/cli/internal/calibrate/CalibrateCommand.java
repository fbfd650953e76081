package org.sojourn.cli.internal.calibrate;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.Calibration;
import org.sojourn.Log;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.ProgressDisplay;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.DataOptions;
import org.sojourn.cli.internal.option.Flags;
import org.sojourn.cli.internal.option.LogOptions;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.cli.internal.survey.LogSurvey;
import org.sojourn.core.InputException;
import org.sojourn.internal.calibrate.Calibrator;
import org.sojourn.model.internal.time.Stretches;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sojourn calibrate}. */
@Command(
    name = "calibrate",
    description = "Estimate a model from a real log, and compare the two.",
    footer = {
      "",
      "Example:",
      "  sojourn calibrate examples/helpdesk-calls.csv --arrival date+time --wait wait \\",
      "      --service talk --abandoned outcome=hangup --period 1d --every 1h --output desk.yaml"
    })
public final class CalibrateCommand implements Subcommand {
  @Parameters(paramLabel = "LOG", description = "A file with a row for each customer or interval.")
  Path path = Path.of("");

  @Option(
      names = "--output",
      paramLabel = "FILE.yaml",
      description = "Where to write the model. A file that you have edited is never replaced.")
  @Nullable Path destination;

  @Mixin LogOptions columns = new LogOptions();

  @Option(
      names = "--period",
      paramLabel = "TIME",
      description = "The rate and the staffing repeat after this time, as in 1d or 1w.")
  @Nullable String period;

  @Option(
      names = "--every",
      paramLabel = "TIME",
      description =
          "They are estimated for each such stretch (default: 1h, or a 24th of the period).")
  @Nullable String every;

  @Option(
      names = "--class",
      paramLabel = "COL",
      description = "Make a class of each value in this column.")
  @Nullable String classColumn;

  @Option(
      names = "--servers",
      paramLabel = "N",
      description = "The number of servers (default: estimated from the overlap of services).")
  @Nullable String servers;

  @Mixin DataOptions data = new DataOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public ExitCode run(Session session) {
    if (columns.isEmpty()) {
      return LogSurvey.print(session, data.file(path), output);
    }
    Path target = destination;
    if (target == null) {
      throw new InputException("say where to write the model, with --output FILE.yaml");
    }
    CalibratedFile file = new CalibratedFile(target);
    Log log = columns.log(data.file(path));
    Calibrator calibrator = new Calibrator(log, options(log));
    Calibration calibration;
    try (ProgressDisplay progress = session.progress("Running the model", "customers")) {
      calibration = calibrator.run(progress);
    }
    session.remark(calibration.reading());
    calibration.notes().forEach(note -> session.remark("note: " + note));
    calibration.warnings().forEach(session::warn);
    file.write(calibration.text());
    CalibrationOutput results =
        new CalibrationOutput(
            "Model of " + path.getFileName(), target, calibration, calibrator.unit());
    output.publish(session, results.document(), () -> CalibrationPage.of(results, calibrator));
    session.remark("Wrote " + target);
    return calibration.isComplete() ? ExitCode.FINE : ExitCode.PARTIAL;
  }

  private Calibration.Options options(Log log) {
    Calibration.Options options = Calibration.Options.defaults();
    options = servers == null ? options : options.withServers(LogOptions.servers(servers));
    options = classColumn == null ? options : options.withClassColumn(classColumn);
    if (period == null && every == null) {
      return options;
    }
    Optional<ChronoUnit> unit = Optional.of(log.file().timeUnit().orElse(ChronoUnit.SECONDS));
    double length = length("--period", Objects.requireNonNullElse(period, "1d"), unit);
    boolean days = length % length("--period", "1d", unit) == 0;
    double stretch =
        every != null || days
            ? length("--every", Objects.requireNonNullElse(every, "1h"), unit)
            : length / 24;
    Calibration.Options steady = options;
    return Flags.read("--period and --every", () -> steady.withPeriod(length, stretch));
  }

  private static double length(String flag, String text, Optional<ChronoUnit> unit) {
    return Flags.read(flag, () -> Stretches.length(text, unit, Map.of()));
  }
}
