package org.sojourn.internal.calibrate;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.Calibration;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.log.LogClock;
import org.sojourn.internal.log.LogContext;
import org.sojourn.internal.log.LogPeriods;
import org.sojourn.internal.log.LoggedArrivals;
import org.sojourn.internal.log.LoggedCounts;
import org.sojourn.internal.log.OpeningHours;

/** The arrival rate in each stretch: the arrivals there, over the time for which it was logged. */
final class RateEstimate {
  /** A period of about two years or more is not searched for closed hours. */
  private static final int MAX_MINUTES = 1_000_000;

  final LoggedArrivals log;

  /** Without a period, there is one stretch that holds the whole log. */
  final LogPeriods periods;

  final boolean repeats;

  /** The logged time in each cell. */
  final double[] exposures;

  /** The rate of all classes together, in each stretch. */
  final double[] rates;

  RateEstimate(LoggedArrivals log, Calibration.Options options, List<String> notes) {
    this.log = log;
    repeats = options.period().isPresent();
    if (!(log.rate() > 0)) {
      throw new InputException("a rate needs arrivals at two different times; give a longer log");
    }
    if (repeats) {
      periods = new LogPeriods(log, edges(options));
      exposures = periods.exposures(notes);
    } else {
      double all = 4 * (Math.abs(log.context().clock().zero()) + log.span());
      periods = new LogPeriods(log, new double[] {0, all});
      exposures = new double[] {(double) log.total() / log.rate()};
    }
    rates = rates(-1);
  }

  /** Cuts the period evenly, and also where it opens and closes. */
  private double[] edges(Calibration.Options options) {
    double period = options.period().orElseThrow();
    double every = options.every().orElseThrow();
    LogClock clock = log.context().clock();
    if (clock.kind() == LogClock.Kind.DATES && every % clock.day() != 0) {
      throw new InputException(
          "the log has dates but no times of day, so a stretch must be whole days; join the column of times to the dates, as in date+time");
    }
    DoubleStream.Builder cuts = DoubleStream.builder();
    for (int k = 0; k * every < period; k++) {
      cuts.add(BigDecimal.valueOf(every).multiply(BigDecimal.valueOf(k)).doubleValue());
    }
    OpeningHours hours = log.context().hours().orElse(null);
    if (hours != null && period % clock.day() == 0) {
      for (int day = 0; day * clock.day() < period; day++) {
        cuts.add(day * clock.day() + hours.opens()).add(day * clock.day() + hours.closes());
      }
    }
    if (log instanceof LoggedCounts table && period % clock.day() == 0) {
      closures(table, period).forEach(cuts);
    }
    double[] sorted = cuts.build().sorted().toArray();
    double slack = 1e-6 * every;
    return DoubleStream.concat(
            IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] > sorted[k - 1] + slack)
                .mapToDouble(k -> sorted[k])
                .filter(cut -> cut < period - slack),
            DoubleStream.of(period))
        .toArray();
  }

  /** Returns where each hour or more of the period that no row covers begins and ends. */
  private static DoubleStream closures(LoggedCounts table, double period) {
    LogClock clock = table.context().clock();
    double minute = clock.day() / 1440;
    int minutes = (int) Math.min(Math.rint(period / minute), MAX_MINUTES);
    BitSet covered = new BitSet();
    for (int row = 0; row < table.starts.length; row++) {
      int from = (int) Math.min(minutes, clock.phase(table.starts[row], period) / minute);
      double length = Math.ceil((table.ends[row] - table.starts[row]) / minute - 1e-6);
      int to = from + (int) Math.min(minutes, length);
      covered.set(from, to);
      covered.set(0, Math.max(0, to - minutes));
    }
    DoubleStream.Builder cuts = DoubleStream.builder();
    for (int from = covered.nextClearBit(0), to; from < minutes; from = covered.nextClearBit(to)) {
      to = covered.nextSetBit(from);
      to = to < 0 ? minutes : to;
      if (to - from >= 60 || from == 0 || to == minutes) {
        cuts.add(from * clock.day() / 1440).add(to * clock.day() / 1440);
      }
    }
    return minutes < MAX_MINUTES ? cuts.build() : DoubleStream.empty();
  }

  /** Returns the rate of one class, or for −1 of all, in each stretch; 0 where none was logged. */
  double[] rates(int kind) {
    double[] arrivals = periods.byStretch(periods.arrivals(kind));
    double[] logged = periods.byStretch(exposures);
    return IntStream.range(0, arrivals.length)
        .mapToDouble(k -> logged[k] > 0 ? arrivals[k] / logged[k] : 0)
        .toArray();
  }

  int size() {
    return periods.size();
  }

  double length(int stretch) {
    return periods.edge(stretch + 1) - periods.edge(stretch);
  }

  int stretch(double time) {
    return periods.cell(time) % size();
  }

  /** Returns the arrivals that the model has in one period. */
  double perPeriod() {
    return IntStream.range(0, size()).mapToDouble(k -> rates[k] * length(k)).sum();
  }

  /** Returns the unit of time. Plain numbers were taken as seconds if days were found in them. */
  Optional<ChronoUnit> unit() {
    LogContext context = log.context();
    boolean daily =
        context.hours().isPresent() || (repeats && periods.period() % context.clock().day() == 0);
    return context.unit().or(() -> Optional.of(ChronoUnit.SECONDS).filter(any -> daily));
  }

  /** Returns "day", "week" or "period". */
  String periodName() {
    double days = unit().isPresent() ? periods.period() / log.context().clock().day() : 0;
    return days == 1 ? "day" : days == 7 ? "week" : "period";
  }

  String account() {
    if (!repeats) {
      return "Poisson, at the log's average rate%s."
          .formatted(log.context().hours().map(hours -> " in the hours " + hours).orElse(""));
    }
    double[] logged = periods.byStretch(exposures);
    long unseen = Arrays.stream(logged).filter(time -> time == 0).count();
    double most =
        IntStream.range(0, size()).mapToDouble(k -> logged[k] / length(k)).max().orElse(0);
    String times = Numbers.rounded(most, 3);
    return "Poisson, %s a %s, at each stretch's average rate over up to %s logged %s%s.%s"
        .formatted(
            Numbers.rounded(perPeriod(), 4),
            periodName(),
            times,
            periodName(),
            times.equals("1") ? "" : "s",
            unseen == 0
                ? ""
                : " The rate is 0 in stretches that are closed or never logged: %s of %s."
                    .formatted(unseen, size()));
  }
}
