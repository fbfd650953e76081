package org.sojourn.internal.calibrate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.core.internal.numerics.RadixSort;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.log.LoggedCustomers;

/**
 * The servers in each stretch, from the overlap of services.
 *
 * <p>The greatest overlap is that of the best-staffed moment of any day, so it is not used. When a
 * customer who has waited is reached, every server who can serve does, so the number then in
 * service is the staffing, net of breaks and work between customers. Its median is taken over
 * customers: an average over the time spent waiting would lean to the worst-staffed days. Where few
 * wait, the staffing is the number that as many arrivals found in service as had to wait.
 */
final class StaffEstimate {
  /** The share who must have waited, for their starts to be evidence enough. */
  private static final double MANY_WAIT = 0.1;

  /** With no waits in the log, the servers are enough for all but this share of arrivals. */
  private static final double RARE = 0.01;

  /** Rounded times blur a fixed number by a standard deviation of less than this. */
  private static final double STEADY = 0.6;

  final int[] counts;

  private final LoggedCustomers customers;
  private final RateEstimate rates;

  /** A wait this short is the time that a free server takes to answer. */
  private final double answering;

  /** The ends of all services, in order. Those of length 0 never count here. */
  private final double[] ends;

  /** By stretch, the number in service that each arrival found. */
  private final List<Tally> found;

  /** By stretch, the number in service just after each start that followed a wait. */
  private final List<Tally> reached;

  private final int[] waited;
  private final BitSet anyStart = new BitSet();

  /** How often each small whole number was seen. */
  private static final class Tally {
    int[] times = new int[1];
    int total;

    void add(int number) {
      times = number < times.length ? times : Arrays.copyOf(times, 2 * number);
      times[number]++;
      total++;
    }

    /** Returns the least number that leaves at most so many sightings above it. */
    int leaving(double above) {
      int number = 0;
      for (int rest = total - times[0]; rest > above; rest -= times[number]) {
        number++;
      }
      return number;
    }

    double squaresAbout(double centre) {
      return IntStream.range(0, times.length)
          .mapToDouble(n -> times[n] * (n - centre) * (n - centre))
          .sum();
    }
  }

  StaffEstimate(LoggedCustomers customers, RateEstimate rates) {
    this.customers = customers;
    this.rates = rates;
    answering = answering(customers);
    ends = sorted(this::takesTime, i -> start(i) + customers.services[i]);
    found = Stream.generate(Tally::new).limit(rates.size()).toList();
    reached = Stream.generate(Tally::new).limit(rates.size()).toList();
    waited = new int[rates.size()];
    countFound();
    countReached();
    int[] own = IntStream.range(0, rates.size()).map(this::count).toArray();
    counts = own.clone();
    for (int k = 0; k < counts.length; k++) {
      // Those still waiting at closing time are served then, not on the next day.
      int before = Math.floorMod(k - 1, counts.length);
      if (rates.rates[k] == 0 && rates.rates[before] > 0 && own[k] == 0) {
        counts[k] = own[before];
      }
    }
  }

  /** Returns twice the lowest tenth of the waits, which is 0 unless nearly everyone waits. */
  private static double answering(LoggedCustomers customers) {
    double[] waits =
        IntStream.range(0, customers.count())
            .filter(customers::isServed)
            .mapToDouble(customers::queueTime)
            .toArray();
    RadixSort.sort(waits);
    // In a queue that never clears, the lowest tenth is real waiting.
    return Math.min(2 * waits[waits.length / 10], customers.meanService() / 10);
  }

  private boolean takesTime(int customer) {
    return customers.services[customer] > 0;
  }

  private boolean waits(int customer) {
    return customers.hasWaits && customers.queueTime(customer) > answering;
  }

  private double start(int customer) {
    return customers.arrivals[customer] + customers.queueTime(customer);
  }

  private double[] sorted(IntPredicate whose, IntToDoubleFunction time) {
    double[] times =
        IntStream.range(0, customers.count()).filter(whose).mapToDouble(time).toArray();
    RadixSort.sort(times);
    return times;
  }

  /** Of those who arrive together and start at once, each finds only the earlier ones. */
  private void countFound() {
    double[] lateStarts = sorted(i -> takesTime(i) && customers.queueTime(i) > 0, this::start);
    for (int i = 0, prompt = 0, started = 0, ended = 0; i < customers.count(); i++) {
      double arrival = customers.arrivals[i];
      started = passed(lateStarts, started, arrival);
      ended = passed(ends, ended, arrival);
      int k = rates.stretch(arrival);
      found.get(k).add(Math.max(0, prompt + started - ended));
      waited[k] += waits(i) ? 1 : 0;
      prompt += takesTime(i) && customers.queueTime(i) == 0 ? 1 : 0;
      if (customers.isServed(i)) {
        anyStart.set(rates.stretch(start(i)));
      }
    }
  }

  private void countReached() {
    double[] starts = sorted(this::takesTime, this::start);
    int started = 0;
    int ended = 0;
    for (double time : sorted(i -> takesTime(i) && waits(i), this::start)) {
      started = passed(starts, started, time);
      ended = passed(ends, ended, time);
      reached.get(rates.stretch(time)).add(Math.max(1, started - ended));
    }
  }

  /** Returns how many of the sorted times have come by now, of which some are known to have. */
  private int passed(double[] times, int known, double now) {
    int count = known;
    while (count < times.length && times[count] <= now + 4 * customers.rounding) {
      count++;
    }
    return count;
  }

  private int count(int stretch) {
    Tally arrivals = found.get(stretch);
    Tally starts = reached.get(stretch);
    if (!anyStart.get(stretch)) {
      return 0;
    }
    if (starts.total > 0 && waited[stretch] >= MANY_WAIT * arrivals.total) {
      return starts.leaving(starts.total / 2.0);
    }
    if (!customers.hasWaits) {
      return 1 + arrivals.leaving(RARE * arrivals.total);
    }
    // One more server delays too few, or just enough; this number may be nearer.
    int fewer = arrivals.leaving(waited[stretch]);
    int delayed = Arrays.stream(arrivals.times).skip(fewer).sum();
    return fewer > 0 && delayed - arrivals.times[fewer] / 2.0 < waited[stretch] ? fewer : fewer + 1;
  }

  String account() {
    IntSummaryStatistics range = Arrays.stream(counts).summaryStatistics();
    return (range.getMin() == range.getMax() ? "" : "up to ")
        + range.getMax()
        + ", estimated from the overlap of services, as "
        + (customers.hasWaits
            ? "the median number in service when a waiting customer was reached. Staff on a break or between customers are not counted, so the roster may have more."
            : "enough for 99% of arrivals. The log has no waits, so this is only a guess; give the servers if you know them.");
  }

  /** Says so if the number in service, when a waiting customer was reached, was far from fixed. */
  Optional<String> finding() {
    double starts = 0;
    double squares = 0;
    double staff = 0;
    for (int k = 0; k < counts.length; k++) {
      starts += reached.get(k).total;
      squares += reached.get(k).squaresAbout(counts[k]);
      staff += (double) reached.get(k).total * counts[k];
    }
    double deviation = Math.sqrt(squares / starts);
    return deviation > Math.max(STEADY, 0.05 * staff / starts)
        ? Optional.of(
            "The staffing was not fixed as the model's is: when a waiting customer was reached, the number in service was typically %s off the model's. Breaks, work between customers or changing rosters would do that."
                .formatted(Numbers.rounded(deviation, 2)))
        : Optional.empty();
  }
}
