package org.sojourn.internal.exact.varying.mtmc;

import java.util.Arrays;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.varying.WorkLimit;

/**
 * The backward equations of one customer while the servers do not change.
 *
 * <p>With n ahead, one of those leaves at the rate dₙ. The customer itself leaves at the rate kₙ:
 * of service if n is below the servers, and of impatience if not. Going back in time, a value obeys
 * v′ₙ = dₙ(vₙ₋₁ − vₙ) − kₙvₙ + rewardₙ. It is the derivative that is uniformized, since far from a
 * change of staff that is 0, and near one it is 0 outside a band.
 */
final class TaggedChain {
  /**
   * A derivative has about eight roundings, of terms no larger than the fastest rate times the
   * value.
   */
  private static final double ROUNDING = 4 * Approximation.EPSILON;

  /**
   * A value whose derivative is below this share of those terms has settled. Rounding stays below
   * it.
   */
  private static final double SETTLED = 4 * ROUNDING;

  /** A chance below this, or a time below this share of a service, is not followed. */
  private static final double NEGLIGIBLE = 1e-19;

  private static final int OVERHEAD = 40;

  private final QueueRates rates;
  private final WorkLimit work;

  /**
   * Values after one step.
   *
   * @param time what it covered; infinite if the values no longer change
   * @param settled how many of the first values had already ceased to change
   */
  record Earlier(Outlook outlook, double time, int settled) {}

  TaggedChain(QueueRates rates, WorkLimit work) {
    this.rates = rates;
    this.work = work;
  }

  private double leaving(int ahead, int servers) {
    return ahead < servers ? rates.service() : rates.impatience();
  }

  private double reward(int part, int ahead, int servers, double[][] values) {
    boolean waits = ahead >= servers;
    return switch (part) {
      case Outlook.QUEUE_TIME -> waits ? 1 : 0;
      case Outlook.SERVED -> waits ? 0 : rates.service();
      case Outlook.WAIT -> waits ? values[Outlook.SERVED][ahead] : 0;
      default -> waits ? 0 : values[Outlook.SERVED][ahead];
    };
  }

  /** Returns the outlook if one or more servers stayed for ever. */
  Outlook steady(int servers, int size) {
    double[][] values = new double[rates.impatience() > 0 ? 4 : 1][size];
    double longest = 0;
    for (int part = 0; part < values.length; part++) {
      for (int n = 0; n < size; n++) {
        double ahead = rates.departure(n, servers);
        double gain = (n == 0 ? 0 : ahead * values[part][n - 1]) + reward(part, n, servers, values);
        values[part][n] = gain / (ahead + leaving(n, servers));
        longest = Math.max(longest, part == Outlook.SERVED ? 0 : values[part][n]);
      }
    }
    return new Outlook(values, values.length > 1 ? size * ROUNDING : 0, size * ROUNDING * longest);
  }

  /** Goes back by a time, or as much of it as one step can. */
  Earlier earlier(Outlook later, int size, int servers, double time) {
    return step(later, size, servers, time, false);
  }

  /**
   * Returns the mean, a time earlier, of a chance that counts only if the customer has waited all
   * the while. The chance is the one part of each outlook, with its error as that of a time.
   */
  Outlook stillWaiting(Outlook later, int servers, double time) {
    double[][] values = later.copy(later.size());
    Arrays.fill(values[0], 0, Math.min(servers, later.size()), 0);
    Outlook now = new Outlook(values, 0, later.timeError());
    for (double left = time; left > 0; ) {
      Earlier earlier = step(now, now.size(), servers, left, true);
      now = earlier.outlook();
      left -= earlier.time();
    }
    return now;
  }

  private Earlier step(Outlook later, int size, int servers, double time, boolean isChance) {
    double[][] values = later.copy(size);
    double fastest = rates.departure(size, servers) + Math.max(rates.service(), rates.impatience());
    double[] moving = new double[size];
    double[] staying = new double[size];
    double[][] slopes = new double[values.length][size];
    double[] largest = new double[values.length];
    double[] steepest = new double[values.length];
    double[] floors = new double[values.length];
    Arrays.setAll(
        floors, part -> NEGLIGIBLE / (isChance || part == Outlook.SERVED ? 1 : rates.service()));
    int low = size;
    int high = -1;
    for (int n = 0; n < size; n++) {
      moving[n] = rates.departure(n, servers) / fastest;
      double ending = leaving(n, servers) / fastest;
      staying[n] = 1 - moving[n] - ending;
      for (int part = 0; part < values.length; part++) {
        double value = values[part][n];
        double slope =
            (n == 0 ? 0 : moving[n] * (values[part][n - 1] - value))
                - ending * value
                + (isChance ? 0 : reward(part, n, servers, values) / fastest);
        largest[part] = Math.max(largest[part], Math.abs(value));
        slopes[part][n] = slope;
        steepest[part] = Math.max(steepest[part], Math.abs(slope));
        if (Math.abs(slope) > SETTLED * Math.abs(value) + floors[part]) {
          low = Math.min(low, n);
          high = n;
        }
      }
    }
    work.spend(8.0 * size * values.length);
    boolean isSettled = high < 0;
    for (double[] slope : slopes) {
      Arrays.fill(slope, high + 1, size, 0);
    }
    double covered = isSettled ? time : Math.min(time, UniformizedTerms.MAX_EVENTS / fastest);
    double events = fastest * covered;
    int terms =
        isSettled
            ? 0
            : add(values, slopes, moving, staying, floors, low, high, servers, events, fastest);
    // An error in a slope acts only while the customer stays.
    double stay = stay(size, servers);
    double acting = Math.min(events, fastest * stay);
    double chanceError = later.chanceError();
    // By Markov's inequality, few stay to meet an error that was made much later.
    double timeError = later.timeError() * Math.min(1, stay / covered);
    for (int part = 0; part < values.length; part++) {
      double scale = Math.max(largest[part], steepest[part]);
      double error =
          ((SETTLED + ROUNDING) * scale + floors[part]) * (acting + 1)
              + (isSettled ? 0 : terms * events * (ROUNDING * steepest[part] + floors[part]));
      chanceError += part == Outlook.SERVED ? error : 0;
      timeError += part == Outlook.SERVED ? 0 : error;
    }
    return new Earlier(
        new Outlook(values, chanceError, timeError),
        isSettled ? Double.POSITIVE_INFINITY : covered,
        low);
  }

  /**
   * Returns a bound on the mean stay if the servers never changed: each place in line, and a
   * service.
   */
  private double stay(int size, int servers) {
    double line =
        servers == 0
            ? Double.POSITIVE_INFINITY
            : Math.max(0, size - servers) / (servers * rates.service());
    double patience = rates.impatience() > 0 ? 1 / rates.impatience() : Double.POSITIVE_INFINITY;
    return Math.min(line, patience) + 1 / rates.service();
  }

  /** Adds the changes made by each event, weighted by the chance that there are that many. */
  private int add(
      double[][] values,
      double[][] slopes,
      double[] moving,
      double[] staying,
      double[] floors,
      int first,
      int last,
      int servers,
      double events,
      double fastest) {
    UniformizedTerms terms = new UniformizedTerms(events);
    double[] weights = terms.averagingWeights();
    int low = first;
    int high = last;
    double[][] changes = new double[values.length][moving.length];
    int k = 0;
    double cost = 0;
    for (; k < terms.count() && low <= high; k++) {
      double more = events * weights[k] * terms.size(k);
      high = Math.min(moving.length - 1, high + 1);
      // The times come first, since their rewards are the chance before this event.
      for (int part = values.length - 1; part >= 0; part--) {
        double[] change = changes[part];
        double[] slope = slopes[part];
        double below = 0;
        for (int n = low; n <= high; n++) {
          double own = slope[n];
          change[n] += more * own;
          slope[n] = moving[n] * below + staying[n] * own;
          below = own;
        }
        if (part >= Outlook.WAIT) {
          int from = part == Outlook.WAIT ? Math.max(low, servers) : low;
          int to = part == Outlook.WAIT ? high : Math.min(high, servers - 1);
          double[] served = slopes[Outlook.SERVED];
          double unit = 1 / fastest;
          for (int n = from; n <= to; n++) {
            slope[n] += unit * served[n];
          }
        }
      }
      cost += OVERHEAD + 4.0 * (high - low) * values.length;
      while (low <= high && drop(slopes, floors, low)) {
        low++;
      }
      while (low <= high && drop(slopes, floors, high)) {
        high--;
      }
    }
    work.spend(cost);
    // Each value is rounded once, or its roundings would be slopes that never settle.
    for (int part = 0; part < values.length; part++) {
      for (int n = first; n < moving.length; n++) {
        values[part][n] += changes[part][n];
      }
    }
    return k;
  }

  private static boolean drop(double[][] slopes, double[] floors, int n) {
    for (int part = 0; part < slopes.length; part++) {
      if (Math.abs(slopes[part][n]) > floors[part]) {
        return false;
      }
    }
    for (double[] slope : slopes) {
      slope[n] = 0;
    }
    return true;
  }
}
