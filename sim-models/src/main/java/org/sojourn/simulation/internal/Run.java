package org.sojourn.simulation.internal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.internal.chunk.Backend;
import org.sojourn.simulation.internal.chunk.Count;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.Summary;
import org.sojourn.simulation.internal.measure.Hazards;

/** One experiment: a pilot, then chunks merged in index order until it is time to stop. */
public final class Run {
  /** The precision for what can be seen, when cycles were asked for and cannot be. */
  private static final double FALLBACK_PRECISION = 0.01;

  private final Request request;
  private final Job job;
  private final Ledger ledger;
  private final List<Hazards> hazards;
  private final @Nullable StoppingRule rule;
  private final Count allowance;
  private final boolean cyclesBeyondReach;

  private Run(Request request, Design design, Optional<DataInput> saved) throws IOException {
    this.request = request;
    job =
        new Job(
            request.model(),
            request.network(),
            request.metrics(),
            request.options().seed(),
            request.options().engine(),
            design);
    ledger = saved.isPresent() ? Ledger.read(job, saved.get()) : new Ledger(job);
    hazards =
        request.metrics().stream().map(metric -> Hazards.of(request.network(), metric)).toList();
    allowance = request.allowance();
    Precision precision = request.options().precision();
    cyclesBeyondReach = precision instanceof Precision.Cycles && !design.seesCycles();
    if (precision instanceof Precision.Relative relative) {
      rule = new StoppingRule(request, job, hazards, relative.halfWidth());
    } else {
      rule = cyclesBeyondReach ? new StoppingRule(request, job, hazards, FALLBACK_PRECISION) : null;
    }
  }

  /** Runs a request, resuming from the checkpoint if that holds anything. */
  public static Outcome simulate(
      Request request, Reach reach, Backend backend, Checkpoint checkpoint, Monitor monitor) {
    try {
      Optional<DataInput> saved = checkpoint.restore();
      Design design;
      try {
        design =
            saved.isPresent()
                ? Design.read(saved.get())
                : Pilot.design(request, reach, monitor::cancelled);
      } catch (CancellationException e) {
        Design.Setting unseen = new Design.Setting(0, "interrupted during the pilot");
        design =
            Design.withoutWarmUp(
                IntervalMethod.REGENERATIVE, Collections.nCopies(request.metrics().size(), unseen));
        Run run = new Run(request, design, Optional.empty());
        return run.outcome(
            Completion.INTERRUPTED, new Progress(request, monitor, null, run::readings));
      }
      return new Run(request, design, saved).execute(backend, checkpoint, monitor);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Outcome execute(Backend backend, Checkpoint checkpoint, Monitor monitor) {
    if (ledger.units() > 0 && !ledger.total().isBelow(allowance)) {
      throw new InputException(
          "the checkpoint already holds "
              + ledger.total().customers()
              + " customers and "
              + ledger.total().cycles()
              + " cycles, which is past the end of this run; ask for more, or name another file");
    }
    if (request.mostCustomers() > job.design().longestRun()) {
      throw new InputException(
          "the checkpoint cannot be extended: its run of "
              + job.design().longestRun()
              + " customers was too short to find a sound warm-up; name another file to start afresh");
    }
    Progress progress = new Progress(request, monitor, rule, this::readings);
    Warnings.foreseen(job, hazards).forEach(progress::warn);
    boolean anyActive = IntStream.range(0, hazards.size()).anyMatch(job::isActive);
    if (!anyActive || (rule != null && rule.isSatisfied(ledger))) {
      return outcome(completion(), progress);
    }
    try (Backend.Crew crew = backend.open(job, request.options().threads(), monitor::cancelled)) {
      Feed feed = new Feed(job, crew, ledger, allowance);
      boolean last = false;
      boolean satisfied = false;
      while (!last && !satisfied) {
        Summary summary = feed.next();
        // The last chunk is shaped by the allowance, so a longer run must not resume from it.
        last = !ledger.beforeChunk().plus(summary.count()).isBelow(allowance);
        if (last) {
          checkpoint.keep(this::write);
        }
        for (boolean more = true; more && !satisfied; ) {
          more = ledger.mergeNext(summary);
          satisfied = rule != null && rule.isSatisfied(ledger);
          progress.update(ledger);
        }
        if (!last) {
          checkpoint.offer(this::write);
        }
      }
      if (!last) {
        checkpoint.keep(this::write);
      }
      return outcome(completion(), progress);
    } catch (CancellationException e) {
      checkpoint.keep(this::write);
      return outcome(Completion.INTERRUPTED, progress);
    }
  }

  private void write(DataOutput out) throws IOException {
    job.design().write(out);
    ledger.write(out);
  }

  private List<Reading> readings() {
    return IntStream.range(0, hazards.size())
        .mapToObj(i -> new Reading(job, i, hazards.get(i), ledger, rule != null))
        .toList();
  }

  private Completion completion() {
    Count total = ledger.total();
    boolean complete =
        rule != null
            || total.customers() >= allowance.customers()
            || total.cycles() >= allowance.cycles();
    complete &= !cyclesBeyondReach && IntStream.range(0, hazards.size()).anyMatch(job::isActive);
    for (int i = 0; i < hazards.size(); i++) {
      complete &=
          rule == null
              ? job.isActive(i) || request.defaults()
              : isSettled(rule.standing(i, ledger));
    }
    return complete ? Completion.COMPLETE : Completion.PRECISION_NOT_REACHED;
  }

  private static boolean isSettled(StoppingRule.Standing standing) {
    return standing == StoppingRule.Standing.MET || standing == StoppingRule.Standing.WAIVED;
  }

  private Outcome outcome(Completion completion, Progress progress) {
    Count total = ledger.total();
    List<Reading> readings = readings();
    List<String> warnings = new ArrayList<>(Warnings.foreseen(job, hazards));
    warnings.addAll(Warnings.found(job, readings, request.defaults()));
    if (cyclesBeyondReach) {
      warnings.add(
          "the cycles asked for are out of reach, so the other metrics were run to a precision of 1%");
    }
    if (completion == Completion.PRECISION_NOT_REACHED && total.work() >= allowance.work()) {
      warnings.add(
          Warnings.budgetSpent(request, rule == null ? Double.NaN : rule.projection(ledger)));
    }
    warnings.forEach(progress::warn);
    return new Outcome(
        total.customers(),
        total.cycles(),
        total.warmUp(),
        job.design().method(),
        completion,
        readings,
        List.copyOf(warnings));
  }
}
