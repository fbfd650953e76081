package org.sojourn.simulation.internal.pilot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.chunk.ChunkSummary;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.RunCounts;
import org.sojourn.simulation.internal.chunk.Task;
import org.sojourn.simulation.internal.chunk.Worker;
import org.sojourn.simulation.internal.estimate.RunState;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.request.Request;

/**
 * Finds the points about which variances and quantiles are measured. A poor centre costs digits,
 * never correctness: a quantile's interval includes the width of its bucket.
 */
final class CentrePilot {
  private static final long ROUGH = 1 << 10;
  private static final long CLOSE = 1 << 16;
  private static final long MIN_OBSERVATIONS = 100;
  private static final long USUAL_LENGTH = 1 << 21;

  /** Starting at this chunk skips the tiny ones, whose many groups a centre does not need. */
  private static final long FIRST_CHUNK = 512;

  private CentrePilot() {}

  static Design find(Request request, Design design, BooleanSupplier cancelled) {
    List<Design.Setting> settings = new ArrayList<>(design.settings());
    for (int i = 0; i < settings.size(); i++) {
      Metric metric = request.metrics().get(i);
      if (StatisticDefinition.of(metric).isQuantile()
          && !StatisticDefinition.variable(metric).isCount()) {
        settings.set(
            i, new Design.Setting(1 / request.network().arrivalRate(), settings.get(i).obstacle()));
      }
    }
    Design rough = refine(request, design.with(settings), ROUGH, cancelled);
    boolean quantiles =
        request.metrics().stream().anyMatch(metric -> StatisticDefinition.of(metric).isQuantile());
    return quantiles ? refine(request, rough, CLOSE, cancelled) : rough;
  }

  private static Design refine(
      Request request, Design design, long observations, BooleanSupplier cancelled) {
    List<Integer> wanted = new ArrayList<>();
    for (int i = 0; i < design.settings().size(); i++) {
      Metric metric = request.metrics().get(i);
      if (design.settings().get(i).isActive() && Measure.centring(metric).isPresent()) {
        wanted.add(i);
      }
    }
    if (wanted.isEmpty()) {
      return design;
    }
    Job job =
        Pilot.trial(
            request,
            wanted.stream()
                .map(i -> Measure.centring(request.metrics().get(i)).orElseThrow())
                .toList(),
            design.with(wanted.stream().map(design.settings()::get).toList()));
    RunState state = observe(request, job, observations, cancelled);
    List<Design.Setting> settings = new ArrayList<>(design.settings());
    for (int k = 0; k < wanted.size(); k++) {
      double centre = state.accumulator(k).inference().value();
      if (centre > 0 && Double.isFinite(centre)) {
        settings.set(wanted.get(k), new Design.Setting(centre, ""));
      }
    }
    return design.with(settings);
  }

  private static RunState observe(
      Request request, Job job, long observations, BooleanSupplier cancelled) {
    Worker worker = new Worker(job, cancelled);
    RunState state = new RunState(job);
    long warmUp = job.warmUp(0);
    long longest =
        warmUp
            + Math.max(
                ROUGH,
                Math.min(request.mostCustomers() / 4, request.options().maxCustomers() / 100));
    for (long chunk = warmUp > 0 ? 0 : FIRST_CHUNK; state.total().work() < longest; chunk++) {
      double fewest = fewestObservations(job, state);
      if (fewest >= (double) observations
          || (fewest >= MIN_OBSERVATIONS && state.total().work() >= USUAL_LENGTH)) {
        break;
      }
      long customers = job.warmUp(chunk) + Math.max(observations, state.total().work());
      RunCounts allowance =
          new RunCounts(customers, Long.MAX_VALUE, longest - state.total().work(), 0);
      ChunkSummary summary = worker.run(new Task(chunk, 1, allowance)).get(0);
      summary.parts().forEach(part -> state.mergeNext(summary));
    }
    return state;
  }

  private static double fewestObservations(Job job, RunState state) {
    double fewest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < job.metrics().size(); k++) {
      fewest = Math.min(fewest, state.observations(job, k));
    }
    return fewest;
  }
}
