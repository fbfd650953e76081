package org.sojourn.cli.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sojourn.ExactValue;
import org.sojourn.core.Distribution;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.ArrivalRate;
import org.sojourn.model.Schedule;
import org.sojourn.model.internal.time.Timeline;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Interval;

/** Numbers for people, with no digit that their uncertainty does not support. */
public final class NumberCells {
  private static final int LONGEST_RATE = 80;
  private static final int WITHOUT_INTERVAL = 3;
  private static final int MAX_DIGITS = 10;
  private static final int LONGEST_LAW = 200;
  private static final double LEAST_P_SHOWN = 1e-4;

  private NumberCells() {}

  /** Returns a value to at most this many significant digits; NaN is a missing value. */
  public static Cell significant(double value, int digits) {
    return Double.isNaN(value) ? Cell.NONE : Cell.number(Numbers.rounded(value, digits));
  }

  /** Returns a count with its thousands grouped, as in 812,345. */
  public static Cell count(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int i = digits.length() - 3; i > (count < 0 ? 1 : 0); i -= 3) {
      digits.insert(i, ',');
    }
    return Cell.number(digits.toString());
  }

  /** Returns a share as a percentage, to at most this many significant digits. */
  public static Cell percent(double share, int digits) {
    return Double.isNaN(share)
        ? Cell.NONE
        : Cell.number(Numbers.rounded(100 * share, digits) + "%");
  }

  /** Returns an estimate to the last digit that its interval supports, or three if it has none. */
  public static Cell estimate(Estimate estimate) {
    double value = estimate.value().orElse(Double.NaN);
    return estimate
        .interval()
        .map(interval -> estimate(value, interval))
        .orElseGet(() -> significant(value, WITHOUT_INTERVAL));
  }

  /** Returns a value to the last digit that its interval supports. */
  public static Cell estimate(double value, Interval interval) {
    if (!Double.isFinite(interval.halfWidth()) || !Double.isFinite(value)) {
      return significant(value, WITHOUT_INTERVAL);
    }
    return isPoint(interval)
        ? significant(value, MAX_DIGITS)
        : Cell.number(at(value, interval, RoundingMode.HALF_EVEN));
  }

  /** Returns an estimate's interval, or a missing value. */
  public static Cell interval(Estimate estimate) {
    return estimate.interval().map(NumberCells::interval).orElse(Cell.NONE);
  }

  /** Returns "[low, high]", rounded outwards so that it holds the interval. */
  public static Cell interval(Interval interval) {
    String low;
    String high;
    if (!Double.isFinite(interval.halfWidth()) || isPoint(interval)) {
      int digits = Double.isFinite(interval.halfWidth()) ? MAX_DIGITS : WITHOUT_INTERVAL;
      low = Numbers.rounded(interval.low(), digits);
      high = Numbers.rounded(interval.high(), digits);
    } else {
      low = at(interval.low(), interval, RoundingMode.FLOOR);
      high = at(interval.high(), interval, RoundingMode.CEILING);
    }
    return Cell.number("[" + low + ", " + high + "]");
  }

  /** Returns an exact value to the digits that its error allows, and at most this many. */
  public static Cell exact(ExactValue exact, int mostDigits) {
    return switch (exact.status()) {
      case FINITE -> {
        double supported = Math.log10(Math.abs(exact.value()) / (2 * exact.error()));
        int digits = supported < mostDigits ? (int) Math.max(1, supported) : mostDigits;
        yield significant(exact.value(), digits);
      }
      case INFINITE -> Cell.number("inf");
      case BEYOND_DOUBLE -> Cell.number("see note");
      case UNKNOWN -> Cell.number("unknown");
    };
  }

  /** Returns an exact value to six digits, or more if the interval beside it resolves more. */
  public static Cell exact(ExactValue exact, Estimate beside) {
    double resolved =
        beside.interval().map(i -> Math.log10(Math.abs(exact.value()) / i.halfWidth())).orElse(0.0);
    return exact(exact, resolved > 3 ? (int) Math.min(MAX_DIGITS, resolved + 3) : 6);
  }

  /** Returns a bound on an error, rounded up to one digit so that it is still a bound. */
  public static Cell bound(double error) {
    return bound(error, 1);
  }

  /** Returns an upper bound, rounded up to so many digits. */
  public static Cell bound(double error, int digits) {
    if (!Double.isFinite(error)) {
      return significant(error, 1);
    }
    MathContext upwards = new MathContext(digits, RoundingMode.UP);
    return significant(new BigDecimal(Numbers.exact(error), upwards).doubleValue(), digits);
  }

  /** Returns a p-value, without the digits of one too small to be accurate. */
  public static Cell pValue(double p) {
    return p < LEAST_P_SHOWN ? Cell.number("<0.0001") : significant(p, 2);
  }

  /** Returns a length of time in the unit that suits it, as in "0.31 s" or "4.2 days". */
  public static Cell duration(double seconds) {
    double[] lengths = {365.25 * 86_400, 86_400, 3_600, 60};
    String[] units = {" years", " days", " h", " min"};
    for (int i = 0; i < lengths.length; i++) {
      if (seconds >= 2 * lengths[i]) {
        return Cell.number(Numbers.rounded(seconds / lengths[i], 2) + units[i]);
      }
    }
    return Double.isNaN(seconds) ? Cell.NONE : Cell.number(Numbers.rounded(seconds, 2) + " s");
  }

  /** Returns a law without the long digits of computed parameters, and cut if it is very long. */
  public static String law(Distribution law) {
    String text =
        Pattern.compile("(?<=[=(\\[ -])\\d++\\.\\d{8,}+(e-?\\d++)?")
            .matcher(law.toString())
            .replaceAll(number -> Numbers.rounded(Double.parseDouble(number.group()), 6));
    return text.length() > LONGEST_LAW ? text.substring(0, LONGEST_LAW) + "…" : text;
  }

  /** Returns a varying rate as it was written, or its mean and period if that is long. */
  public static String rate(ArrivalRate rate) {
    String text = rate.toString();
    return text.length() <= LONGEST_RATE
        ? text
        : "poisson(…) of mean rate "
            + Numbers.rounded(rate.mean(), 6)
            + " and period "
            + Numbers.rounded(rate.period(), 10);
  }

  /** Returns the range of a schedule's counts. */
  public static String staff(Schedule schedule) {
    return Collections.min(schedule.counts())
        + " to "
        + Collections.max(schedule.counts())
        + " by schedule";
  }

  /** Says how time runs in a model that is not stationary. */
  public static String timeline(Timeline timeline) {
    return (timeline.hasHorizon() ? "from 0 to the horizon " : "periodic steady state of period ")
        + Numbers.rounded(timeline.span(), 10);
  }

  /** Returns named values, as in "load=0.8, servers=2". */
  public static String settings(Map<String, Double> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + Numbers.rounded(entry.getValue(), MAX_DIGITS))
        .collect(Collectors.joining(", "));
  }

  /** Whether the interval is no wider than rounding, as that of a constant is. */
  private static boolean isPoint(Interval interval) {
    return interval.halfWidth() <= 1e-11 * Math.abs(interval.high());
  }

  /** Returns the power of ten of the half-width's first digit, or second if the first is 1 or 2. */
  private static int place(Interval interval) {
    return (int) Math.floor(Math.log10(interval.halfWidth()) - Math.log10(3));
  }

  private static String at(double value, Interval interval, RoundingMode mode) {
    BigDecimal rounded =
        new BigDecimal(Numbers.rounded(value, 15)).setScale(-place(interval), mode);
    if (rounded.signum() == 0) {
      return "0";
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    // One notation serves the estimate and both ends.
    double size = Math.max(Math.abs(interval.low()), Math.abs(interval.high()));
    return size >= 1e-4 && size < 1e9
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
