package org.sojourn.cli.internal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Ctrl-C, turned into a request to stop and print the results so far. */
public final class Interruption {
  /** The JVM ignores a second Ctrl-C, so a command that does not stop must not hold it for long. */
  private static final int GRACE_SECONDS = 10;

  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean requested;
  private volatile boolean watched;
  private volatile ExitCode code = ExitCode.PARTIAL;

  /** Returns the interruption that this process's Ctrl-C and termination signals request. */
  public static Interruption ofProcess() {
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(new Thread(interruption::holdExit, "sojourn-interrupt"));
    return interruption;
  }

  public void request() {
    requested = true;
  }

  public boolean isRequested() {
    return requested;
  }

  /** Says that the command polls for a request. Until then, Ctrl-C ends the process at once. */
  void watch() {
    watched = true;
  }

  /** Says that everything has been written. */
  public void finish(ExitCode result) {
    code = result;
    finished.countDown();
  }

  private void holdExit() {
    if (!watched || finished.getCount() == 0) {
      return;
    }
    request();
    try {
      if (finished.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        // Only halting can replace the signal's exit code.
        Runtime.getRuntime().halt(code.number());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
