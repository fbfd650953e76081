package org.sojourn.simulation.internal.run;

import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.internal.checkpoint.Checkpoint;
import org.sojourn.simulation.internal.chunk.Backend;
import org.sojourn.simulation.internal.chunk.ChunkSummary;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.RunCounts;
import org.sojourn.simulation.internal.control.InputTest;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.estimate.MetricEstimates;
import org.sojourn.simulation.internal.estimate.RunState;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.request.StopCondition;

/** One stage of a run: chunks merged in index order until it is time to stop. */
final class Run {
  /** The precision for what can be seen, when cycles were asked for and cannot be. */
  static final double FALLBACK_PRECISION = 0.01;

  private final Request request;
  private final Job job;
  private final RunState state;
  private final Warnings warnings;
  private final @Nullable StoppingRule rule;
  private final RunCounts allowance;
  private final boolean cyclesBeyondReach;

  Run(Request request, Design design, Optional<DataInput> saved) throws IOException {
    this.request = request;
    warnings = new Warnings(request);
    job =
        new Job(
            request.model(),
            request.network(),
            request.metrics(),
            request.options().seed(),
            request.engines().allowedBy(request.options().engine()),
            design);
    state = saved.isPresent() ? RunState.read(job, saved.get()) : new RunState(job);
    allowance = request.allowance();
    StopCondition stop = request.stop();
    cyclesBeyondReach = stop.countsCycles() && !design.seesCycles();
    if (stop.seeksPrecision()) {
      rule = new StoppingRule(request, job, stop.halfWidth());
    } else {
      rule = cyclesBeyondReach ? new StoppingRule(request, job, FALLBACK_PRECISION) : null;
    }
  }

  /** Runs to the end, or until it is cancelled. The checkpoint is given the state of the sums. */
  Outcome execute(Backend backend, Checkpoint checkpoint, Monitor monitor) {
    ProgressReporter progress = new ProgressReporter(request, monitor);
    if (state.units() > 0 && !state.total().isBelow(allowance)) {
      throw new InputException(
          "the checkpoint already holds "
              + state.total().customers()
              + " customers and "
              + state.total().cycles()
              + (job.isOverTime() ? " replications" : " cycles")
              + ", which is past the end of this run; ask for more, or name another file");
    }
    if (request.mostCustomers() > job.design().longestRun()) {
      throw new InputException(
          "the checkpoint cannot be extended: its run of "
              + job.design().longestRun()
              + " customers was too short to find a sound warm-up; name another file to start afresh");
    }
    warnings.beforePilot(metric -> job.design().rare().isEmpty()).forEach(progress::warn);
    warnings.beforeRun(job).forEach(progress::warn);
    boolean anyActive = IntStream.range(0, job.metrics().size()).anyMatch(job::isActive);
    if (!anyActive || (rule != null && rule.isSatisfied(state))) {
      return outcome(completion(), progress);
    }
    try (Backend.WorkerPool workers =
        backend.open(job, request.options().threads(), monitor::cancelled)) {
      ChunkScheduler scheduler = new ChunkScheduler(job, workers, state, allowance);
      boolean last = false;
      boolean satisfied = false;
      while (!last && !satisfied) {
        ChunkSummary summary = scheduler.next();
        // The last chunk is shaped by the allowance, so a longer run must not resume from it.
        last = !state.beforeChunk().plus(summary.count()).isBelow(allowance);
        if (last) {
          checkpoint.keep(state::write);
        }
        for (boolean more = true; more && !satisfied; ) {
          more = state.mergeNext(summary);
          satisfied = rule != null && rule.isSatisfied(state);
          progress.update(state, rule, this::readings);
        }
        if (!last) {
          checkpoint.offer(state::write);
        }
      }
      if (!last) {
        checkpoint.keep(state::write);
      }
      return outcome(completion(), progress);
    } catch (CancellationException e) {
      checkpoint.keep(state::write);
      return outcome(Completion.INTERRUPTED, progress);
    }
  }

  /** Returns what has been merged, for a run that was cancelled before this stage could go on. */
  Outcome interrupted(Monitor monitor) {
    return outcome(Completion.INTERRUPTED, new ProgressReporter(request, monitor));
  }

  private List<MetricEstimate> readings() {
    return IntStream.range(0, job.metrics().size())
        .mapToObj(i -> MetricEstimates.of(job, i, request.rules().get(i), state, rule != null))
        .toList();
  }

  private Completion completion() {
    List<Integer> metrics = IntStream.range(0, job.metrics().size()).boxed().toList();
    boolean complete = !cyclesBeyondReach && metrics.stream().anyMatch(job::isActive);
    if (rule != null) {
      complete &= metrics.stream().allMatch(i -> isSettled(rule.standing(i, state)));
    } else {
      int named = metrics.size() - request.stretchMetrics();
      long estimated =
          readings().stream().limit(named).filter(it -> !Double.isNaN(it.value())).count();
      complete &= ranItsLength() && estimated >= (request.defaults() ? 1 : named);
    }
    return complete ? Completion.COMPLETE : Completion.PRECISION_NOT_REACHED;
  }

  /** A run that met its budget while it was completing its last cycle has been cut. */
  private boolean ranItsLength() {
    RunCounts total = state.total();
    return total.cycles() >= allowance.cycles()
        || total.customers() == allowance.customers()
        || (total.customers() > allowance.customers() && total.customers() < allowance.work());
  }

  private static boolean isSettled(StoppingRule.Standing standing) {
    return standing == StoppingRule.Standing.MET || standing == StoppingRule.Standing.WAIVED;
  }

  private Outcome outcome(Completion completion, ProgressReporter progress) {
    RunCounts total = state.total();
    List<MetricEstimate> readings = readings();
    List<String> said = new ArrayList<>(warnings.afterRun(job, readings));
    if (rule != null) {
      said.addAll(warnings.waived(rule, state));
    }
    said.addAll(warnings.uncontrolled(job, readings));
    InputTest inputs =
        state
            .controls()
            .map(
                controls ->
                    controls.testInputs((double) (total.customers() - total.warmUp()), job.seed()))
            .orElse(InputTest.NONE);
    inputs.warning().ifPresent(said::add);
    if (cyclesBeyondReach) {
      said.add(
          "the cycles asked for are out of reach, so the other metrics were run to a precision of 1%");
    }
    if (completion == Completion.PRECISION_NOT_REACHED && total.work() >= allowance.work()) {
      said.add(warnings.budgetSpent(rule == null ? Double.NaN : rule.projection(state)));
    }
    said.forEach(progress::warn);
    return new Outcome(
        total.customers(),
        total.cycles(),
        total.warmUp(),
        job.design().method(),
        completion,
        readings,
        inputs,
        List.copyOf(said));
  }
}
