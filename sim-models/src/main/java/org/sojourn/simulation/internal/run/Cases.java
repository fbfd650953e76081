package org.sojourn.simulation.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.internal.checkpoint.Checkpoint;
import org.sojourn.simulation.internal.checkpoint.CheckpointFile;
import org.sojourn.simulation.internal.chunk.Backend;
import org.sojourn.simulation.internal.request.CycleReach;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/** Runs the cases of a sweep or a set of repeats, with one checkpoint file and one progress bar. */
public final class Cases {
  private final Backend backend;
  private final Monitor monitor;

  /** Prepares to run cases on a backend. */
  public Cases(Backend backend, Monitor monitor) {
    this.backend = backend;
    this.monitor = monitor;
  }

  /**
   * Runs cases that may differ in length: one after another on this process's threads, or several
   * at once on a cluster. If it is interrupted, it returns the cases that were begun.
   */
  public List<Outcome> inTurn(List<Request> requests, List<CycleReach> reaches) {
    return inTurn(requests, reaches, i -> label(i, requests.size()));
  }

  /** Does the same, with the caller's label before the warnings of each case. */
  public List<Outcome> inTurn(
      List<Request> requests, List<CycleReach> reaches, IntFunction<String> labels) {
    boolean overlap = requests.size() > 1 && backend.casesAtOnce() > 0 && !monitor.wantsSnapshots();
    return withCheckpoints(
        requests,
        checkpoints -> {
          BiFunction<Integer, Monitor, Outcome> run =
              (i, watcher) ->
                  StagedRun.simulate(
                      requests.get(i), reaches.get(i), backend, checkpoints.apply(i), watcher);
          return overlap
              ? overlapping(requests.size(), labels, run)
              : oneByOne(requests.size(), labels, run);
        });
  }

  /** Returns the words before a warning about one case, whose index counts from 0. */
  public static String label(int index, int cases) {
    return cases == 1 ? "" : "case " + (index + 1) + " of " + cases + ": ";
  }

  private List<Outcome> oneByOne(
      int cases, IntFunction<String> labels, BiFunction<Integer, Monitor, Outcome> run) {
    List<Outcome> outcomes = new ArrayList<>();
    long customers = 0;
    for (int i = 0; i < cases; i++) {
      Outcome outcome = run.apply(i, new Part(monitor, customers, i, cases, labels.apply(i)));
      outcomes.add(outcome);
      customers += outcome.customers();
      if (outcome.completion() == Completion.INTERRUPTED) {
        break;
      }
    }
    return outcomes;
  }

  /** A case's warnings wait for those of earlier cases, and so come in the same order as ever. */
  private List<Outcome> overlapping(
      int cases, IntFunction<String> labels, BiFunction<Integer, Monitor, Outcome> run) {
    try (CaseExecutor executor = new CaseExecutor(backend::casesAtOnce, monitor)) {
      List<Relay> relays = new ArrayList<>();
      List<Future<Optional<Outcome>>> futures = new ArrayList<>();
      for (int i = 0; i < cases; i++) {
        int index = i;
        Relay relay = new Relay(executor);
        relays.add(relay);
        futures.add(
            executor.submit(
                () ->
                    index > 0 && executor.cancelled()
                        ? Optional.empty()
                        : Optional.of(relay.finish(run.apply(index, relay)))));
      }
      List<Outcome> outcomes = new ArrayList<>();
      for (int i = 0; i < cases; i++) {
        Relay relay = relays.get(i);
        Monitor part = new Part(monitor, 0, i, cases, labels.apply(i));
        Optional<Outcome> outcome =
            executor.await(
                futures.get(i),
                () -> {
                  relay.passWarningsTo(part);
                  monitor.progress(
                      relays.stream().mapToLong(each -> each.customers).sum(),
                      relays.stream().mapToDouble(each -> each.share).sum() / cases);
                });
        if (outcome.isEmpty()) {
          break;
        }
        outcomes.add(outcome.get());
        if (outcome.get().completion() == Completion.INTERRUPTED) {
          executor.abandon();
        }
      }
      return outcomes;
    }
  }

  /**
   * Runs cases of like length side by side, keeping only a digest of each. If it is interrupted, it
   * returns the cases up to the first that was.
   */
  public <T> List<T> together(
      List<Request> requests, CycleReach reach, BiFunction<Request, Outcome, T> digest) {
    int threads = requests.get(0).options().threads();
    int local = Math.min(threads, requests.size());
    return withCheckpoints(
        requests,
        checkpoints -> {
          try (CaseExecutor executor =
              new CaseExecutor(() -> Math.max(local, backend.casesAtOnce()), monitor)) {
            List<Future<Digest<T>>> futures = new ArrayList<>();
            for (Request request : requests) {
              Checkpoint checkpoint = checkpoints.apply(futures.size());
              Request narrow = request.with(request.options().withThreads(threads / local));
              futures.add(
                  executor.submit(
                      () -> {
                        Outcome outcome =
                            StagedRun.simulate(narrow, reach, backend, checkpoint, executor);
                        return new Digest<>(
                            digest.apply(request, outcome),
                            outcome.customers(),
                            outcome.completion(),
                            outcome.warnings());
                      }));
            }
            return collect(executor, futures);
          }
        });
  }

  private record Digest<T>(T value, long customers, Completion completion, List<String> warnings) {}

  private <T> List<T> collect(CaseExecutor executor, List<Future<Digest<T>>> futures) {
    List<T> values = new ArrayList<>();
    List<String> warned = new ArrayList<>();
    long customers = 0;
    for (Future<Digest<T>> future : futures) {
      Digest<T> digest = executor.await(future, () -> {});
      values.add(digest.value());
      customers += digest.customers();
      for (String warning : digest.warnings()) {
        if (!warned.contains(warning)) {
          warned.add(warning);
          monitor.warning(warning);
        }
      }
      monitor.progress(customers, (double) values.size() / futures.size());
      if (digest.completion() == Completion.INTERRUPTED) {
        break;
      }
    }
    return values;
  }

  private <T> T withCheckpoints(List<Request> requests, Function<IntFunction<Checkpoint>, T> work) {
    Optional<Path> path = requests.get(0).options().checkpoint();
    if (path.isEmpty()) {
      return work.apply(index -> Checkpoint.NONE);
    }
    try (CheckpointFile file = CheckpointFile.open(path.get(), requests, monitor)) {
      return work.apply(file::of);
    }
  }

  /** Shows one case's progress as a part of the whole. */
  private record Part(Monitor whole, long before, int index, int cases, String label)
      implements Monitor {
    @Override
    public void progress(long customers, double share) {
      whole.progress(before + customers, (index + share) / cases);
    }

    @Override
    public void warning(String message) {
      whole.warning(label + message);
    }

    @Override
    public boolean wantsSnapshots() {
      return whole.wantsSnapshots();
    }

    @Override
    public void snapshot(long customers, List<Estimate> estimates) {
      whole.snapshot(customers, estimates);
    }

    @Override
    public boolean cancelled() {
      return whole.cancelled();
    }
  }

  /** Holds what a case on another thread reports, until the caller's thread passes it on. */
  private static final class Relay implements Monitor {
    private final CaseExecutor executor;
    private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
    volatile long customers;
    volatile double share;

    Relay(CaseExecutor executor) {
      this.executor = executor;
    }

    Outcome finish(Outcome outcome) {
      progress(outcome.customers(), 1);
      return outcome;
    }

    void passWarningsTo(Monitor receiver) {
      for (String warning = warnings.poll(); warning != null; warning = warnings.poll()) {
        receiver.warning(warning);
      }
    }

    @Override
    public void progress(long customers, double share) {
      this.customers = customers;
      this.share = share;
    }

    @Override
    public void warning(String message) {
      warnings.add(message);
    }

    @Override
    public boolean cancelled() {
      return executor.cancelled();
    }
  }
}
