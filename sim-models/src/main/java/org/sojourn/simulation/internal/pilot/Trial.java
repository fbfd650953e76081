package org.sojourn.simulation.internal.pilot;

import java.util.function.BooleanSupplier;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.adequacy.Adequacy;
import org.sojourn.simulation.internal.adequacy.Batching;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.chunk.ChunkSummary;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.RunCounts;
import org.sojourn.simulation.internal.chunk.Task;
import org.sojourn.simulation.internal.chunk.Worker;
import org.sojourn.simulation.internal.control.ControlState;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.estimate.MetricEstimates;
import org.sojourn.simulation.internal.estimate.RunState;
import org.sojourn.simulation.internal.request.Request;

/** The start of a run, on streams of its own, from which to tell how long the whole would be. */
final class Trial {
  /** A trial's batches are this many times shorter, which costs it little of their variance. */
  private static final int SHORTER = 8;

  private final Request request;
  private final Design design;
  private final Job job;
  private final Worker worker;
  private final RunState state;

  Trial(Request request, Design design, BooleanSupplier cancelled) {
    this.request = request;
    this.design = design;
    Job trial =
        Pilot.trial(
            request,
            request.metrics(),
            hasBatches()
                ? design.withLengths(design.warmUp(), Math.max(1, design.batch() / SHORTER))
                : design);
    job =
        design.controls().isPresent()
            ? trial.with(request.engines().allowedBy(request.options().engine()))
            : trial;
    worker = new Worker(job, cancelled);
    state = new RunState(job);
  }

  private boolean hasBatches() {
    return design.method() == IntervalMethod.BATCH_MEANS;
  }

  /** Goes on to about this many customers, and to at least this many batches if it has batches. */
  void runTo(long customers, int batches) {
    while (customers() < customers || (hasBatches() && state.units() < batches)) {
      long chunk = state.chunk();
      long wanted =
          Math.max(
              customers - customers(),
              hasBatches() ? (batches - state.units()) * job.quota(chunk) : 0);
      long quota = job.warmUp(chunk) + Math.max(wanted, job.quota(chunk));
      run(new RunCounts(quota, Long.MAX_VALUE, quota + customers, 0));
    }
  }

  /** Runs this many replications of a rare-event estimator, within a number of customers. */
  void replicate(int replications, long most) {
    while (state.units() < replications && customers() < most) {
      run(new RunCounts(Long.MAX_VALUE, Long.MAX_VALUE, most - customers(), 0));
    }
  }

  private void run(RunCounts allowance) {
    ChunkSummary summary = worker.run(new Task(state.chunk(), 1, allowance)).get(0);
    summary.parts().forEach(part -> state.mergeNext(summary));
  }

  long customers() {
    return state.total().work();
  }

  double customersPerCycle() {
    return (double) state.total().customers() / (double) Math.max(1, state.total().cycles());
  }

  MetricEstimate reading(int i) {
    return MetricEstimates.of(job, i, request.runLengths().get(i), state, false);
  }

  /** Whether the trial has outlasted the metric's memory, and seen it vary often enough. */
  boolean tells(int i) {
    MetricEstimate reading = reading(i);
    return request.runLengths().get(i).judge((double) customers()) != Adequacy.TOO_SHORT
        && reading.diagnostics().varied() >= MetricEstimate.MIN_GROUPS;
  }

  /** Whether a metric is a default mean wait that too few have to be waited for. */
  boolean isRareDefaultWait(int i) {
    return request.isRareDefaultWait(i, state.accumulator(i).delayedShare());
  }

  /**
   * Returns the customers that a metric's variance asks for. With k sightings, fewer than about k +
   * 3 were due, and the figure is a lower bound.
   */
  double byVariance(int i) {
    MetricEstimate reading = reading(i);
    int varied = reading.diagnostics().varied();
    double error =
        varied < MetricEstimate.MIN_GROUPS
                && !(reading.value() > 0
                    && reading.standardError() < reading.value() / MetricEstimate.MIN_GROUPS)
            ? 1 / Math.sqrt(varied + 3)
            : reading.standardError() / reading.value();
    double observed = (double) (customers() - state.total().warmUp());
    return observed
        * Math.pow(error / request.relativeError(), 2)
        * (hasBatches() ? 1 + 1.0 / Batching.MIN_BATCHES : 1);
  }

  /**
   * Returns the customers in a run by precision for one metric; infinite if none would be sound.
   */
  double length(int i) {
    RunLength need = request.runLengths().get(i);
    int batches =
        Math.max(
            Request.MIN_BATCHES,
            reading(i).estimator() == Estimator.CONTROLLED ? fewestObservations() : 0);
    double least =
        Math.max(
            Request.MIN_CUSTOMERS, (double) design.warmUp() + batches * (double) design.batch());
    return need.isCertain() ? least : need.needed(Math.max(least, byVariance(i)), false);
  }

  /** Returns the observations that its controls take to be fitted. */
  int fewestObservations() {
    return state.controls().map(ControlState::fewestObservations).orElse(0);
  }
}
