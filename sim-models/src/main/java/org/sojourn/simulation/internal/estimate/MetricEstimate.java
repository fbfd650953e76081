package org.sojourn.simulation.internal.estimate;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.statistics.GroupDiagnostics;
import org.sojourn.core.internal.statistics.Inference;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.core.internal.statistics.Student;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.internal.adequacy.Adequacy;
import org.sojourn.simulation.internal.adequacy.Batching;
import org.sojourn.simulation.internal.adequacy.RunLength;

/** A metric's estimate, with a judgement of how far its interval can be trusted. */
public final class MetricEstimate {
  /** Fewer groups than this, or fewer that saw a rare event, give no interval. */
  public static final int MIN_GROUPS = 10;

  /** With fewer groups, or more skew or width, the interval comes with a warning. */
  private static final int AMPLE_GROUPS = 20;

  static final double MILD_SKEW = 0.5;
  private static final double MILD_ERROR = 0.2;

  /** A variance's curvature, over its standard error, that no interval notices. */
  private static final double MILD_CURVATURE = 0.02;

  /** A variance's error over the product of the mean's error and the spread; 1.4 if X is normal. */
  private static final double FLAT_SLOPE = 0.5;

  private static final String TOO_FEW = "no interval: too few events were seen";

  /** From best to worst; only the first three have an interval. */
  public enum Quality {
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

  /**
   * What turns the estimate drawn from the sums into the value shown: offset + factor · estimate.
   */
  public record Scaling(double factor, double offset) {}

  private final StatisticDefinition definition;
  private final Adequacy.Rule need;
  private final Sample sample;
  private final Inference plain;
  private final Inference inference;
  private final GroupDiagnostics diagnostics;
  private final Quality quality;
  private final String obstacle;
  private final double factor;
  private final double offset;
  private final @Nullable MetricEstimate uncontrolled;

  MetricEstimate(
      Scaling scaling,
      Metric metric,
      Adequacy.Rule need,
      Inference plain,
      Sample sample,
      String obstacle,
      boolean stopsByPrecision,
      @Nullable MetricEstimate uncontrolled) {
    this.uncontrolled = uncontrolled;
    definition = StatisticDefinition.of(metric);
    this.need = need;
    this.plain = plain;
    this.sample = sample;
    this.obstacle = obstacle;
    diagnostics = plain.diagnostics();
    factor = scaling.factor();
    offset = scaling.offset();
    quality = obstacle.isEmpty() ? judge() : Quality.PASSED_OVER;
    inference = stopsByPrecision && quality == Quality.SOUND ? plain.afterSelection() : plain;
  }

  private Quality judge() {
    if (diagnostics.groups() == 0) {
      return Quality.UNSEEN;
    }
    if (!Double.isFinite(plain.value())) {
      return Quality.OVERFLOW;
    }
    if (need.missingMoment().isPresent()) {
      return Quality.NO_MOMENT;
    }
    Adequacy length = adequacyAt(sample.customers(), sample.batching());
    if (need.isCertain()) {
      return length == Adequacy.SOUND ? Quality.CERTAIN : Quality.TOO_SHORT;
    }
    if (sample.units() <= MIN_GROUPS || length == Adequacy.TOO_SHORT) {
      return Quality.TOO_SHORT;
    }
    if (isRare()) {
      return Quality.TOO_RARE;
    }
    boolean shaky =
        diagnostics.groups() < AMPLE_GROUPS
            || length == Adequacy.SHAKY
            || sample.doubt().isPresent()
            || Math.abs(diagnostics.skew()) > MILD_SKEW
            || (!definition.isQuantile() && plain.standardError() > MILD_ERROR * plain.value());
    return shaky ? Quality.SHAKY : Quality.SOUND;
  }

  boolean isRare() {
    return diagnostics.varied() < MIN_GROUPS
        || diagnostics.degreesOfFreedom() < 1
        || sample.tailObservations() < MIN_GROUPS;
  }

  /** Judges a length by the inputs, and by the error that these data would have at that length. */
  public Adequacy adequacyAt(double customers, Optional<Batching> batching) {
    if (sample.estimator() == Estimator.RARE) {
      return Adequacy.SOUND; // It follows no steady path, and has its own test.
    }
    if (uncontrolled != null && sample.spansLongServices()) {
      return uncontrolled.adequacyAt(customers, batching);
    }
    Adequacy byInputs = need.judge(customers, batching);
    if (byInputs != Adequacy.SOUND || isRare()) {
      return byInputs;
    }
    double error = plain.averageError() * Math.sqrt(sample.customers() / customers);
    return need.judgeError(customers, plain.value(), error);
  }

  /** Returns what the inputs say of the length, to follow a note; empty text if it is enough. */
  private String advice() {
    if (sample.estimator() == Estimator.RARE) {
      return sample.doubt().map(doubt -> ": " + doubt).orElse("");
    }
    double customers = sample.customers();
    String advice = need.advice(customers, sample.batching().isPresent());
    if (advice.isEmpty() && adequacyAt(customers, Optional.empty()) != Adequacy.SOUND) {
      advice =
          RunLength.adviceOnLongDraws(
              RunLength.first(customers, n -> adequacyAt(n, Optional.empty()) == Adequacy.SOUND));
    }
    return advice.isEmpty() ? "" : ": " + advice;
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
    return inference.degreesOfFreedom();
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
    double t = Student.critical(1 - level, plain.degreesOfFreedom());
    double symmetric = definition.isQuantile() ? 0 : t * standardError();
    return interval(
        plain.afterSelection(), t, symmetric + RatioInference.ROUNDING * Math.abs(value()));
  }

  /** Returns why something is missing, or what to beware of. */
  public Optional<String> note() {
    return switch (quality) {
      case CERTAIN, SOUND -> Optional.empty();
      case SHAKY ->
          Optional.of(
              "the "
                  + sample.source()
                  + " is too short for this interval to be trusted"
                  + advice());
      case TOO_SHORT ->
          Optional.of("the " + sample.source() + " is far too short for an interval" + advice());
      case TOO_RARE ->
          Optional.of(
              diagnostics.varied() == 0 && !definition.isQuantile()
                  ? "no interval: nothing but this value was seen"
                  : TOO_FEW);
      case UNSEEN -> Optional.of("not observed in this " + sample.source());
      case OVERFLOW -> Optional.of("the sums are beyond a double; use a larger unit of time");
      case NO_MOMENT -> need.missingMoment();
      case PASSED_OVER -> Optional.of(obstacle);
    };
  }

  /** Returns what users see. */
  public Estimate estimate(double confidence) {
    double value = value();
    Optional<Interval> interval = interval(confidence);
    Optional<String> note = hasInterval() && interval.isEmpty() ? Optional.of(TOO_FEW) : note();
    return new Estimate(
        Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value),
        interval,
        Stream.concat(note.stream(), sample.assumption().stream())
            .reduce((one, other) -> one + "; " + other),
        estimator());
  }

  /** Whether it lacks an interval because what it counts was seen too rarely, or not looked for. */
  public boolean wantsEvents() {
    return quality == Quality.TOO_RARE
        || quality == Quality.UNSEEN
        || quality == Quality.PASSED_OVER;
  }

  /** Returns what the estimate comes from. */
  public Estimator estimator() {
    return sample.estimator();
  }

  /** Returns, for a controlled estimate, the plain one from the same path. */
  public Optional<MetricEstimate> uncontrolled() {
    return Optional.ofNullable(uncontrolled);
  }

  /** Returns how far the estimate can be trusted. */
  public Quality quality() {
    return quality;
  }

  /** Returns what the groups behind it show. */
  public GroupDiagnostics diagnostics() {
    return diagnostics;
  }

  private boolean hasInterval() {
    return isSound() || quality == Quality.SHAKY;
  }

  /** Returns the interval at t standard errors, whatever its quality. */
  public Optional<Interval> intervalAt(double t) {
    return interval(inference, t, 0);
  }

  /** Returns the interval at t standard errors, reaching at least this far on either side. */
  private Optional<Interval> interval(Inference source, double t, double reach) {
    double value = value();
    boolean constant = diagnostics.varied() == 0 && !definition.isQuantile();
    double bend = isNearItsPeak() ? t * t * sample.curvature() : 0;
    double low =
        Math.min(value - reach, constant ? value : offset + factor * source.limit(-t)) - bend;
    double high = Math.max(value + reach, constant ? value : offset + factor * source.limit(t));
    double most = definition.isProbability() ? offset + factor : Double.POSITIVE_INFINITY;
    Interval interval = new Interval(Math.max(offset, low), Math.max(value, Math.min(most, high)));
    return Double.isFinite(interval.high()) || reach > 0 ? Optional.of(interval) : Optional.empty();
  }

  /**
   * The variance p(1 − p) of a two-valued count is flat at p = 1/2, so its linear error vanishes
   * there and the square of the mean's error takes over.
   */
  private boolean isNearItsPeak() {
    double error = plain.standardError();
    return sample.curvature() > MILD_CURVATURE * error
        && error < FLAT_SLOPE * Math.sqrt(sample.curvature() * plain.value());
  }
}
