package org.sojourn.simulation.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.core.internal.statistics.GroupDiagnostics;
import org.sojourn.core.internal.statistics.Student;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.adequacy.Adequacy;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.control.ControlState;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.estimate.MetricEstimates;
import org.sojourn.simulation.internal.estimate.RunState;
import org.sojourn.simulation.internal.rare.RareEventDesign;
import org.sojourn.simulation.internal.request.Request;

/**
 * Decides when a relative precision has been reached. The answer depends on the run's state alone,
 * so a resumed run stops where an unbroken one does.
 *
 * <p>Stopping at the first narrow interval would favour runs whose variance is low by luck, and in
 * a queue those also have a low mean. So a run has a minimum length, never stops on an interval
 * that would need a warning, and tests and reports intervals that are widened for this selection.
 *
 * <p>The widening doubles the skew correction on the long side, and the squared noise of the
 * variance. For a quantile, the skew correction may then only widen a side.
 */
public final class StoppingRule {
  /** The fewest groups of cycles, or of replications over time. */
  public static final int MIN_GROUPS = 64;

  /** The customers given to a metric that can have no interval, or that hardly varies. */
  private static final long PATIENCE = 1_000_000;

  /**
   * The customers after which an event never seen, a quantile on a step, or an interval that the
   * budget cannot make sound is given up.
   */
  private static final long LONG_PATIENCE = 100_000_000;

  /** Quantiles are dear to test, and so is a fit of controls: only every eighth observation is. */
  private static final int STRIDE = 8;

  /** The customers after which a stretch of time is no longer waited for to be sound. */
  private static final long SPARSE_STRETCH = 10_000_000;

  /** The customers after which a stretch is no longer waited for at all. */
  public static final long STRETCH_ALLOWANCE = 50_000_000;

  /** Where a metric stands. */
  enum Standing {
    PENDING,
    MET,
    /** A default metric that is not worth waiting for. */
    WAIVED,
    ABANDONED
  }

  private final Request request;
  private final Job job;
  private final double precision;
  private final double z;

  /** The metric that last held up the run, which is tested first. */
  private int laggard;

  /**
   * Each metric without its time, and the largest value of each over the stretches, as of some
   * units.
   */
  private final List<Metric> kinds;

  private final Map<Metric, Double> largest = new HashMap<>();
  private long largestAt;

  StoppingRule(Request request, Job job, double precision) {
    this.request = request;
    this.job = job;
    this.precision = precision;
    kinds = job.metrics().stream().map(metric -> RelatedMetrics.within(metric, null)).toList();
    z = Student.normal(request.options().confidence());
  }

  boolean isSatisfied(RunState state) {
    boolean batches = job.design().method() == IntervalMethod.BATCH_MEANS;
    boolean dear = (!batches && job.hasQuantiles()) || state.controls().isPresent();
    if (length(state) < Request.MIN_CUSTOMERS
        || state.units() < fewestUnits(state, batches)
        || (dear && state.units() % STRIDE != 0)) {
      return false;
    }
    for (int tested = 0; tested < job.metrics().size(); tested++) {
      if (standing(laggard, state) == Standing.PENDING) {
        return false;
      }
      laggard = (laggard + 1) % job.metrics().size();
    }
    return true;
  }

  /** Replications take time even if nobody arrives in them. */
  private long length(RunState state) {
    return job.isOverTime() ? state.total().work() : state.total().customers();
  }

  private int fewestUnits(RunState state, boolean batches) {
    int own =
        job.design()
            .rare()
            .map(RareEventDesign::fewestReplications)
            .orElse(batches ? Request.MIN_BATCHES : MIN_GROUPS);
    return request.options().estimator() == Estimator.CONTROLLED
        ? Math.max(own, state.controls().map(ControlState::fewestObservations).orElse(0))
        : own;
  }

  Standing standing(int i, RunState state) {
    MetricEstimate reading = reading(i, state);
    long customers = length(state);
    if (request.isStretch(i)) {
      return standingOfStretch(i, reading, state);
    }
    Standing givenUp = request.defaults() ? Standing.WAIVED : Standing.ABANDONED;
    if (customers >= PATIENCE && isRareDefault(i, state)) {
      return Standing.WAIVED;
    }
    return switch (reading.quality()) {
      case PASSED_OVER -> givenUp;
      case OVERFLOW -> Standing.ABANDONED;
      case NO_MOMENT -> customers < PATIENCE ? Standing.PENDING : Standing.ABANDONED;
      case TOO_SHORT, SHAKY ->
          hasHadEnough(reading, customers) && !canBecomeSound(reading, customers)
              ? Standing.ABANDONED
              : Standing.PENDING;
      case CERTAIN, SOUND -> {
        if (shortfall(i, reading, state) <= 1) {
          yield Standing.MET;
        }
        if (request.waives(job.metrics().get(i), needed(i, reading, state), (double) customers)) {
          yield Standing.WAIVED;
        }
        yield customers >= LONG_PATIENCE && isOnAStep(i, reading)
            ? Standing.ABANDONED
            : Standing.PENDING;
      }
      case TOO_RARE, UNSEEN -> {
        if (!isQuantile(i)
            && reading.value() > 0
            && 10 * z * reading.standardError() <= precision * reading.value()) {
          yield customers < PATIENCE ? Standing.PENDING : Standing.MET; // It hardly varies.
        }
        yield isHopeless(reading.diagnostics(), customers) ? givenUp : Standing.PENDING;
      }
    };
  }

  /** A table over time has quiet stretches, which must not hold up the run for long. */
  private Standing standingOfStretch(int i, MetricEstimate reading, RunState state) {
    long customers = length(state);
    return switch (reading.quality()) {
      case CERTAIN, SOUND ->
          shortfall(i, reading, state) <= 1
              ? Standing.MET
              : customers < STRETCH_ALLOWANCE ? Standing.PENDING : Standing.WAIVED;
      case TOO_SHORT, SHAKY -> customers < SPARSE_STRETCH ? Standing.PENDING : Standing.WAIVED;
      case TOO_RARE, UNSEEN, NO_MOMENT, OVERFLOW, PASSED_OVER -> Standing.WAIVED;
    };
  }

  /**
   * Returns what a metric's precision is relative to: for a stretch, the largest value of its kind.
   */
  private double reference(int i, MetricEstimate reading, RunState state) {
    if (!request.isStretch(i)) {
      return reading.value();
    }
    if (largestAt != state.units()) {
      largestAt = state.units();
      largest.clear();
    }
    return largest.computeIfAbsent(
        kinds.get(i),
        kind ->
            IntStream.range(0, kinds.size())
                .filter(k -> request.isStretch(k) && kinds.get(k).equals(kind))
                .mapToDouble(k -> state.accumulator(k).inference().value())
                .filter(Double::isFinite)
                .max()
                .orElse(0));
  }

  /** Returns the customers that the slowest metric seems to need; NaN if there is no telling. */
  double projection(RunState state) {
    double worst = Double.NaN;
    for (int i = 0; i < job.metrics().size(); i++) {
      double needed = standing(i, state) == Standing.WAIVED ? Double.NaN : projection(i, state);
      worst = needed > worst || Double.isNaN(worst) ? needed : worst;
    }
    return worst;
  }

  /** Returns the same for one metric. */
  double projection(int i, RunState state) {
    MetricEstimate reading = reading(i, state);
    return reading.isSound() && !isRareDefault(i, state) ? needed(i, reading, state) : Double.NaN;
  }

  private double needed(int i, MetricEstimate reading, RunState state) {
    return shortfall(i, reading, state) * (double) state.total().customers();
  }

  private MetricEstimate reading(int i, RunState state) {
    return MetricEstimates.of(job, i, request.rules().get(i), state, true);
  }

  /** Whether more customers would do little for an estimate that will get no sound interval. */
  private boolean hasHadEnough(MetricEstimate reading, long customers) {
    return customers >= LONG_PATIENCE
        || (customers >= PATIENCE && z * reading.standardError() <= precision * reading.value());
  }

  private boolean canBecomeSound(MetricEstimate reading, long customers) {
    return Double.isFinite(
        RunLength.first(
            (double) customers,
            (double) request.mostCustomers(),
            n -> reading.adequacyAt(n, job.batching(n)) == Adequacy.SOUND));
  }

  /** Returns how many times longer the run must be. */
  private double shortfall(int i, MetricEstimate reading, RunState state) {
    double reference = reference(i, reading, state);

    // The normal value is far quicker than Student's, and is enough to say "not yet".
    double rough = squaredExcess(reference, reading.intervalAt(z));
    return rough > 1
        ? rough
        : squaredExcess(reference, reading.interval(request.options().confidence()));
  }

  private double squaredExcess(double reference, Optional<Interval> interval) {
    double halfWidth = interval.map(Interval::halfWidth).orElse(Double.POSITIVE_INFINITY);
    double ratio = halfWidth == 0 ? 0 : halfWidth / (precision * reference);
    return ratio * ratio;
  }

  private boolean isQuantile(int i) {
    return StatisticDefinition.of(job.metrics().get(i)).isQuantile();
  }

  /** If P(X ≤ k) is exactly p, no run can choose between k and k + 1. */
  private boolean isOnAStep(int i, MetricEstimate reading) {
    return isQuantile(i)
        && StatisticDefinition.variable(job.metrics().get(i)).isCount()
        && reading.intervalAt(z).filter(interval -> interval.halfWidth() <= 0.5).isPresent();
  }

  private boolean isRareDefault(int i, RunState state) {
    return request.isRareDefaultWait(i, state.accumulator(i).delayedShare())
        || (request.defaults()
            && request.isRareDefaultShare(i, state.accumulator(i).inference().value()));
  }

  /** With k events seen, fewer than about k + 3 were due, and the precision needs (z/p)². */
  private boolean isHopeless(GroupDiagnostics diagnostics, long customers) {
    double needed =
        (double) customers * (z / precision) * (z / precision) / (diagnostics.varied() + 3);
    return needed > (double) request.options().maxCustomers()
        || (diagnostics.varied() == 0 && customers >= LONG_PATIENCE);
  }
}
