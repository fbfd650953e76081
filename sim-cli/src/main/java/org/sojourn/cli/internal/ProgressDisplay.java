package org.sojourn.cli.internal;

import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.simulation.ProgressMonitor;

/** Shows a long task's progress and warnings on standard error, and passes on Ctrl-C. */
public final class ProgressDisplay implements ProgressMonitor, AutoCloseable {
  /** A task that ends sooner than this shows no bar, and does not pay for loading one. */
  private static final double QUIET_SECONDS = 0.7;

  /** Fits 80 columns once the count of steps is taken out. */
  private static final int WIDTH = 88;

  private static final int STEPS = 1_000;

  private final Session session;
  private final String task;
  private final String unit;
  private final boolean visible;
  private @Nullable ProgressBar bar;
  private boolean closed;

  ProgressDisplay(Session session, String task, String unit, boolean visible) {
    this.session = session;
    this.task = task;
    this.unit = unit;
    this.visible = visible;
  }

  @Override
  public void progress(long count, double share) {
    if (!visible || session.seconds() < QUIET_SECONDS) {
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(STEPS)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    String detail = count > 0 ? NumberCells.count(count).text() + " " + unit : "";
    bar.stepTo((long) (STEPS * Math.min(1, Math.max(0, share)))).setExtraMessage(detail);
  }

  private synchronized void draw(String line) {
    if (!closed) {
      // The steps are only a scale, so their count is left out.
      session.status(line.replaceFirst(" +\\d+/" + STEPS, ""));
    }
  }

  @Override
  public void warning(String message) {
    session.warn(message);
  }

  @Override
  public boolean cancelled() {
    return session.isInterrupted();
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    if (bar != null) {
      bar.close();
    }
    session.status("");
  }
}
