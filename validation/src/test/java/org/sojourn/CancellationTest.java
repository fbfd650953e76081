package org.sojourn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.ModelSettings;
import org.sojourn.model.Syntax;
import org.sojourn.model.Variable;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.ProgressMonitor;
import org.sojourn.simulation.RunOptions;

@Timeout(60)
class CancellationTest {
  private static final Model QUEUE = Syntax.parseModel("M/D/3", ModelSettings.none().withLoad(0.5));
  private static final RunOptions ENDLESS = RunOptions.of(Precision.customers(1_000_000_000_000L));
  private static final List<Metric> WAIT = List.of(Metric.mean(Variable.WAIT));

  /** Cancels once it has been told anything, or from the start. */
  private static final class Impatient implements ProgressMonitor {
    final List<String> warnings = new ArrayList<>();
    long count;
    double share;
    volatile boolean told;

    static Impatient cancelledAlready() {
      Impatient monitor = new Impatient();
      monitor.told = true;
      return monitor;
    }

    @Override
    public void progress(long count, double share) {
      this.count = count;
      this.share = share;
      told = true;
    }

    @Override
    public void warning(String message) {
      warnings.add(message);
      told = true;
    }

    @Override
    public boolean cancelled() {
      return told;
    }
  }

  @Test
  void aRunReportsItsProgressAndReturnsItsResultsSoFar() {
    Impatient monitor = new Impatient();
    Report report = Sojourn.validate(QUEUE, ENDLESS.withMonitor(monitor), WAIT);
    assertEquals(Completion.INTERRUPTED, report.completion());
    assertTrue(monitor.count > 0 && monitor.count <= report.customers());
    assertEquals((double) monitor.count / 1e12, monitor.share, 1e-15);
    assertTrue(report.results().get(0).estimate().value().isPresent());
  }

  @Test
  void aWarningComesBeforeAnythingIsSimulated() {
    Impatient monitor = new Impatient();
    Model heavy = Syntax.parseModel("M/M/1", ModelSettings.none().withLoad(0.9999999));
    Sojourn.validate(heavy, ENDLESS.withMonitor(monitor), WAIT);
    assertTrue(monitor.warnings.get(0).contains("too short"), monitor.warnings.toString());
    assertEquals(0, monitor.count);
  }

  @Test
  void repeatsEndWithTheFirstThatWasInterrupted() {
    Repeats repeats =
        Sojourn.repeat(QUEUE, ENDLESS.withMonitor(Impatient.cancelledAlready()), WAIT, 50);
    assertEquals(
        List.of(Completion.INTERRUPTED),
        repeats.reports().stream().map(Report::completion).toList());
  }

  @Test
  void aPlanIsWholeOrNotGiven() {
    RunOptions options = ENDLESS.withMonitor(Impatient.cancelledAlready());
    assertThrows(CancellationException.class, () -> Sojourn.plan(QUEUE, options, WAIT));
  }

  @Test
  void anInterruptCancelsTooAndIsKept() {
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> Sojourn.plan(QUEUE, ENDLESS, WAIT));
      assertEquals(Completion.INTERRUPTED, Sojourn.validate(QUEUE, ENDLESS, WAIT).completion());
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void aCancelledClaimIsUndecided() {
    ClaimReport report =
        Sojourn.check(Path.of("../examples/claims.yaml"), Impatient.cancelledAlready());
    assertEquals(
        List.of(ClaimVerdict.UNDECIDED),
        report.claims().stream().map(ClaimResult::verdict).distinct().toList());
  }
}
