package org.sojourn.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.sojourn.model.Metric;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.internal.control.ControlDesign;
import org.sojourn.simulation.internal.pilot.EstimatorChoice;
import org.sojourn.simulation.internal.pilot.Stage;
import org.sojourn.simulation.internal.request.CycleReach;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/**
 * The estimators that a run would choose, found by its own pilots, and what they would take.
 *
 * @param estimators those that are not plain, by metric
 * @param customers for the same metrics, the length that each would take; NaN if there is no
 *     telling
 * @param stages the groups of metrics that share a rare-event estimator
 */
record PlannedEstimators(
    Map<Metric, Estimator> estimators, Map<Metric, Double> customers, List<List<Metric>> stages) {
  static final PlannedEstimators PLAIN = new PlannedEstimators(Map.of(), Map.of(), List.of());

  /** A run's own trial may be out by this factor, but not by more. */
  private static final double TRIAL_ERROR = 3;

  /**
   * Runs the pilots, unless a plain run of this length, which sees these metrics, is sure to stay
   * plain.
   */
  static PlannedEstimators of(
      Request request, CycleReach reach, List<Metric> onPath, double plainLength, Monitor monitor) {
    boolean noneRare =
        request.metrics().stream().noneMatch(metric -> EstimatorChoice.mayBeRare(request, metric));
    boolean noneControlled =
        onPath.stream()
            .allMatch(metric -> ControlDesign.obstacle(request.network(), metric).isPresent());
    boolean surelyPlain =
        switch (request.options().estimator()) {
          case PLAIN -> true;
          case CONTROLLED, RARE -> false;
          case AUTO ->
              request.stop().seeksPrecision()
                  ? (noneRare && noneControlled)
                      || plainLength < EstimatorChoice.SHORT_RUN / TRIAL_ERROR
                  : noneRare;
        };
    try {
      return surelyPlain
          ? PLAIN
          : of(request, EstimatorChoice.forecast(request, reach, monitor::cancelled));
    } catch (CancellationException e) {
      return PLAIN; // A plan that is cancelled is not shown.
    }
  }

  private static PlannedEstimators of(Request request, EstimatorChoice.Forecast forecast) {
    Map<Metric, Estimator> estimators = new HashMap<>();
    Map<Metric, Double> customers = new HashMap<>();
    List<List<Metric>> rare = new ArrayList<>();
    for (Stage stage : forecast.strategy().stages()) {
      for (int k = 0; k < stage.metrics().size(); k++) {
        int i = stage.metrics().get(k);
        Estimator estimator = stage.estimator(request, k);
        if (estimator != Estimator.PLAIN) {
          estimators.put(request.metrics().get(i), estimator);
          customers.put(request.metrics().get(i), forecast.customers().get(i));
        }
      }
      if (stage.isRare()) {
        rare.add(request.only(stage.metrics()).metrics());
      }
    }
    return new PlannedEstimators(estimators, customers, rare);
  }

  Estimator of(Metric metric) {
    return estimators.getOrDefault(metric, Estimator.PLAIN);
  }

  /** Returns the customers of the whole run, from those that each metric would take alone. */
  double total(List<Metric> awaited, ToDoubleFunction<Metric> alone) {
    List<Metric> onPath = awaited.stream().filter(metric -> of(metric) != Estimator.RARE).toList();
    return Stream.concat(stages.stream(), Stream.of(onPath))
        .flatMapToDouble(
            stage ->
                stage.stream()
                    .mapToDouble(alone)
                    .filter(length -> !Double.isNaN(length))
                    .max()
                    .stream())
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }
}
