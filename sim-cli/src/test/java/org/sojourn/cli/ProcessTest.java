package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What only a whole process shows: signals, locales and the end of memory. */
@EnabledOnOs(OS.LINUX)
class ProcessTest {
  private static ProcessBuilder sojourn(String options, String line) {
    return Child.java(Invocation.words(options + " " + Main.class.getName() + " " + line));
  }

  /** The JVM treats termination as it does Ctrl-C, which a background job would ignore. */
  @Test
  void aSignalPrintsTheResultsSoFar() throws Exception {
    String line =
        "run M/G/inf --load 1 --service pareto(shape=1.5,min=1) --customers 1e12 --format json";
    Process process = sojourn("", line).start();
    try {
      // The warning of an infinite variance comes as the run begins.
      assertEquals(
          (int) 'w',
          assertTimeoutPreemptively(Duration.ofMinutes(1), () -> process.getErrorStream().read()));
    } finally {
      process.toHandle().destroy();
    }

    JsonNode json = Child.finish(process).exits(3).json();

    assertTrue(json.get("partial").booleanValue());
    assertEquals("interrupted", json.at("/cases/0/completion").textValue());
  }

  @Test
  void theCLocaleAndDecimalCommasChangeNothing() throws Exception {
    // The shell makes the bytes of ∞, which this JVM's own locale may be unable to pass on.
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "exec \"$@\" $(printf 'M/M/\\342\\210\\236')", "sh"));
    command.addAll(sojourn("-Duser.language=de", "solve --load 0.5").command());
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("LC_ALL", "C");

    assertEquals(Invocation.sojourn("solve M/M/inf --load 0.5"), Child.finish(builder.start()));
  }

  @Test
  void theEndOfMemoryGetsOneMessage() throws Exception {
    Invocation run =
        Child.finish(sojourn("-Xmx16m", "run M/M/1 --load 0.5 --repeat 1e6 --cycles 1").start());

    run.isRefused("out of memory", "JAVA_OPTS=-Xmx");
  }
}
