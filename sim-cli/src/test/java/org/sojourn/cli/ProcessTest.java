package org.sojourn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What only a whole process shows: signals, locales and the end of memory. */
@EnabledOnOs(OS.LINUX)
class ProcessTest {
  private static ProcessBuilder sojourn(String options, String line) {
    return Child.java(
        Invocation.words(String.join(" ", Child.BRIEF, options, Main.class.getName(), line)));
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
  void aClosedPipeIsSilentInSpanishButAFullDiskIsNot() throws Exception {
    ProcessBuilder builder = sojourn("", "solve M/M/1 --load 0.5");
    builder.environment().putAll(Map.of("LC_ALL", "C.UTF-8", "LANGUAGE", "es"));
    Invocation full = Child.finish(builder.redirectOutput(new File("/dev/full")).start());
    full.isRefused("cannot write the results");
    assumeTrue(full.err().contains("espacio"), "needs the C library's Spanish messages");

    // The shell waits for its input to end, so the pipe is closed before anything is written.
    builder.command().addAll(0, List.of("sh", "-c", "read -r line; exec \"$@\"", "sh"));
    Process process = builder.redirectOutput(ProcessBuilder.Redirect.PIPE).start();
    process.getInputStream().close();
    process.getOutputStream().close();

    assertEquals("", new String(process.getErrorStream().readAllBytes(), UTF_8));
    assertEquals(0, process.waitFor());
  }

  @Test
  void theEndOfMemoryGetsOneMessage() throws Exception {
    Invocation run =
        Child.finish(sojourn("-Xmx16m", "run M/M/1 --load 0.5 --repeat 1e6 --cycles 1").start());

    run.isRefused("out of memory", "JAVA_OPTS=-Xmx");
  }
}
