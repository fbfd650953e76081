package org.sojourn.simulation.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.internal.chunk.Backend;

/** Runs the cases of a sweep or a set of repeats, with one checkpoint file and one progress bar. */
public final class Cases {
  private final Backend backend;
  private final Monitor monitor;

  /** Prepares to run cases on a backend. */
  public Cases(Backend backend, Monitor monitor) {
    this.backend = backend;
    this.monitor = monitor;
  }

  /** Runs cases one after another, each on every thread. It stops after one that is interrupted. */
  public List<Outcome> inTurn(List<Request> requests, List<Reach> reaches) {
    return withCheckpoints(
        requests,
        checkpoints -> {
          List<Outcome> outcomes = new ArrayList<>();
          long customers = 0;
          for (int i = 0; i < requests.size(); i++) {
            Monitor part = new Part(monitor, customers, i, requests.size());
            Outcome outcome =
                Run.simulate(requests.get(i), reaches.get(i), backend, checkpoints.apply(i), part);
            outcomes.add(outcome);
            customers += outcome.customers();
            if (outcome.completion() == Completion.INTERRUPTED) {
              break;
            }
          }
          return outcomes;
        });
  }

  /**
   * Runs cases of like length side by side, keeping only a digest of each. If it is interrupted, it
   * returns the cases up to the first that was.
   */
  public <T> List<T> together(
      List<Request> requests, Reach reach, BiFunction<Request, Outcome, T> digest) {
    int threads = requests.get(0).options().threads();
    int lanes = Math.min(threads, requests.size());
    return withCheckpoints(
        requests,
        checkpoints -> {
          Quiet quiet = new Quiet(monitor);
          ThreadPoolExecutor pool =
              new ThreadPoolExecutor(
                  lanes, lanes, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
          try {
            List<Future<Digest<T>>> futures = new ArrayList<>();
            for (Request request : requests) {
              Checkpoint checkpoint = checkpoints.apply(futures.size());
              Request narrow = request.with(request.options().withThreads(threads / lanes));
              futures.add(
                  pool.submit(
                      () -> {
                        Outcome outcome = Run.simulate(narrow, reach, backend, checkpoint, quiet);
                        return new Digest<>(
                            digest.apply(request, outcome),
                            outcome.customers(),
                            outcome.completion(),
                            outcome.warnings());
                      }));
            }
            return collect(futures);
          } finally {
            quiet.abandoned = true;
            Futures.drain(pool);
          }
        });
  }

  private record Digest<T>(T value, long customers, Completion completion, List<String> warnings) {}

  private <T> List<T> collect(List<Future<Digest<T>>> futures) {
    List<T> values = new ArrayList<>();
    List<String> warned = new ArrayList<>();
    long customers = 0;
    for (Future<Digest<T>> future : futures) {
      Digest<T> digest = Futures.await(future);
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
  private record Part(Monitor whole, long before, int index, int cases) implements Monitor {
    @Override
    public void progress(long customers, double share) {
      whole.progress(before + customers, (index + share) / cases);
    }

    @Override
    public void warning(String message) {
      whole.warning(cases == 1 ? message : "case " + (index + 1) + " of " + cases + ": " + message);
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

  /** Passes on cancellation alone, for cases that run off the caller's thread. */
  private static final class Quiet implements Monitor {
    private final Monitor whole;
    volatile boolean abandoned;

    Quiet(Monitor whole) {
      this.whole = whole;
    }

    @Override
    public boolean cancelled() {
      return abandoned || whole.cancelled();
    }
  }
}
