package org.sojourn.internal.size.trial;

import org.sojourn.ExactValue;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.model.Target;
import org.sojourn.model.internal.network.StatisticDefinition;

/** Whether an exact value meets a target. */
public final class ExactStanding {
  /** A value this near its limit, relatively, equals it: a load of 8 on 10 servers is 0.8. */
  private static final double ROUNDING = 1e-12;

  private ExactStanding() {}

  /** Whether a finite value cannot be told from the limit. */
  public static boolean isTie(Target target, ExactValue exact) {
    return Math.abs(exact.value() - target.limit())
        <= exact.error() + ROUNDING * Math.abs(target.limit());
  }

  /**
   * Returns the standing by a value that theory knows.
   *
   * @param constant whether the structure of the model fixes the metric. If it does not, a share
   *     that rounds to 1 is not known to be 1.
   */
  static Standing of(Target target, ExactValue exact, boolean constant) {
    return switch (exact.status()) {
      case UNKNOWN -> Standing.OPEN;
      case INFINITE -> at(target, Double.POSITIVE_INFINITY);
      case BEYOND_DOUBLE ->
          StatisticDefinition.isPerCycle(target.metric()) && !MetricRange.isShare(target.metric())
              ? at(target, Double.POSITIVE_INFINITY)
              : Standing.within(target, Double.MIN_VALUE, Double.MIN_NORMAL);
      case FINITE -> {
        if (!isTie(target, exact)) {
          yield at(target, exact.value());
        }
        boolean equal =
            MetricRange.isAtEdge(target)
                ? constant || exact.error() <= Double.MIN_NORMAL
                : exact.error() <= RatioInference.ROUNDING * Math.abs(target.limit());
        yield equal
            ? at(target, target.limit())
            : Standing.within(
                target,
                Math.max(0, Math.nextDown(exact.value() - exact.error())),
                Math.min(
                    MetricRange.isShare(target.metric()) ? 1 : Double.MAX_VALUE,
                    Math.nextUp(exact.value() + exact.error())));
      }
    };
  }

  private static Standing at(Target target, double value) {
    return Standing.within(target, value, value);
  }
}
