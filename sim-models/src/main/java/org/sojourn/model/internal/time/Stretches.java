package org.sojourn.model.internal.time;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Arithmetic;
import org.sojourn.core.internal.expression.ExpressionParser;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;

/** The horizon or the period, cut into stretches of one length. */
public final class Stretches {
  /** The most stretches. */
  public static final int MOST = 2_000;

  private static final Pattern WITH_UNIT =
      Pattern.compile("([\\d.]++(?:[eE][-+]?\\d++)?+)\\s*+(\\p{L}++)");

  private Stretches() {}

  /** Returns the stretches in order. The last is shorter if the length does not divide the span. */
  public static List<Metric.Window> of(Timeline timeline, double length) {
    if (timeline.isStationary()) {
      throw new InputException(
          "nothing in this model varies with time, so every stretch is alike; give it "
              + Caller.choose("--horizon", "a horizon")
              + ", or a rate or schedule that varies");
    }
    double span = timeline.span();
    double count = Math.ceil(span / length * (1 - Timeline.ROUNDING));
    if (!(length > 0 && count >= 1 && count <= MOST)) {
      throw new InputException(
          "a stretch must be positive and finite, and %s must hold at most %s of them, so %s will not do"
              .formatted(Numbers.exact(span), MOST, Numbers.exact(length)));
    }
    IntToDoubleFunction edge =
        k ->
            k == count
                ? span
                : BigDecimal.valueOf(length).multiply(BigDecimal.valueOf(k)).doubleValue();
    return IntStream.range(0, (int) count)
        .mapToObj(k -> new Metric.Window(edge.applyAsDouble(k), edge.applyAsDouble(k + 1)))
        .toList();
  }

  /** Returns each metric that has no time of its own for each stretch, metric by metric. */
  public static List<Metric> spread(List<Metric> metrics, List<Metric.Window> stretches) {
    return metrics.stream()
        .filter(metric -> metric.window() == null)
        .flatMap(metric -> stretches.stream().map(each -> metric.during(each.from(), each.to())))
        .toList();
  }

  /** Whether a length of time is written with a unit. */
  public static boolean hasUnit(String text) {
    return WITH_UNIT.matcher(text.strip()).matches();
  }

  /**
   * Reads a length of time: an expression of the parameters, or a number with a unit, as in 30min.
   */
  public static double length(
      String text, Optional<ChronoUnit> unit, Map<String, Double> parameters) {
    Matcher parts = WITH_UNIT.matcher(text.strip());
    if (!parts.matches()) {
      return Arithmetic.evaluate(ExpressionParser.parse(text), parameters);
    }
    ChronoUnit written = TimeUnits.parse(parts.group(2));
    return TimeUnits.convert(
        Arithmetic.evaluate(ExpressionParser.parse(parts.group(1)), Map.of()),
        written,
        unit.orElseThrow(
            () ->
                new InputException(
                    "the model does not say what its unit of time is; give a plain number, or add 'time_unit' to its file")));
  }

  /**
   * Returns a window for people to read: as times of day where the model has a unit and repeats by
   * the day or the week, and otherwise as numbers.
   */
  public static String label(Metric.Window window, Model model) {
    return window.isInstant()
        ? label(window.from(), model, true)
        : label(window.from(), model, true) + "–" + label(window.to(), model, false);
  }

  /** Whether a model has a unit and repeats by the day or the week, so that time 0 is midnight. */
  public static boolean hasClock(Model model) {
    return days(model) == 1 || days(model) == 7;
  }

  private static double days(Model model) {
    return model
        .timeUnit()
        .map(unit -> TimeUnits.convert(Timeline.of(model).period(), unit, ChronoUnit.DAYS))
        .orElse(Double.NaN);
  }

  private static String label(double time, Model model, boolean withDay) {
    if (!hasClock(model)) {
      return Numbers.rounded(time, 10);
    }
    Timeline timeline = Timeline.of(model);
    ChronoUnit unit = model.timeUnit().orElseThrow();
    long seconds = Math.round(TimeUnits.convert(time, unit, ChronoUnit.SECONDS));
    long day = (withDay ? seconds : seconds - 1) / 86_400;
    long rest = seconds - 86_400 * day;
    String clock =
        String.format(Locale.ROOT, "%02d:%02d", rest / 3_600, rest / 60 % 60)
            + (rest % 60 == 0 ? "" : String.format(Locale.ROOT, ":%02d", rest % 60));
    double spanned = TimeUnits.convert(timeline.span(), unit, ChronoUnit.DAYS);
    if (!withDay || spanned <= 1) {
      return clock;
    }
    return (days(model) == 7 && spanned <= 7
            ? DayOfWeek.MONDAY.plus(day).getDisplayName(TextStyle.SHORT, Locale.ENGLISH)
            : "day " + (day + 1))
        + " "
        + clock;
  }
}
