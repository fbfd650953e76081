package org.sojourn.internal.claim;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.sojourn.ClaimReport;
import org.sojourn.ClaimResult;
import org.sojourn.internal.claim.evaluation.Claim;
import org.sojourn.internal.claim.reading.ClaimFile;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.ProgressMonitor;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;

/** Checks claim files. The findings depend on the files and the seed alone. */
public final class Checker {
  /** Half the promised 0.1%: the other half allows for intervals being approximate. */
  private static final double RISK_PER_FILE = 0.0005;

  /** Room for the deepest recursion that an evaluation allows. */
  private static final long STACK_BYTES = 128L << 20;

  /**
   * How to check.
   *
   * @param curves whether to trace each claim's sides for a chart
   * @param rareBudget the most customers for a second opinion by a rare-event estimator; 0 for none
   */
  public record Options(long seed, int threads, boolean curves, long rareBudget) {
    /** Allows enough for the busy period of M/M/∞ at load 100, which takes a second or two. */
    public Options(long seed, int threads, boolean curves) {
      this(seed, threads, curves, 100_000_000);
    }

    /** Returns the seed and threads of a run, and no curves. */
    public static Options defaults() {
      RunOptions run = RunOptions.of(Precision.relative(0.01));
      return new Options(run.seed(), run.threads(), false);
    }
  }

  /** A claim's result, with its curve if one was asked for and can be drawn. */
  public record Finding(ClaimResult result, Optional<ClaimChart> curve) {}

  /** The findings on one file. */
  public record Findings(Path file, String title, List<Finding> claims) {
    /** Returns the findings without their curves. */
    public ClaimReport report() {
      return new ClaimReport(file, title, claims.stream().map(Finding::result).toList());
    }
  }

  private Checker() {}

  /** Checks one file with the default options. */
  public static ClaimReport check(Path file) {
    return check(List.of(file), Options.defaults(), Monitor.NONE).get(0).report();
  }

  /**
   * Reads every file, then checks every claim. The monitor's count is of claims done; if it
   * cancels, the rest are undecided.
   */
  public static List<Findings> check(List<Path> paths, Options options, ProgressMonitor monitor) {
    List<ClaimFile> files = paths.stream().map(ClaimFile::read).toList();
    AtomicBoolean ended = new AtomicBoolean();
    BooleanSupplier cancelled = () -> ended.get() || monitor.cancelled();
    ExecutorService pool = Executors.newFixedThreadPool(options.threads(), Checker::worker);
    try {
      List<CompletableFuture<Finding>> pending = new ArrayList<>();
      for (ClaimFile file : files) {
        double risk = RISK_PER_FILE / file.claims().size();
        for (Claim claim : file.claims()) {
          pending.add(
              CompletableFuture.supplyAsync(
                  () -> new ClaimCheck(claim, options, risk, cancelled).run(), pool));
        }
      }
      List<Findings> all = new ArrayList<>();
      int done = 0;
      for (ClaimFile file : files) {
        List<Finding> findings = new ArrayList<>();
        while (findings.size() < file.claims().size()) {
          findings.add(pending.get(done++).join());
          monitor.progress(done, (double) done / pending.size());
        }
        all.add(new Findings(file.path(), file.title(), findings));
      }
      return all;
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      ended.set(true);
      pool.shutdownNow();
    }
  }

  private static Thread worker(Runnable work) {
    Thread thread = new Thread(null, work, "sojourn-check", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
