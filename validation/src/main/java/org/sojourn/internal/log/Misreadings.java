package org.sojourn.internal.log;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.sojourn.Log;
import org.sojourn.core.internal.table.TimeColumns;
import org.sojourn.core.internal.table.cell.Condition;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.log.LogRows.Field;
import org.sojourn.model.Node;

/** Signs that a log's columns do not hold what they are said to, each with its likely cause. */
public final class Misreadings {
  /** The share of rows that must show a pattern. */
  private static final double MOST = 0.9;

  /** The fewest rows in which a pattern is no accident. */
  private static final int ENOUGH = 10;

  private static final int ENOUGH_EVEN = 4;

  /** Few logs that are read rightly have more than this many in service at once. */
  private static final double HIGH_LOAD = 10;

  /** No real queue takes this many times the work that its servers can do. */
  private static final double HIGH_LOAD_A_SERVER = 2;

  /** Services of length 0 lower the mean by their share. */
  private static final double FEW_ZEROS = 0.01;

  private Misreadings() {}

  /** Looks at the rows in the file's order. */
  static void ofColumns(
      Log log, TimeColumns table, LogRows rows, List<String> notes, List<String> warnings) {
    double[] arrivals = rows.get(Field.ARRIVAL);
    if (log.service().or(log::departure).filter(log.arrival()::equalsIgnoreCase).isPresent()) {
      notes.add(
          "The same column gives both of a row's times. If arrivals and service times are in"
              + " different rows, pick the arrivals with "
              + Caller.choose(
                  "--where and add --arrivals-only.", "DataFile.where and use Log.ofArrivals."));
      return;
    }
    LogClock clock = LogClock.of(table, 0, 0);
    DoubleUnaryOperator asWritten =
        clock.kind() == LogClock.Kind.NUMBERS || clock.kind() == LogClock.Kind.UNIX_TIME
            ? time -> time + table.numberAtZero()
            : time -> clock.phase(time, clock.day());
    if (log.service().isPresent() && follow(rows.get(Field.SERVICE), arrivals, asWritten)) {
      warnings.add(instants(log.service().get(), Caller.choose("--departure", "Log.ofDepartures")));
    }
    if (log.waits().isPresent() && follow(rows.get(Field.WAIT), arrivals, asWritten)) {
      warnings.add(instants(log.waits().get(), Caller.choose("--start", "Log.withStart")));
    }
    if (!log.holdsGaps() && !table.hasDates() && areLikeGaps(arrivals, asWritten)) {
      warnings.add(
          "The values in %s go up and down and are mostly small, as lengths of time are, but are taken as instants. If they are the gaps between arrivals, add %s."
              .formatted(Names.quoted(log.arrival()), Caller.choose("--gaps", "Log.withGaps")));
    }
    if (log.holdsGaps() && !Condition.on(log.file()).isEmpty()) {
      warnings.add(
          "The gaps of rows that are left out are left out too. If a gap is the time since the row above, whatever its kind, the rate is too high; give instants instead.");
    }
    if (table.intervalEnds(0).isPresent()) {
      warnings.add("The times are intervals, but each row is taken as one customer. " + counts());
    }
  }

  /** Whether lengths of time are nearly always a little more than the arrival's own clock. */
  private static boolean follow(double[] lengths, double[] arrivals, DoubleUnaryOperator clock) {
    int rows = 0;
    int later = 0;
    double excess = 0;
    double total = 0;
    // A thousand rows tell as much as all.
    for (int i = 0; i < lengths.length; i += 1 + lengths.length / 1000) {
      if (!Double.isNaN(lengths[i])) {
        double beyond = lengths[i] - clock.applyAsDouble(arrivals[i]);
        rows++;
        if (beyond >= -1e-9 * lengths[i]) {
          later++;
          excess += beyond;
          total += lengths[i];
        }
      }
    }
    return rows >= 3 && later >= MOST * rows && excess < total / 2;
  }

  /** Shuffled instants go up and down too, but are spread evenly over their range. */
  private static boolean areLikeGaps(double[] times, DoubleUnaryOperator clock) {
    int size = Math.min(times.length, 1000);
    double[] some = Arrays.stream(times, 0, size).map(clock).toArray();
    long falls = IntStream.range(1, size).filter(i -> some[i] < some[i - 1]).count();
    Arrays.sort(some);
    return size >= ENOUGH
        && falls > size / 4
        && some[0] >= 0
        && some[size / 2] < some[size - 1] / 3;
  }

  private static String instants(String column, String flag) {
    return "The values in %s are each a little more than the arrival, as instants are, but are taken as lengths of time. If they are instants, name the column with %s."
        .formatted(Names.quoted(column), flag);
  }

  private static String counts() {
    return "If a column holds the number of arrivals in each interval, name it with "
        + Caller.choose("--count.", "Log.withCount.");
  }

  /** Looks at the customers in order of arrival. */
  static void ofCustomers(Log log, LoggedCustomers customers, List<String> notes) {
    if (isEvenlySpaced(customers)
        && customers.context().warnings().stream().noneMatch(text -> text.endsWith(counts()))) {
      notes.add("The rows are evenly spaced, and each is taken as one customer. " + counts());
    }
    long zeros = Arrays.stream(customers.services).filter(service -> service == 0).count();
    if (customers.hasServices && zeros > 0 && !roundingExplains(zeros, customers.services)) {
      notes.add(
          "Services of length 0: %s of %s. If those customers left without service, mark them with %s, or leave them out with %s."
              .formatted(
                  zeros,
                  customers.count() - customers.abandoned(),
                  Caller.choose("--abandoned COL=VALUE", "Log.withAbandoned"),
                  Caller.choose("--where", "DataFile.where")));
    }
    if (customers.hasWaits && customers.abandoned() > 0 && !customers.showsPatience()) {
      notes.add(
          "Some of those who left have no time in %s. They are taken to leave at once, so the queue was longer than it seems."
              .formatted(
                  Names.quoted(log.waits().or(log::departure).or(log::start).orElseThrow())));
    }
    if (customers.context().clock().kind() == LogClock.Kind.DATES) {
      notes.add(
          "%s has dates but no times of day, so all of a day's customers arrive together at midnight. If another column has the times, join the two, as in date+time."
              .formatted(Names.quoted(log.arrival())));
    }
  }

  /** Whether the zeros are few, and within three deviations of the count of the next shortest. */
  private static boolean roundingExplains(long zeros, double[] services) {
    double shortest = Arrays.stream(services).filter(service -> service > 0).min().orElse(0);
    long next = Arrays.stream(services).filter(service -> service == shortest).count();
    return zeros < FEW_ZEROS * services.length
        && next > 1
        && zeros <= next + 3 * Math.sqrt((double) (zeros + next));
  }

  /** A table of counts may skip its nights, so a few longer gaps are allowed. */
  private static boolean isEvenlySpaced(LoggedCustomers customers) {
    int size = Math.min(customers.count(), 1000);
    double[] times = Arrays.copyOf(customers.arrivals, size);
    double usual = LoggedCounts.usualGap(times, customers.context().unit());
    long even =
        IntStream.range(1, size)
            .filter(i -> Math.abs(times[i] - times[i - 1] - usual) <= 2 * customers.rounding)
            .count();
    return size >= ENOUGH_EVEN && even >= 0.8 * (size - 1);
  }

  /**
   * Returns a log's warnings. If none explains a load far above 1, or far above what the servers
   * can carry, one is added that names the likeliest cause.
   */
  public static List<String> withLoad(Log log, LoggedArrivals arrivals, int servers) {
    LogContext context = arrivals.context();
    double load = arrivals.rate() * arrivals.meanService();
    double limit = servers == Node.INFINITE ? HIGH_LOAD : HIGH_LOAD_A_SERVER * servers;
    if (!(load > limit) || !context.warnings().isEmpty()) {
      return context.warnings();
    }
    String column = Names.quoted(log.service().or(log::departure).orElseThrow());
    String cause;
    if (context.clock().kind() == LogClock.Kind.TIMES_OF_DAY) {
      cause =
          "the times have no dates, so that several days fall into one; join the column of dates to them, as in date+time";
    } else if (log.service().isPresent()) {
      cause =
          "%s is not in the unit of the arrivals; give its own with %s"
              .formatted(column, LogColumns.serviceUnitFlag());
    } else if (log.start().isEmpty() && log.waits().isEmpty()) {
      cause =
          "the time until %s includes waiting; say when service began with %s"
              .formatted(column, Caller.choose("--start", "Log.withStart"));
    } else {
      cause = "some times in %s are wrong, as when a record is closed days later".formatted(column);
    }
    return List.of(
        "The load is %s: so many servers would be busy on average. If that is too many, the likely cause is that %s."
            .formatted(Numbers.rounded(load, 3), cause));
  }
}
