package org.sojourn.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two shell launchers, in a miniature checkout with stand-ins for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void layOut() throws IOException {
    checkout = folder.resolve("a checkout");
    for (String module : List.of("sim-core", "sim-models", "validation", "sim-cli")) {
      Files.createDirectories(checkout.resolve(module + "/src/main"));
      Files.writeString(checkout.resolve(module + "/src/main/Source.java"), "");
      Files.writeString(checkout.resolve(module + "/pom.xml"), "");
    }
    Files.writeString(checkout.resolve("pom.xml"), "");
    for (String script : List.of("scripts/sojourn", "sim-cli/src/main/archive/bin/sojourn")) {
      Files.createDirectories(checkout.resolve(script).getParent());
      Files.copy(Invocation.ROOT.resolve(script), checkout.resolve(script), COPY_ATTRIBUTES);
    }
    Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/scripts/sojourn"));
    tool("mvn", "echo chatter; echo >>builds; echo jar >sim-cli/target/sojourn.jar");
    tool(
        "java",
        """
        for word; do case $word in
          --dry-run) exit ;;
          -XX:ArchiveClassesAtExit=*) echo chatter; echo classes >"${word#*=}"; exit ;;
        esac; done
        printf '%s\\n' "$@"; exit 3
        """);
  }

  @Test
  void itBuildsQuietlyOnceAndPassesOnArgumentsAndExitCode() throws Exception {
    for (int i = 0; i < 2; i++) {
      Invocation run = Child.finish(launch(Map.of())).exits(3);

      assertTrue(run.out().endsWith("/sojourn.jar\nrun\ntwo words\n*\n"), run.out());
      assertTrue(run.out().contains("-XX:SharedArchiveFile="), run.out());
      assertFalse(run.out().contains("chatter"), run.out());
      assertEquals("", run.err());
    }
    assertEquals(1, builds());
  }

  @Test
  void aChangedOrDeletedSourceMakesTheJarStale() throws Exception {
    Child.finish(launch(Map.of()));
    age();
    Files.writeString(checkout.resolve("validation/src/main/Source.java"), "changed");
    Child.finish(launch(Map.of()));
    age();
    Files.delete(checkout.resolve("sim-core/src/main/Source.java"));
    Child.finish(launch(Map.of()));

    assertEquals(3, builds());
  }

  @Test
  void theSparkProfileIsBuiltOnFirstUseAlone() throws Exception {
    Files.createDirectories(checkout.resolve("sim-spark/bundle/target"));
    Files.writeString(checkout.resolve("sim-spark/pom.xml"), "");
    Files.writeString(checkout.resolve("sim-spark/bundle/pom.xml"), "");
    tool(
        "mvn",
        """
        echo chatter; echo >>builds; echo jar >sim-cli/target/sojourn.jar
        case $* in *-Pspark*) echo jar >sim-spark/bundle/target/sojourn-spark.jar ;; esac
        """);
    Child.finish(launch(Map.of()));

    for (String flag : List.of("--spark", "--spark=local")) {
      Invocation run = Child.finish(launch(Map.of(), flag)).exits(3);

      assertTrue(run.out().contains("/sojourn-spark.jar\nrun\n"), run.out());
      assertEquals("", run.err());
    }
    assertTrue(Child.finish(launch(Map.of())).out().contains("/sojourn.jar\n"));
    assertEquals(2, builds());
  }

  @Test
  void twoAtOnceShareOneBuild() throws Exception {
    tool("mvn", "echo >>builds; echo half >sim-cli/target/sojourn.jar; sleep 0.3; touch built");
    tool("java", "test -e 'a checkout/built'");
    Process first = launch(Map.of());
    Process second = launch(Map.of());

    Child.finish(first).exits(0);
    Child.finish(second).exits(0);
    assertEquals(1, builds());
  }

  @Test
  void aBuildThatWasKilledIsDoneAgain() throws Exception {
    tool("mvn", "echo half >sim-cli/target/sojourn.jar; kill -9 $(readlink */target/*.lock)");
    Child.finish(launch(Map.of())).exits(137);
    tool("mvn", "echo >>builds; echo jar >sim-cli/target/sojourn.jar");

    Child.finish(launch(Map.of())).exits(3);
    assertEquals(1, builds());
  }

  @Test
  void aFailedBuildIsShownOnStandardError() throws Exception {
    tool("mvn", "echo no such symbol; exit 1");

    Invocation run = Child.finish(launch(Map.of())).exits(70);

    assertEquals("", run.out());
    assertTrue(run.err().contains("no such symbol"), run.err());
  }

  @Test
  void aCacheThatCannotBeWrittenIsDoneWithout() throws Exception {
    String underAFile = checkout.resolve("pom.xml/cache").toString();

    Invocation run = Child.finish(launch(Map.of("SOJOURN_CACHE", underAFile))).exits(3);

    assertFalse(run.out().contains("SharedArchiveFile"), run.out());
    assertEquals("", run.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "clas", "clashes\n"})
  void aDamagedArchiveIsMadeAgain(String damaged) throws Exception {
    Matcher option =
        Pattern.compile("SharedArchiveFile=(.*)").matcher(Child.finish(launch(Map.of())).out());
    assertTrue(option.find());
    Path archive = Files.writeString(Path.of(option.group(1)), damaged);

    assertTrue(Child.finish(launch(Map.of())).exits(3).out().contains(option.group()));
    assertEquals("classes\n", Files.readString(archive));
  }

  @Test
  void anOrdinaryStartRunsOneJvm() throws Exception {
    tool("java", "echo >>starts");
    Child.finish(launch(Map.of()));
    Files.delete(folder.resolve("starts"));

    Child.finish(launch(Map.of())).exits(0);
    assertEquals(1, Files.readAllLines(folder.resolve("starts")).size());
  }

  private Process launch(Map<String, String> environment, String... more) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("./link", "run", "two words", "*");
    builder.command().addAll(List.of(more));
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().keySet().removeIf(name -> name.matches("SOJOURN_CACHE|.*JAVA.*_OPT.*"));
    builder.environment().putAll(environment);
    return builder.directory(folder.toFile()).start();
  }

  private void tool(String name, String script) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
    assertTrue(Files.writeString(file, "#!/bin/sh\n" + script).toFile().setExecutable(true));
  }

  /** Moves everything into the past, so that the next change is newer on any file system. */
  private void age() throws IOException {
    FileTime past = FileTime.from(Instant.now().minusSeconds(60));
    try (Stream<Path> files = Files.walk(checkout)) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, past);
      }
    }
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }
}
