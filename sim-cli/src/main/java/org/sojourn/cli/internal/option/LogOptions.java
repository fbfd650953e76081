package org.sojourn.cli.internal.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.Log;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.AbandonedMark;
import org.sojourn.core.internal.table.DailyHours;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.Node;
import picocli.CommandLine.Option;

/** Which columns of a log hold what, for {@code replay} and {@code calibrate}. */
public final class LogOptions {
  private static final Set<String> UNLIMITED = Set.of("inf", "infinity", "infinite", "∞");

  @Option(
      names = "--arrival",
      paramLabel = "COL",
      description = "The column of arrival instants, by name or number; or two, as in date+time.")
  @Nullable String arrival;

  @Option(names = "--service", paramLabel = "COL", description = "The column of service times.")
  @Nullable String service;

  @Option(
      names = "--departure",
      paramLabel = "COL",
      description = "Or the column of departure instants.")
  @Nullable String departure;

  @Option(names = "--arrivals-only", description = "Or neither: the log has no service times.")
  boolean arrivalsOnly;

  @Option(
      names = "--start",
      paramLabel = "COL",
      description = "The column of the instants at which service began.")
  @Nullable String start;

  @Option(
      names = "--wait",
      paramLabel = "COL",
      description = "Or the column of times in the queue.")
  @Nullable String wait;

  @Option(
      names = "--abandoned",
      paramLabel = "COL=VALUE",
      description = "These rows left without service; COL= marks an empty cell. Repeatable.")
  List<String> abandoned = new ArrayList<>();

  @Option(
      names = "--hours",
      paramLabel = "FROM-TO",
      description = "Opening hours, as in 09:00-17:00. The rest of the day is left out.")
  @Nullable String hours;

  @Option(
      names = "--count",
      paramLabel = "COL",
      description = "Each row is an interval, with this column's number of arrivals.")
  @Nullable String count;

  @Option(
      names = "--gaps",
      description = "The arrival column holds the time since the last arrival.")
  boolean gaps;

  @Option(
      names = "--service-unit",
      paramLabel = "UNIT",
      description = "The unit of plain service times and waits, if not --time-unit.")
  @Nullable String serviceUnit;

  /** Whether nothing is said of any column. */
  public boolean isEmpty() {
    return Stream.of(arrival, service, departure, start, wait, count).allMatch(Objects::isNull)
        && abandoned.isEmpty()
        && !arrivalsOnly
        && !gaps
        && serviceUnit == null;
  }

  /** Returns the log in this file. */
  public Log log(DataFile file) {
    Log log = plain(file);
    log = gaps ? Flags.read("--gaps", log::withGaps) : log;
    log = with(log, "--start", start, Log::withStart);
    log = with(log, "--wait", wait, Log::withWait);
    for (String mark : abandoned) {
      log = with(log, "--abandoned", mark, LogOptions::withAbandoned);
    }
    log = with(log, "--hours", hours, LogOptions::withHours);
    log = with(log, "--count", count, Log::withCount);
    return with(
        log,
        "--service-unit",
        serviceUnit,
        (it, unit) -> it.withServiceUnit(TimeUnits.parse(unit)));
  }

  private Log plain(DataFile file) {
    if (arrival == null) {
      throw new InputException(
          "name the column of arrivals with --arrival COL; 'sojourn replay LOG' lists the columns");
    }
    int given = (service == null ? 0 : 1) + (departure == null ? 0 : 1) + (arrivalsOnly ? 1 : 0);
    if (given > 1 || (given == 0 && count == null && start == null && wait == null)) {
      throw new InputException(
          "give exactly one of --service COL, --departure COL and, if the log has neither,"
              + " --arrivals-only");
    }
    if (service != null) {
      return Log.ofServices(file, arrival, service);
    }
    return departure != null
        ? Log.ofDepartures(file, arrival, departure)
        : Log.ofArrivals(file, arrival);
  }

  private static Log with(
      Log log, String flag, @Nullable String text, BiFunction<Log, String, Log> change) {
    return text == null ? log : Flags.read(flag, () -> change.apply(log, text));
  }

  private static Log withAbandoned(Log log, String text) {
    AbandonedMark mark = AbandonedMark.parse(text);
    return log.withAbandoned(mark.column(), mark.value());
  }

  private static Log withHours(Log log, String text) {
    DailyHours hours = DailyHours.parse(text);
    return log.withHours(hours.opens(), hours.closes());
  }

  /** Reads the value of {@code --servers}. */
  public static int servers(String written) {
    String text = written.strip().toLowerCase(Locale.ROOT);
    if (UNLIMITED.contains(text)) {
      return Node.INFINITE;
    }
    double count = text.matches("\\d+(\\.\\d*)?(e\\d+)?") ? Double.parseDouble(text) : 0;
    if (count < 1 || count >= Node.INFINITE || count != Math.rint(count)) {
      throw new InputException(
          "--servers: " + Names.quoted(written) + " is no number of servers; write 1, 2, … or inf");
    }
    return (int) count;
  }
}
