package org.sojourn.simulation.internal.chunk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.random.Address;
import org.sojourn.model.Variable;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.engine.Leg;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.measure.Transients;
import org.sojourn.simulation.internal.measure.Unit;

/**
 * Runs a job's chunks on one thread. A chunk is a pure function of the job, its index and its
 * allowance: the worker is kept only to reuse its arrays.
 */
public final class Worker {
  /** A unit's transient paths are numbered from a multiple of this, clear of the main path's 0. */
  private static final int PATH_BITS = 32;

  private final Job job;
  private final Bench bench;
  private final @Nullable Transients transients;

  /** Prepares to run a job. Once cancelled, a worker throws and must not be used again. */
  public Worker(Job job, BooleanSupplier cancelled) {
    this.job = job;
    bench = new Bench(job, cancelled);
    transients =
        job.metrics().stream().anyMatch(Measure::isTransient)
            ? new Transients(job.network(), job.metrics(), cancelled)
            : null;
  }

  /** Runs a task's chunks, up to the one that exhausts its allowance. */
  public List<Summary> run(Task task) {
    List<Summary> summaries = new ArrayList<>();
    Count left = task.allowance();
    for (int i = 0; i < task.chunks() && Count.ZERO.isBelow(left); i++) {
      Summary summary = new Summary(left, chunk(task.first() + i, left));
      summaries.add(summary);
      left = left.minus(summary.count());
    }
    return summaries;
  }

  private List<Summary.Part> chunk(long index, Count allowance) {
    bench.engine().start(new Address(job.seed(), index, 0));
    long warmUp = Math.min(job.warmUp(index), Math.min(allowance.customers(), allowance.work()));
    if (warmUp > 0) {
      bench.engine().run(Leg.of(warmUp));
      bench.read();
    }
    Count discarded = new Count(warmUp, 0, warmUp, warmUp);
    Count left = allowance.minus(discarded);
    if (!Count.ZERO.isBelow(left)) {
      return List.of(new Summary.Part(discarded, bench.read()));
    }
    List<Summary.Part> parts = new ArrayList<>();
    while (parts.size() < job.units() && Count.ZERO.isBelow(left)) {
      Summary.Part part = unit(index, parts.size(), left);
      left = left.minus(part.count());
      parts.add(
          parts.isEmpty() ? new Summary.Part(discarded.plus(part.count()), part.unit()) : part);
    }
    return parts;
  }

  private Summary.Part unit(long index, long number, Count left) {
    IntervalMethod method = job.design().method();
    // Transient paths may use less than their quota, so clipping it would leave no trace.
    long quota =
        method == IntervalMethod.REPLICATIONS
            ? job.quota(index)
            : Math.min(job.quota(index), left.customers());
    if (method != IntervalMethod.REPLICATIONS) {
      bench
          .engine()
          .run(new Leg(quota, method == IntervalMethod.REGENERATIVE, left.cycles(), left.work()));
    }
    long customers = bench.system().offered();
    long cycles = (long) bench.system().weight(Variable.BUSY_CYCLE);
    Unit unit = bench.read();
    if (method == IntervalMethod.REGENERATIVE && customers < left.work()) {
      bench.finishIdlePeriods(unit, left.work());
    }
    long extra = 0;
    for (int i = 0; transients != null && i < job.metrics().size(); i++) {
      if (job.isActive(i) && Measure.isTransient(job.metrics().get(i))) {
        Address first = new Address(job.seed(), index, (number + 1) << PATH_BITS);
        extra += transients.observe(job.metrics().get(i), first, quota, unit, i);
      }
    }
    long counted = method == IntervalMethod.REPLICATIONS ? extra : customers;
    return new Summary.Part(new Count(counted, cycles, customers + extra, 0), unit);
  }
}
