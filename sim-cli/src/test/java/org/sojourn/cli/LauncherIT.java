package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The POSIX launcher with the packaged jar and a real JVM. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private static final String LINE = "run M/M/1 --load 0.5 --customers 1e4 --format json";

  @TempDir Path cache;

  @Test
  void aTruncatedArchiveIsMadeAgain() throws Exception {
    String expected = Invocation.sojourn(LINE).out();
    assertEquals(expected, launch(Map.of()).exits(0).out());
    Path archive;
    try (Stream<Path> files = Files.list(cache)) {
      archive = files.filter(file -> file.toString().endsWith(".jsa")).findFirst().orElseThrow();
    }
    byte[] whole = Files.readAllBytes(archive);
    assumeTrue(whole.length > 0, "this JDK makes no class-data archive");
    Files.delete(archive);
    Files.write(archive, Arrays.copyOf(whole, whole.length / 2));

    assertEquals(expected, launch(Map.of("JAVA_OPTS", "-Xmx200m")).exits(0).out());
    assertTrue(Files.size(archive) > whole.length / 2);
    launch(Map.of("JAVA_OPTS", "-Xmx8gb")).exits(70);
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_OPTS, -Xmx8gb, -Xmx8gb",
    "JAVA_OPTS, -Xmx1k, Too small maximum heap",
    "JAVA_OPTS, 8g, 8g",
    "JAVA_TOOL_OPTIONS, -XX:+NoSuchOption, NoSuchOption",
    "JDK_JAVA_OPTIONS, --no-such-option, --no-such-option",
    "SOJOURN_JAR, pom.xml, corrupt jarfile"
  })
  void aJvmThatCannotStartIsNoDisagreement(String variable, String value, String cause)
      throws Exception {
    Invocation run = launch(Map.of(variable, value)).exits(70);

    assertEquals("", run.out());
    assertTrue(run.err().contains(cause) && run.err().contains("sojourn: "), run.err());
    assertEquals(0, cache.toFile().list().length, "the failure must not be cached");
  }

  private Invocation launch(Map<String, String> environment) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(Invocation.words("sh src/main/archive/bin/sojourn " + LINE));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("SOJOURN_JAR", "target/sojourn.jar");
    builder.environment().put("SOJOURN_CACHE", cache.toString());
    builder.environment().putAll(environment);
    return Child.finish(builder.start());
  }
}
