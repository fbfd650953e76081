package org.sojourn.internal.size.trial;

import java.util.Optional;
import java.util.OptionalDouble;
import org.sojourn.ExactValue;
import org.sojourn.Result;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Statistic;
import org.sojourn.model.Target;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Interval;

/** All that is known of one target under one staffing. A standing, once shown, is kept. */
final class TargetEvidence {
  private static final Estimate NOT_SIMULATED =
      new Estimate(OptionalDouble.empty(), Optional.empty(), Optional.empty(), Estimator.PLAIN);

  private final Target target;
  private final ExactValue exact;
  private Standing standing;
  private Reading reading = Reading.NONE;
  private Reading shown = Reading.NONE;
  private Optional<Interval> shownBounds = Optional.empty();
  private double low = Double.NEGATIVE_INFINITY;
  private double high = Double.POSITIVE_INFINITY;

  /** Starts from what theory says. See {@link ExactStanding#of} for the last argument. */
  TargetEvidence(Target target, ExactValue exact, boolean constant) {
    this.target = target;
    this.exact = exact;
    standing = ExactStanding.of(target, exact, constant);
  }

  Target target() {
    return target;
  }

  Standing standing() {
    return standing;
  }

  boolean needsSimulation() {
    return exact.status() == ExactValue.Status.UNKNOWN;
  }

  /**
   * Returns the target that a run tests. A quantile is at most x just if P(X ≤ x) ≥ p, which has an
   * interval even where the quantile sits on an atom.
   */
  Target tested() {
    Metric metric = target.metric();
    if (metric.statistic() != Statistic.QUANTILE || target.limit() < 0) {
      return target;
    }
    boolean excludesLimit =
        target.relation() == Target.Relation.BELOW || target.relation() == Target.Relation.AT_LEAST;
    double x = target.limit();
    if (excludesLimit) {
      if (x == 0) {
        return target;
      }
      // A run counts a time within rounding of x as x.
      x =
          StatisticDefinition.variable(metric).isCount()
              ? Math.ceil(x) - 1
              : x * (1 - 3 * RatioInference.ROUNDING);
    }
    return new Target(
        RelatedMetrics.of(metric, Statistic.CDF, x),
        target.isFloor() ? Target.Relation.BELOW : Target.Relation.AT_LEAST,
        metric.argument());
  }

  /**
   * Takes in one look.
   *
   * @param ofTested the reading of {@link #tested}
   * @param ofMetric that of the target's own metric
   * @param passLevel the chance that this look may show a missed target as met
   * @param failLevel the chance that it may show a met target as missed
   */
  void look(Reading ofTested, Reading ofMetric, double passLevel, double failLevel) {
    Target tested = tested();
    reading = ofTested;
    shown = ofMetric;
    double lowLevel = tested.isFloor() ? passLevel : failLevel;
    double highLevel = tested.isFloor() ? failLevel : passLevel;
    // All looks hold the truth together, and so does what they have in common.
    reading.bounds().apply(lowLevel).ifPresent(ends -> low = Math.max(low, ends.low()));
    reading.bounds().apply(highLevel).ifPresent(ends -> high = Math.min(high, ends.high()));
    if (standing == Standing.OPEN) {
      double slack = RatioInference.ROUNDING * Math.abs(tested.limit());
      boolean equal = low == high && Math.abs(low - tested.limit()) <= slack;
      standing =
          equal
              ? Standing.within(tested, tested.limit(), tested.limit())
              : Standing.within(tested, low, high);
    }
    if (standing == Standing.OPEN
        && MetricRange.isAtEdge(tested)
        && !Double.isNaN(reading.value())) {
      // One customer who waited shows that the mean wait is not 0.
      boolean moved = Math.abs(reading.value() - tested.limit()) > RatioInference.ROUNDING;
      standing = moved ? leaning() : standing;
    }
    shownBounds =
        tested.equals(target)
            ? Optional.of(
                    new Interval(Math.min(low, reading.value()), Math.max(high, reading.value())))
                .filter(ends -> Double.isFinite(ends.halfWidth()))
            : shown.bounds().apply(passLevel);
  }

  boolean hasBounds() {
    return Double.isFinite(high - low);
  }

  /** Where the run has given no interval, tries to show a miss by other runs of this length. */
  void tryShortRuns(Model model, long customers, double level, SimulationBudget budget) {
    if (standing == Standing.OPEN
        && !hasBounds()
        && ShortRunBound.showsMissed(Network.of(model), tested(), customers, level, budget)) {
      standing = Standing.MISSED;
    }
  }

  /** Returns the standing by the estimate alone, for a search that only explores. */
  Standing leaning() {
    return standing != Standing.OPEN || Double.isNaN(reading.value())
        ? standing
        : Standing.within(tested(), reading.value(), reading.value());
  }

  /** More servers do nothing for a target that is open only because few customers were seen. */
  boolean wantsServers() {
    return standing != Standing.MET
        && (leaning() == Standing.MISSED
            || !needsSimulation()
            || Double.isFinite(reading.standardError())
            || (reading.isFinal() && Double.isNaN(reading.value())));
  }

  /** Whether a longer run may yet decide it. */
  boolean isWorthMore(SimulationBudget budget) {
    return standing == Standing.OPEN
        && needsSimulation()
        && !reading.isFinal()
        && !(MetricRange.isAtEdge(tested()) && hasBounds())
        && !budget.isPrecise(tested(), reading.standardError());
  }

  /**
   * Returns how many times longer a run must be, if the estimate is right; 1 if there is no
   * telling.
   */
  double shortfall() {
    double gap = Math.abs(reading.value() - tested().limit());
    double reach =
        reading.value() > tested().limit() ? reading.value() - low : high - reading.value();
    double ratio = reach / (gap + reading.standardError());
    return Double.isFinite(ratio) ? Math.max(1, ratio * ratio) : 1;
  }

  Result result() {
    Estimate estimate =
        needsSimulation()
            ? new Estimate(
                Double.isNaN(shown.value())
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(shown.value()),
                shownBounds,
                shown.note().filter(note -> shownBounds.isEmpty()),
                shown.estimator())
            : NOT_SIMULATED;
    return new Result(target.metric(), estimate, exact, Optional.empty());
  }
}
