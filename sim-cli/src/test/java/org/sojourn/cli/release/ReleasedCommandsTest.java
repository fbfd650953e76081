package org.sojourn.cli.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.model.Syntax;

/** Scripts and files written for a release still work. */
class ReleasedCommandsTest {
  /** Math.exp and Math.log may round differently on a processor unlike the recording's. */
  private static final double ROUNDING = System.getProperty("os.arch").equals("amd64") ? 0 : 1e-9;

  static Stream<Release.Command> commands() {
    return Release.all().stream().flatMap(release -> release.commands().stream());
  }

  static Stream<Release.Run> runs() {
    return Release.all().stream().flatMap(release -> release.commandRuns().stream());
  }

  static Stream<Release.Run> savedRuns() {
    return runs().filter(Release.Run::hasCheckpoint);
  }

  static Stream<Path> models() {
    return Release.all().stream()
        .flatMap(release -> Release.list(release.file("models")).stream())
        .filter(file -> !file.toString().endsWith(".csv"));
  }

  @ParameterizedTest
  @MethodSource("org.sojourn.cli.release.Release#all")
  void everyCommandAndOptionRemains(Release release) {
    assertNoneIsGone(release.file("options.txt"), Printed.options());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyJsonKeyRemains(Release.Command command) throws IOException {
    assertNoneIsGone(command.keys(), Printed.keys(command.words()));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aFreshRunGivesTheReleasedDigits(Release.Run run) throws IOException {
    assertDigits(run.fresh(), Printed.digits(run.command(run.length())));
  }

  @ParameterizedTest
  @MethodSource("savedRuns")
  void aCheckpointExtendsToTheReleasedDigits(Release.Run run, @TempDir Path folder)
      throws IOException {
    String copy = Files.copy(run.checkpoint(), folder.resolve("copy")).toString();
    String passed = Long.toString(Long.parseLong(run.saved()) / 2);
    assertThrows(
        IllegalStateException.class,
        () -> Printed.output(run.command(passed, "--checkpoint", copy)),
        "the stored progress was not read");
    assertDigits(run.resumed(), Printed.digits(run.command(run.length(), "--checkpoint", copy)));
  }

  @ParameterizedTest
  @MethodSource("models")
  void aModelFileOpens(Path file) {
    assertFalse(Syntax.readModel(file).nodes().isEmpty());
  }

  private static void assertNoneIsGone(Path released, Set<String> present) {
    List<String> lines = Release.lines(released);
    assertFalse(lines.isEmpty());
    assertEquals(List.of(), lines.stream().filter(line -> !present.contains(line)).toList());
  }

  private static void assertDigits(Path file, Map<String, String> present) {
    List<String> lines = Release.lines(file);
    assertEquals(lines.size(), present.size());
    for (String line : lines) {
      String path = line.substring(0, line.indexOf(' '));
      double released = Double.parseDouble(line.substring(path.length()));
      String text = present.getOrDefault(path, "null");
      double found = text.equals("null") ? Double.NaN : Double.parseDouble(text);
      assertEquals(released, found, ROUNDING * Math.abs(released), file + " " + path);
    }
  }
}
