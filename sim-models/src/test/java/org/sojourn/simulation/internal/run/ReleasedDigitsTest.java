package org.sojourn.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.core.InputException;
import org.sojourn.model.Syntax;
import org.sojourn.simulation.Engine;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.estimate.MetricEstimate;

/** Seeded runs, fresh or resumed, give the digits that each release's jar printed. */
class ReleasedDigitsTest {
  /** Math.exp and Math.log may round differently on a processor unlike the recording's. */
  private static final double ROUNDING = System.getProperty("os.arch").equals("amd64") ? 0 : 1e-9;

  /** A row of a release's {@code runs.txt}. */
  record Recorded(Path release, List<String> row) {
    Path file(String extension) {
      return release.resolve("runs").resolve(row.get(0) + extension);
    }

    String saved() {
      return row.get(1);
    }

    long length() {
      return Long.parseLong(row.get(2));
    }

    RunOptions options(long customers) {
      return Runs.customers(customers)
          .withEngine(Engine.valueOf(row.get(3).toUpperCase(Locale.ROOT)));
    }

    Outcome run(RunOptions options) {
      return Runs.run(
          Syntax.readModel(release.resolve("models").resolve(row.get(4))),
          options,
          row.stream().skip(5).toArray(String[]::new));
    }

    @Override
    public String toString() {
      return release.getFileName() + " " + row.get(0);
    }
  }

  static List<Recorded> runs() throws IOException {
    List<Recorded> runs = new ArrayList<>();
    try (Stream<Path> folders = Files.list(Path.of("..", "compatibility"))) {
      for (Path release : folders.filter(Files::isDirectory).sorted().toList()) {
        Files.readAllLines(release.resolve("runs.txt")).stream()
            .filter(line -> !line.startsWith("#"))
            .forEach(line -> runs.add(new Recorded(release, List.of(line.split(" +")))));
      }
    }
    return runs;
  }

  static Stream<Recorded> savedRuns() throws IOException {
    return runs().stream().filter(run -> !run.saved().equals("-"));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aFreshRunGivesTheReleasedDigits(Recorded run) throws IOException {
    assertDigits(run.file(".fresh"), run.run(run.options(run.length())));
  }

  @ParameterizedTest
  @MethodSource("savedRuns")
  void aCheckpointExtendsToTheReleasedDigits(Recorded run, @TempDir Path folder)
      throws IOException {
    Path copy = Files.copy(run.file(".checkpoint"), folder.resolve("copy"));
    assertThrows(
        InputException.class,
        () -> run.run(run.options(Long.parseLong(run.saved()) / 2).withCheckpoint(copy)),
        "the stored progress was not read");
    assertDigits(run.file(".resumed"), run.run(run.options(run.length()).withCheckpoint(copy)));
  }

  private static void assertDigits(Path file, Outcome outcome) throws IOException {
    List<Double> found =
        new ArrayList<>(List.of((double) outcome.customers(), (double) outcome.cycles()));
    for (MetricEstimate reading : outcome.readings()) {
      Estimate estimate = reading.estimate(0.95);
      found.add(estimate.value().orElse(Double.NaN));
      found.add(estimate.interval().map(Interval::low).orElse(Double.NaN));
      found.add(estimate.interval().map(Interval::high).orElse(Double.NaN));
    }
    List<String> lines = Files.readAllLines(file);
    assertEquals(lines.size(), found.size());
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      double released = Double.parseDouble(line.substring(line.indexOf(' ')));
      assertEquals(released, found.get(i), ROUNDING * Math.abs(released), file + " " + line);
    }
  }
}
