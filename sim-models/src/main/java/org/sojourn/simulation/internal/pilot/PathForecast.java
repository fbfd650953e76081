package org.sojourn.simulation.internal.pilot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.internal.adequacy.Adequacy;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.request.Request;

/**
 * What it would take to bring metrics to a precision on sample paths, plainly or with controls.
 *
 * @param design the cheaper of the two
 * @param lengths for each metric, the customers that it would then take: infinite if a path cannot
 *     give it, and NaN if the run will not wait for it or there is no telling
 * @param cost the time of a customer over that of a plain one
 */
record PathForecast(Design design, List<Double> lengths, double cost) {
  static final long FIRST_TRIAL = 1 << 15;
  private static final long LONGEST_TRIAL = 1 << 21;
  private static final int GROWTH = 4;
  private static final int TRIAL_BATCHES = 32;

  /** Runs trials of a plain design, and of its controlled form if the plain run would be long. */
  static PathForecast of(Request request, Design plain, BooleanSupplier cancelled) {
    List<Integer> all = IntStream.range(0, request.metrics().size()).boxed().toList();
    List<Integer> active = all.stream().filter(i -> plain.settings().get(i).isActive()).toList();
    if (active.isEmpty()) {
      return new PathForecast(plain, Collections.nCopies(all.size(), Double.POSITIVE_INFINITY), 1);
    }
    Trial trial = new Trial(request, plain, cancelled);
    grow(
        trial,
        FIRST_TRIAL,
        TRIAL_BATCHES,
        active,
        i -> trial.tells(i) || isBeyond(request, trial, i));
    List<Double> lengths =
        all.stream()
            .map(i -> active.contains(i) ? length(request, trial, i) : Double.POSITIVE_INFINITY)
            .toList();
    PathForecast asPlain = new PathForecast(plain, lengths, 1);
    List<Integer> dear =
        active.stream()
            .filter(i -> Double.isFinite(lengths.get(i)) && ControlPilot.suits(request, plain, i))
            .filter(
                i ->
                    request.options().estimator() == Estimator.CONTROLLED
                        || Math.min(lengths.get(i), trial.byVariance(i))
                            > EstimatorChoice.SHORT_RUN)
            .toList();
    return dear.isEmpty()
        ? asPlain
        : asPlain.orControlled(request, dear, trial.customers(), cancelled);
  }

  /**
   * Whether a metric is constant, has no interval at any length, or is seen too rarely for a short
   * run.
   */
  private static boolean isBeyond(Request request, Trial trial, int i) {
    RunLength need = request.runLengths().get(i);
    return need.isCertain()
        || need.missingMoment().isPresent()
        || (trial.reading(i).diagnostics().varied() < MetricEstimate.MIN_GROUPS
            && need.judge((double) trial.customers()) != Adequacy.TOO_SHORT
            && trial.byVariance(i) > EstimatorChoice.SHORT_RUN);
  }

  private static double length(Request request, Trial trial, int i) {
    RunLength need = request.runLengths().get(i);
    if (need.missingMoment().isPresent() || trial.isRareDefaultWait(i)) {
      return Double.NaN;
    }
    boolean unseen = !need.isCertain() && trial.reading(i).diagnostics().varied() == 0;
    return unseen ? Double.POSITIVE_INFINITY : trial.length(i);
  }

  private static void grow(
      Trial trial, long first, int batches, List<Integer> metrics, Predicate<Integer> told) {
    trial.runTo(first, batches);
    while (trial.customers() < LONGEST_TRIAL && !metrics.stream().allMatch(told)) {
      trial.runTo(Math.min(LONGEST_TRIAL, GROWTH * trial.customers()), batches);
    }
  }

  /**
   * Controls that a trial is too short to fit are taken: a queue that forgets so slowly gains most.
   */
  private PathForecast orControlled(
      Request request, List<Integer> dear, long tried, BooleanSupplier cancelled) {
    ControlPilot pilot = new ControlPilot(request, design, cancelled);
    Optional<Design> controlled = pilot.design();
    if (controlled.isEmpty()) {
      return this;
    }
    Trial trial = new Trial(request, controlled.get(), cancelled);
    Predicate<Integer> fitted = i -> trial.reading(i).estimator() == Estimator.CONTROLLED;
    grow(
        trial, Math.max(GROWTH * FIRST_TRIAL, tried), 2 * trial.fewestObservations(), dear, fitted);
    List<Double> shorter = new ArrayList<>(lengths);
    for (int i = 0; i < shorter.size(); i++) {
      if (Double.isFinite(shorter.get(i)) && fitted.test(i)) {
        shorter.set(i, Math.min(shorter.get(i), trial.length(i)));
      } else if (dear.contains(i) && !trial.tells(i)) {
        shorter.set(i, Double.NaN);
      }
    }
    PathForecast other = new PathForecast(controlled.get(), shorter, pilot.cost());
    Predicate<Integer> awaited = i -> !request.waives(request.metrics().get(i), shorter.get(i), 0);
    return request.options().estimator() == Estimator.CONTROLLED
            || other.time(awaited) < time(awaited)
        ? other
        : this;
  }

  /**
   * Returns the time that some metrics take together, in plain customers, leaving out any that none
   * gives.
   */
  double time(Predicate<Integer> metrics) {
    return cost
        * IntStream.range(0, lengths.size())
            .filter(metrics::test)
            .mapToDouble(lengths::get)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
  }
}
