package org.sojourn.simulation.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import org.sojourn.core.internal.statistics.Evidence;
import org.sojourn.core.internal.statistics.Inference;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.core.internal.statistics.Student;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.internal.Peakedness;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.measure.Hazards;

/** A metric's estimate, with a judgement of how far its interval can be trusted. */
public final class Reading {
  /** Fewer groups than this, or fewer that saw a rare event, give no interval. */
  private static final int FEWEST_GROUPS = 10;

  /** With fewer groups, or more skew or width, the interval comes with a warning. */
  private static final int AMPLE_GROUPS = 20;

  private static final double MILD_SKEW = 0.5;
  private static final double MILD_ERROR = 0.2;

  /** Multiples of a metric's timescale, in customers, for any interval and for a sound one. */
  private static final int FEWEST_TIMESCALES = 10;

  private static final int AMPLE_TIMESCALES = 100;

  private static final String TOO_FEW = "no interval: too few events were seen";

  /** From best to worst; only the first three have an interval. */
  enum Quality {
    CERTAIN,
    SOUND,
    SHAKY,
    TOO_SHORT,
    TOO_RARE,
    UNSEEN,
    NO_MOMENT,
    OVERFLOW,
    PASSED_OVER
  }

  private final Metric metric;
  private final Inference plain;
  private final Inference inference;
  private final Evidence evidence;
  private final Quality quality;
  private final String reason;
  private final double factor;
  private final double offset;

  Reading(Job job, int index, Hazards hazards, Ledger ledger, boolean stopsByPrecision) {
    metric = job.metrics().get(index);
    plain = ledger.tally(index).inference();
    evidence = plain.evidence();
    Peakedness affine =
        Peakedness.appliesTo(metric)
            ? Peakedness.of(job.network(), metric)
            : new Peakedness(metric, 1, 0);
    factor = affine.factor();
    offset = affine.offset();
    reason =
        job.isActive(index)
            ? hazards.missingMoment().orElse("")
            : job.design().settings().get(index).obstacle();
    quality =
        job.isActive(index)
            ? judge(hazards, ledger, ledger.tally(index).tailObservations(job.network()))
            : Quality.PASSED_OVER;
    inference = stopsByPrecision && quality == Quality.SOUND ? plain.afterSelection() : plain;
  }

  private Quality judge(Hazards hazards, Ledger ledger, double tailObservations) {
    double customers = (double) ledger.total().customers();
    if (evidence.groups() == 0) {
      return Quality.UNSEEN;
    }
    if (!Double.isFinite(plain.value())) {
      return Quality.OVERFLOW;
    }
    if (hazards.certain()) {
      return Quality.CERTAIN;
    }
    if (hazards.missingMoment().isPresent()) {
      return Quality.NO_MOMENT;
    }
    if (ledger.units() <= FEWEST_GROUPS || customers < FEWEST_TIMESCALES * hazards.timescale()) {
      return Quality.TOO_SHORT;
    }
    if (evidence.varied() < FEWEST_GROUPS
        || evidence.freedom() < 1
        || tailObservations < FEWEST_GROUPS) {
      return Quality.TOO_RARE;
    }
    boolean shaky =
        evidence.groups() < AMPLE_GROUPS
            || customers < AMPLE_TIMESCALES * hazards.timescale()
            || Math.abs(evidence.skew()) > MILD_SKEW
            || (metric.statistic() != Statistic.QUANTILE
                && plain.standardError() > MILD_ERROR * plain.value());
    return shaky ? Quality.SHAKY : Quality.SOUND;
  }

  /** Returns the estimate; NaN if the metric was not observed. */
  public double value() {
    return quality == Quality.OVERFLOW ? Double.NaN : offset + factor * inference.value();
  }

  /** Returns the standard error, which means little unless there is an interval. */
  public double standardError() {
    return factor * inference.standardError();
  }

  /** Returns the degrees of freedom of the standard error, allowing for its heavy tails. */
  public double degreesOfFreedom() {
    return inference.freedom();
  }

  /** Whether there is an interval that needs no warning, so that missing it means something. */
  public boolean isSound() {
    return quality == Quality.CERTAIN || quality == Quality.SOUND;
  }

  /** Returns the interval at a confidence level, if one can be given. */
  public Optional<Interval> interval(double confidence) {
    return hasInterval()
        ? intervalAt(Student.critical(confidence, degreesOfFreedom()))
        : Optional.empty();
  }

  /**
   * Returns the values that the run does not reject at a small level. So far into the tails the
   * skew correction is doubled on the long side and not trusted on the short one, and rounding is
   * allowed for.
   */
  public Optional<Interval> plausible(double level) {
    if (!hasInterval()) {
      return Optional.empty();
    }
    double t = Student.critical(1 - level, plain.freedom());
    double symmetric = metric.statistic() == Statistic.QUANTILE ? 0 : t * standardError();
    return interval(
        plain.afterSelection(), t, symmetric + RatioInference.ROUNDING * Math.abs(value()));
  }

  /** Returns why something is missing, or what to beware of. */
  public Optional<String> note() {
    return switch (quality) {
      case CERTAIN, SOUND -> Optional.empty();
      case SHAKY -> Optional.of("the run is too short for this interval to be trusted");
      case TOO_SHORT -> Optional.of("the run is far too short for an interval");
      case TOO_RARE ->
          Optional.of(
              evidence.varied() == 0 && metric.statistic() != Statistic.QUANTILE
                  ? "no interval: nothing but this value was seen"
                  : TOO_FEW);
      case UNSEEN -> Optional.of("not observed in this run");
      case OVERFLOW -> Optional.of("the sums are beyond a double; use a larger unit of time");
      case NO_MOMENT, PASSED_OVER -> Optional.of(reason);
    };
  }

  /** Returns what users see. */
  public Estimate estimate(double confidence) {
    double value = value();
    Optional<Interval> interval = interval(confidence);
    Optional<String> note = hasInterval() && interval.isEmpty() ? Optional.of(TOO_FEW) : note();
    return new Estimate(
        Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value), interval, note);
  }

  Quality quality() {
    return quality;
  }

  Evidence evidence() {
    return evidence;
  }

  private boolean hasInterval() {
    return isSound() || quality == Quality.SHAKY;
  }

  Optional<Interval> intervalAt(double t) {
    return interval(inference, t, 0);
  }

  /** Returns the interval at t standard errors, reaching at least this far on either side. */
  private Optional<Interval> interval(Inference source, double t, double reach) {
    double value = value();
    boolean constant = evidence.varied() == 0 && metric.statistic() != Statistic.QUANTILE;
    double low = Math.min(value - reach, constant ? value : offset + factor * source.limit(-t));
    double high = Math.max(value + reach, constant ? value : offset + factor * source.limit(t));
    double most = isProbability() ? offset + factor : Double.POSITIVE_INFINITY;
    Interval interval = new Interval(Math.max(offset, low), Math.max(value, Math.min(most, high)));
    return Double.isFinite(interval.high()) || reach > 0 ? Optional.of(interval) : Optional.empty();
  }

  private boolean isProbability() {
    return switch (metric.statistic()) {
      case CDF, SURVIVAL, PMF, LST, PEAKEDNESS, MODIFIED_PEAKEDNESS, EMPTY, LOSS -> true;
      default -> false;
    };
  }
}
