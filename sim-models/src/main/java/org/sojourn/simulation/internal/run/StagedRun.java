package org.sojourn.simulation.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.checkpoint.Checkpoint;
import org.sojourn.simulation.internal.chunk.Backend;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.pilot.EstimatorChoice;
import org.sojourn.simulation.internal.pilot.Stage;
import org.sojourn.simulation.internal.pilot.Strategy;
import org.sojourn.simulation.internal.request.CycleReach;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/**
 * One experiment: the pilots, and then each stage that they chose in turn. Most runs have one
 * stage; metrics with a rare-event estimator have stages of their own. All share the budget.
 */
final class StagedRun {
  private final Request request;
  private final Monitor monitor;
  private final Set<String> warned = new HashSet<>();
  private final List<Outcome> outcomes = new ArrayList<>();

  /** The latest estimate of each metric, for snapshots. */
  private final List<Estimate> latest;

  private StagedRun(Request request, Monitor monitor) {
    this.request = request;
    this.monitor = monitor;
    latest =
        new ArrayList<>(
            Collections.nCopies(
                request.metrics().size(),
                new Estimate(
                    OptionalDouble.empty(), Optional.empty(), Optional.empty(), Estimator.PLAIN)));
  }

  /** Runs a request, resuming from the checkpoint if that holds anything. */
  static Outcome simulate(
      Request asked, CycleReach reach, Backend backend, Checkpoint checkpoint, Monitor monitor) {
    Request request =
        asked.with(
            asked.options().withEstimator(checkpoint.estimator(asked.options().estimator())));
    try {
      return new StagedRun(request, monitor).simulate(reach, backend, checkpoint);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Outcome simulate(CycleReach reach, Backend backend, Checkpoint checkpoint)
      throws IOException {
    Optional<byte[]> bytes = checkpoint.restore();
    new Warnings(request)
        .beforePilot(metric -> !EstimatorChoice.mayBeRare(request, metric))
        .forEach(this::warn);
    SavedRun saved;
    try {
      saved =
          bytes.isPresent()
              ? SavedRun.read(bytes.get(), request.network())
              : new SavedRun(EstimatorChoice.choose(request, reach, monitor::cancelled));
    } catch (CancellationException e) {
      Design.Setting unseen = new Design.Setting(0, "interrupted during the pilot");
      Design design =
          Design.withoutWarmUp(
              IntervalMethod.REGENERATIVE, Collections.nCopies(request.metrics().size(), unseen));
      return new Run(request, design, Optional.empty()).interrupted(monitor);
    }
    Strategy strategy = saved.strategy();
    List<String> remarks =
        new ArrayList<>(remarks(strategy, i -> request.options().estimator() != Estimator.AUTO));
    if (request.stop().countsCycles() && strategy.stages().stream().anyMatch(Stage::isRare)) {
      remarks.add("a rare-event estimator counts no cycles, so it is run to a precision of 1%");
    }
    remarks.forEach(this::warn);
    for (int k = 0; k < strategy.stages().size(); k++) {
      Stage stage = strategy.stages().get(k);
      Run run = new Run(requestOf(stage), stage.design(), saved.state(k));
      Monitor part = new StageMonitor(stage, strategy.stages().size());
      outcomes.add(
          completion() == Completion.INTERRUPTED
              ? run.interrupted(part)
              : run.execute(backend, saved.of(k, checkpoint), part));
    }
    return merged(strategy, remarks);
  }

  private List<String> remarks(Strategy strategy, IntPredicate picked) {
    return new Warnings(request)
        .byNote(
            i ->
                Optional.of(strategy.remarks().get(i))
                    .filter(remark -> !remark.isEmpty() && picked.test(i)));
  }

  private Request requestOf(Stage stage) {
    RunOptions options = request.options();
    if (customers() > 0) {
      options = options.withMaxCustomers(Math.max(1, options.maxCustomers() - customers()));
    }
    if (stage.isRare() && request.stop().countsCycles()) {
      options = options.withPrecision(Precision.relative(Run.FALLBACK_PRECISION));
    }
    return request.only(stage.metrics()).with(options);
  }

  private long customers() {
    return outcomes.stream().mapToLong(Outcome::customers).sum();
  }

  private Completion completion() {
    List<Completion> ends = outcomes.stream().map(Outcome::completion).toList();
    if (ends.contains(Completion.INTERRUPTED)) {
      return Completion.INTERRUPTED;
    }
    return ends.contains(Completion.PRECISION_NOT_REACHED)
        ? Completion.PRECISION_NOT_REACHED
        : Completion.COMPLETE;
  }

  /**
   * Cycles, the warm-up and the method are those of the stage that follows sample paths, if any
   * does.
   */
  private Outcome merged(Strategy strategy, List<String> remarks) {
    Map<Integer, MetricEstimate> readings = new TreeMap<>();
    Set<String> warnings = new LinkedHashSet<>(remarks);
    Outcome main = outcomes.get(0);
    for (int k = 0; k < outcomes.size(); k++) {
      Stage stage = strategy.stages().get(k);
      for (int i = 0; i < stage.metrics().size(); i++) {
        readings.put(stage.metrics().get(i), outcomes.get(k).readings().get(i));
      }
      warnings.addAll(outcomes.get(k).warnings());
      main = stage.isRare() ? main : outcomes.get(k);
    }
    List<MetricEstimate> inOrder = List.copyOf(readings.values());
    if (request.options().estimator() == Estimator.AUTO && completion() != Completion.INTERRUPTED) {
      warnings.addAll(remarks(strategy, i -> inOrder.get(i).wantsEvents()));
      warnings.forEach(this::warn);
    }
    return new Outcome(
        customers(),
        main.cycles(),
        main.warmUp(),
        main.method(),
        completion(),
        inOrder,
        main.inputs(),
        List.copyOf(warnings));
  }

  private void warn(String message) {
    if (warned.add(message)) {
      monitor.warning(message);
    }
  }

  /** Shows one stage as a part of the run. */
  private final class StageMonitor implements Monitor {
    private final Stage stage;
    private final int stages;
    private final int index = outcomes.size();
    private final long before = customers();

    StageMonitor(Stage stage, int stages) {
      this.stage = stage;
      this.stages = stages;
    }

    @Override
    public void progress(long customers, double share) {
      monitor.progress(before + customers, (index + share) / stages);
    }

    @Override
    public void warning(String message) {
      warn(message);
    }

    @Override
    public boolean wantsSnapshots() {
      return monitor.wantsSnapshots();
    }

    @Override
    public void snapshot(long customers, List<Estimate> estimates) {
      for (int i = 0; i < estimates.size(); i++) {
        latest.set(stage.metrics().get(i), estimates.get(i));
      }
      monitor.snapshot(before + customers, List.copyOf(latest));
    }

    @Override
    public boolean cancelled() {
      return monitor.cancelled();
    }
  }
}
