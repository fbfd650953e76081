package org.sojourn.cli.internal;

import java.util.List;
import java.util.function.BiConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.sojourn.cli.internal.output.Digits;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.internal.request.Monitor;

/** Shows a long task's progress and warnings on standard error, and passes on Ctrl-C. */
public final class ProgressDisplay implements Monitor, AutoCloseable {
  /** A task that ends sooner than this shows no bar, and does not pay for loading one. */
  private static final double QUIET_SECONDS = 0.7;

  /** Fits 80 columns once the count of steps is taken out. */
  private static final int WIDTH = 88;

  private static final int STEPS = 1_000;

  private final Session session;
  private final String task;
  private final boolean visible;
  private @Nullable BiConsumer<Long, List<Estimate>> snapshots;
  private @Nullable ProgressBar bar;
  private boolean closed;
  private List<Integer> places = List.of();
  private int points;

  ProgressDisplay(Session session, String task, boolean visible) {
    this.session = session;
    this.task = task;
    this.visible = visible;
  }

  /** Passes the run's snapshots, each with its count of customers, to the receiver. */
  public void sendSnapshotsTo(BiConsumer<Long, List<Estimate>> receiver) {
    snapshots = receiver;
  }

  /** Numbers the cases in warnings by their places, from 0, in a sweep that skips some points. */
  public void numberCases(List<Integer> places, int points) {
    this.places = List.copyOf(places);
    this.points = points;
  }

  /** Shows the share done, with a few words such as "12 of 80 claims". */
  public void show(double share, String detail) {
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
    bar.stepTo((long) (STEPS * Math.min(1, Math.max(0, share)))).setExtraMessage(detail);
  }

  private synchronized void draw(String line) {
    if (!closed) {
      // The steps are only a scale, so their count is left out.
      session.status(line.replaceFirst(" +\\d+/" + STEPS, ""));
    }
  }

  @Override
  public void progress(long customers, double share) {
    if (visible) {
      show(share, customers > 0 ? Digits.count(customers).text() + " customers" : "");
    }
  }

  @Override
  public void warning(String message) {
    session.warn(message);
  }

  @Override
  public void warning(int index, int cases, String message) {
    if (places.isEmpty()) {
      Monitor.super.warning(index, cases, message);
    } else {
      Monitor.super.warning(places.get(index), points, message);
    }
  }

  @Override
  public boolean wantsSnapshots() {
    return snapshots != null;
  }

  @Override
  public void snapshot(long customers, List<Estimate> estimates) {
    if (snapshots != null) {
      snapshots.accept(customers, estimates);
    }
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
