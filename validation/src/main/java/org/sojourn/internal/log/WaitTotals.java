package org.sojourn.internal.log;

import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What became of a group of a log's customers, such as those who came in one hour of the day. */
public final class WaitTotals {
  /** Call centres promise an answer within 20 seconds, for calls of one to twenty minutes. */
  private static final double USUAL_PROMISE = 20;

  private int arrivals;
  private int served;
  private int prompt;
  private int delayed;
  private double waits;
  private double work;

  private WaitTotals() {}

  /**
   * Returns the totals of each group.
   *
   * @param group a customer's group
   * @param threshold the longest wait that meets the service level
   */
  public static List<WaitTotals> of(
      LoggedCustomers customers, int groups, IntUnaryOperator group, double threshold) {
    List<WaitTotals> all = Stream.generate(WaitTotals::new).limit(groups).toList();
    for (int i = 0; i < customers.count(); i++) {
      WaitTotals totals = all.get(group.applyAsInt(i));
      totals.arrivals++;
      if (customers.isServed(i)) {
        totals.served++;
        totals.work += customers.services[i];
        totals.delayed += customers.queueTime(i) > 0 ? 1 : 0;
        totals.waits += customers.queueTime(i);
        totals.prompt += customers.queueTime(i) <= threshold + customers.rounding ? 1 : 0;
      }
    }
    return all;
  }

  /**
   * Returns the threshold of the service level that is shown unasked: 20 seconds for what may be
   * calls, and otherwise a round number near a tenth of a service.
   */
  public static double threshold(LoggedArrivals log) {
    double service = log.meanService();
    boolean seconds = log.context().unit().orElse(ChronoUnit.SECONDS) == ChronoUnit.SECONDS;
    double near = service > 0 ? service / 10 : 0;
    if (near == 0 && log instanceof LoggedCustomers customers) {
      near =
          IntStream.range(0, customers.count())
              .mapToDouble(customers::queueTime)
              .average()
              .orElse(0);
    }
    if (near == 0 || (seconds && near >= 6 && near <= 120)) {
      return USUAL_PROMISE;
    }
    double logarithm = Math.log10(near);
    int exponent = (int) Math.floor(logarithm);
    return IntStream.of(1, 2, 5, 10)
        .mapToObj(digit -> Double.parseDouble(digit + "e" + exponent))
        .min(Comparator.comparingDouble(round -> Math.abs(Math.log10(round) - logarithm)))
        .orElseThrow();
  }

  public int arrivals() {
    return arrivals;
  }

  public int served() {
    return served;
  }

  /** Returns the mean wait of those served; like the other averages, NaN if there is nobody. */
  public double meanWait() {
    return waits / served;
  }

  public double meanService() {
    return work / served;
  }

  /** Returns the share of those served who waited at all. */
  public double delayed() {
    return (double) delayed / served;
  }

  /** Returns the share of all arrivals whose service began within the threshold. */
  public double serviceLevel() {
    return (double) prompt / arrivals;
  }

  public double abandonment() {
    return (double) (arrivals - served) / arrivals;
  }
}
