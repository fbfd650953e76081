package org.sojourn.simulation.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.internal.adequacy.Adequacy;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.control.ControlDesign;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.estimate.RunState;
import org.sojourn.simulation.internal.pilot.Pilot;
import org.sojourn.simulation.internal.rare.RareEvents;
import org.sojourn.simulation.internal.request.Request;

/** A run's warnings. Metrics that share a trouble share a warning. */
final class Warnings {
  private static final int MAX_NAMED = 4;

  private final Request request;

  /** For each metric whose length was foreseen to be too short, what was said. */
  private final Map<Integer, String> tooShort = new HashMap<>();

  Warnings(Request request) {
    this.request = request;
  }

  /** Returns those known from the inputs alone, for the metrics that will follow a sample path. */
  List<String> beforePilot(Predicate<Metric> onPath) {
    return byNote(
        i ->
            StatisticDefinition.isPerCycle(request.metrics().get(i))
                    || !onPath.test(request.metrics().get(i))
                ? Optional.empty()
                : foresee(i, Optional.empty()));
  }

  /** Returns the others that are known before the first chunk. */
  List<String> beforeRun(Job job) {
    List<String> warnings = new ArrayList<>(obstacles(job));
    warnings.addAll(
        byNote(
            i ->
                job.isActive(i) && job.design().rare().isEmpty() && !tooShort.containsKey(i)
                    ? foresee(i, Optional.of(job))
                    : Optional.empty()));
    return warnings;
  }

  private Optional<String> foresee(int i, Optional<Job> job) {
    if (request.runLengths().isEmpty()) {
      return Optional.empty(); // Only the replications show how long a run over time must be.
    }
    RunLength need = request.runLengths().get(i);
    double most = (double) request.mostCustomers();
    boolean fixed = request.stop().fixesCustomers();
    double least = fixed ? most : Math.min(most, Request.MIN_CUSTOMERS);
    double sound =
        RunLength.first(
            least, most, n -> need.judge(n, job.flatMap(it -> it.batching(n))) == Adequacy.SOUND);
    if (need.missingMoment().isPresent() || Double.isFinite(sound)) {
      return Optional.empty();
    }
    boolean batched =
        job.map(it -> it.batching(most).isPresent()).orElse(Pilot.needsBatches(request.network()));
    String advice = need.advice(most, batched);
    String length = (fixed ? "a run of " : "the budget of ") + Numbers.rounded(most, 3);
    String degree = need.judge(most) == Adequacy.TOO_SHORT ? "far too short" : "too short";
    tooShort.put(
        i,
        length
            + " customers is "
            + degree
            + " for an interval that can be trusted"
            + (advice.isEmpty() ? "" : ": " + advice));
    return Optional.ofNullable(tooShort.get(i));
  }

  /** Returns all that still hold at the end. A default metric that is rarely seen needs none. */
  List<String> afterRun(Job job, List<MetricEstimate> readings) {
    List<String> warnings = new ArrayList<>(obstacles(job));
    warnings.addAll(
        byNote(
            i ->
                switch (readings.get(i).quality()) {
                  case SHAKY, TOO_SHORT ->
                      Optional.ofNullable(tooShort.get(i)).or(readings.get(i)::note);
                  case OVERFLOW -> readings.get(i).note();
                  case TOO_RARE, UNSEEN ->
                      readings.get(i).note().filter(note -> !request.isOptional(i));
                  case CERTAIN, SOUND, NO_MOMENT, PASSED_OVER -> Optional.empty();
                }));
    warnings.addAll(byNote(i -> rareObstacle(request.metrics().get(i), readings.get(i))));
    return warnings;
  }

  /** Returns why a named metric that was too rare to see was not given a rare-event estimator. */
  private Optional<String> rareObstacle(Metric metric, MetricEstimate reading) {
    boolean unseen =
        reading.wantsEvents()
            || (reading.quality() == MetricEstimate.Quality.TOO_SHORT
                && StatisticDefinition.of(metric).isQuantile());
    return unseen
            && request.network().timeline().isStationary()
            && !request.defaults()
            && request.options().estimator() == Estimator.AUTO
            && RareEvents.knows(metric)
        ? RareEvents.obstacle(request.network(), metric)
            .map(why -> "no rare-event estimator applies, since " + why)
        : Optional.empty();
  }

  /** Returns why metrics that were asked to have controls, and could have, have none. */
  List<String> uncontrolled(Job job, List<MetricEstimate> readings) {
    return byNote(
        i ->
            Optional.of("estimated plainly, since too little was seen to fit controls")
                .filter(
                    note ->
                        request.options().estimator() == Estimator.CONTROLLED
                            && job.design().controls().isPresent()
                            && job.isActive(i)
                            && readings.get(i).estimator() == Estimator.PLAIN
                            && ControlDesign.obstacle(job.network(), job.metrics().get(i))
                                .isEmpty()));
  }

  /**
   * Returns one for the default metrics of cycles, or the stretches, whose precision was not waited
   * for.
   */
  List<String> waived(StoppingRule rule, RunState state) {
    List<String> names = new ArrayList<>();
    double needed = 0;
    for (int i = 0; i < request.metrics().size(); i++) {
      if (rule.standing(i, state) == StoppingRule.Standing.WAIVED
          && rule.projection(i, state) > 0) {
        names.add(request.metrics().get(i).toString());
        needed = Math.max(needed, rule.projection(i, state));
      }
    }
    return names.isEmpty()
        ? List.of()
        : List.of(
            list(names)
                + ": not run to this precision, which takes about "
                + Numbers.rounded(needed, 2)
                + " customers"
                + (request.stretchMetrics() > 0
                    ? "; name a stretch with 'during' to have it waited for"
                    : request.cycleAdvice()));
  }

  private List<String> obstacles(Job job) {
    return byNote(
        i ->
            job.isActive(i)
                ? request.rules().get(i).missingMoment()
                : Optional.of(job.design().settings().get(i).obstacle())
                    .filter(why -> !request.isStretch(i)));
  }

  String budgetSpent(double needed) {
    long budget = request.options().maxCustomers();
    return "the run was cut at its budget of "
        + Numbers.rounded((double) budget, 3)
        + " customers"
        + (needed > (double) budget && Double.isFinite(needed)
            ? "; this precision needs about " + Numbers.rounded(needed, 2)
            : "");
  }

  /** Returns one for each note, with the metrics that have it. */
  List<String> byNote(IntFunction<Optional<String>> notes) {
    Map<String, List<String>> metrics = new LinkedHashMap<>();
    for (int i = 0; i < request.metrics().size(); i++) {
      Optional<String> note = notes.apply(i);
      if (note.isPresent()) {
        metrics
            .computeIfAbsent(note.get(), key -> new ArrayList<>())
            .add(request.metrics().get(i).toString());
      }
    }
    List<String> warnings = new ArrayList<>();
    metrics.forEach((note, names) -> warnings.add(list(names) + ": " + note));
    return warnings;
  }

  private static String list(List<String> names) {
    return names.size() <= MAX_NAMED
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MAX_NAMED - 1))
            + " and "
            + (names.size() - MAX_NAMED + 1)
            + " more";
  }
}
