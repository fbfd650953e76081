package org.sojourn.cli.internal.replay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sojourn.Replay;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.DataOptions;
import org.sojourn.cli.internal.option.Flags;
import org.sojourn.cli.internal.option.LogOptions;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.cli.internal.survey.LogSurvey;
import org.sojourn.internal.replay.LogReplay;
import org.sojourn.model.Metric;
import org.sojourn.model.Syntax;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sojourn replay}. */
@Command(
    name = "replay",
    description = "Measure a real log, queue it again, and compare it with theory.",
    footer = {
      "",
      "Examples:",
      "  sojourn replay examples/calls.csv --arrival started --departure ended",
      "  sojourn replay examples/calls.csv --arrival started --service duration --servers 2"
    })
public final class ReplayCommand implements Subcommand {
  @Parameters(
      paramLabel = "LOG",
      description = "A table, a workbook or an access log. Alone, its columns are listed.")
  Path path = Path.of("");

  @Mixin LogOptions columns = new LogOptions();

  @Option(
      names = "--servers",
      paramLabel = "N",
      description =
          "Also queue the customers for N servers, first come, first served (default: inf).")
  String servers = "inf";

  @Option(
      names = "--metric",
      paramLabel = "METRIC",
      description = "As in 'quantile(wait, 0.99)'. Repeatable (default: the main means).")
  List<String> metrics = new ArrayList<>();

  @Mixin DataOptions data = new DataOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public ExitCode run(Session session) {
    if (columns.isEmpty()) {
      return LogSurvey.print(session, data.file(path), output);
    }
    List<Metric> asked =
        metrics.stream()
            .map(text -> Flags.read("--metric", () -> Syntax.parseMetric(text)))
            .toList();
    LogReplay log = LogReplay.read(columns.log(data.file(path)), LogOptions.servers(servers));
    Replay replay = log.measure(asked);
    session.remark(replay.reading());
    replay.notes().forEach(note -> session.remark("note: " + note));
    replay.warnings().forEach(session::warn);
    ReplayOutput results = new ReplayOutput("Replay of " + path.getFileName(), replay);
    output.publish(session, results.document(), () -> ReplayPage.of(results, replay, log));
    return ExitCode.FINE;
  }
}
