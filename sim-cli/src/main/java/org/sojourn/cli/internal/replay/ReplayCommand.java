package org.sojourn.cli.internal.replay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.Log;
import org.sojourn.Replay;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.DataOptions;
import org.sojourn.cli.internal.option.Flags;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Names;
import org.sojourn.internal.replay.LogReplay;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sojourn replay}. */
@Command(
    name = "replay",
    description = "Measure a real log, and compare it with M/G/inf.",
    footer = {
      "",
      "Examples:",
      "  sojourn replay examples/calls.csv --arrival started --departure ended",
      "  sojourn replay examples/calls.csv --arrival started --service duration --servers 2"
    })
public final class ReplayCommand implements Subcommand {
  private static final Set<String> UNLIMITED = Set.of("inf", "infinity", "infinite", "∞");

  @Parameters(paramLabel = "LOG", description = "A CSV or TSV file with a row for each customer.")
  Path path = Path.of("");

  @Option(
      names = "--arrival",
      paramLabel = "COL",
      required = true,
      description = "The column of arrival instants, by name or number.")
  String arrival = "";

  @Option(names = "--service", paramLabel = "COL", description = "The column of service times.")
  @Nullable String service;

  @Option(
      names = "--departure",
      paramLabel = "COL",
      description = "Or the column of departure instants.")
  @Nullable String departure;

  @Option(
      names = "--arrivals-only",
      description = "Or neither: only test whether the arrivals are Poisson.")
  boolean arrivalsOnly;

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

  @Option(
      names = "--gaps",
      description = "The arrival column holds the time since the last arrival.")
  boolean gaps;

  @Option(
      names = "--service-unit",
      paramLabel = "UNIT",
      description = "The unit of plain numbers in the service column, if not --time-unit.")
  @Nullable String serviceUnit;

  @Mixin DataOptions data = new DataOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public ExitCode run(Session session) {
    List<Metric> asked =
        metrics.stream()
            .map(text -> Flags.read("--metric", () -> Syntax.parseMetric(text)))
            .toList();
    LogReplay log = LogReplay.read(log(), serverCount());
    Replay replay = log.measure(asked);
    replay.notes().forEach(note -> session.remark("note: " + note));
    ReplayOutput results = new ReplayOutput("Replay of " + path.getFileName(), replay);
    output.publish(session, results.document(), () -> ReplayPage.of(results, replay, log));
    return ExitCode.FINE;
  }

  private Log log() {
    if ((service == null ? 0 : 1) + (departure == null ? 0 : 1) + (arrivalsOnly ? 1 : 0) != 1) {
      throw new InputException(
          "give exactly one of --service COL, --departure COL and, if the log has neither,"
              + " --arrivals-only");
    }
    DataFile file = data.file(path);
    Log plain =
        service != null
            ? Log.ofServices(file, arrival, service)
            : departure != null
                ? Log.ofDepartures(file, arrival, departure)
                : Log.ofArrivals(file, arrival);
    Log log = gaps ? Flags.read("--gaps", plain::withGaps) : plain;
    String unit = serviceUnit;
    return unit == null
        ? log
        : Flags.read("--service-unit", () -> log.withServiceUnit(TimeUnits.parse(unit)));
  }

  private int serverCount() {
    String text = servers.strip().toLowerCase(Locale.ROOT);
    if (UNLIMITED.contains(text)) {
      return Node.INFINITE;
    }
    double count = text.matches("\\d+(\\.\\d*)?(e\\d+)?") ? Double.parseDouble(text) : 0;
    if (count < 1 || count >= Node.INFINITE || count != Math.rint(count)) {
      throw new InputException(
          "--servers: " + Names.quoted(servers) + " is no number of servers; write 1, 2, … or inf");
    }
    return (int) count;
  }
}
