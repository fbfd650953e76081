package org.sojourn.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressDisplayTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private static Session session(ConsoleStream err) {
    ConsoleStream out = ConsoleStream.of(OutputStream.nullOutputStream());
    return new Session(List.of(), out, err, new Interruption());
  }

  @Test
  @Timeout(60)
  void aTerminalShowsABarAndIsLeftClean() throws InterruptedException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ProgressDisplay unseen =
            session(ConsoleStream.of(file)).progress("Simulating", "customers");
        ProgressDisplay seen =
            session(ConsoleStream.terminal(err)).progress("Simulating", "customers")) {
      while (!err.toString(UTF_8).matches("(?s).*Simulating +50%.*2,000,000 customers.*")) {
        unseen.progress(2_000_000, 0.5);
        seen.progress(2_000_000, 0.5);
        Thread.sleep(20);
      }
    }

    assertTrue(err.toString(UTF_8).matches("[^\n]*\r +\r"), err.toString(UTF_8));
    assertEquals("", file.toString(UTF_8));
  }

  @Test
  void aWarningIsGivenOnce() {
    try (ProgressDisplay progress =
        session(ConsoleStream.of(err)).progress("Simulating", "customers")) {
      progress.warning("too short");
      progress.warning("too short");
    }

    assertEquals("warning: too short\n", err.toString(UTF_8));
  }
}
