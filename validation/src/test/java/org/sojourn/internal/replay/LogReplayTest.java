package org.sojourn.internal.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.Log;
import org.sojourn.Replay;
import org.sojourn.core.DataFile;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.internal.syntax.MetricSyntax;
import org.sojourn.simulation.Estimate;

class LogReplayTest {
  /** Busy over [0, 4], [10, 12] and from 20; with one server, [0, 6], [10, 12] and from 20. */
  private static final String WORKED = "0,3 1,3 10,2 20,5 21,1";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mean(busy_period)        | 3     | 4
          var(busy_period)         | 2     | 8
          moment(busy_period, 2)   | 10    | 20
          mean(idle_period)        | 7     | 6
          mean(busy_cycle)         | 10    | 10
          mean(served)             | 1.5   | 1.5
          pmf(peak, 2)             | 0.5   | 0.5
          mean(in_system)          | 9/21  | 11/21
          pmf(in_system, 0)        | 14/21 | 12/21
          quantile(in_system, 0.8) | 1     | 1
          mean(in_queue)           | 0     | 2/21
          mean(wait)               | 0     | 6/5
          cdf(wait, 0)             | 1     | 3/5
          survival(wait, 0)        | 0     | 2/5
          quantile(wait, 0.8)      | 0     | 2
          mean(queue_time)         | 0     | 6/5
          service_level(2)         | 1     | 4/5
          mean(sojourn)            | 14/5  | 4
          entries(0)               | 1     | 1
          entries(1)               | 1.5   | 1.5
          entries(2)               | 0.5   | 0.5
          renewals(10)             | 2     | 2
          empty(7)                 | 0.5   | 1
          throughput               | 3/21  | 3/21
          """)
  void measuresALogWorkedOnPaper(String metric, String unlimited, String oneServer)
      throws IOException {
    Replay replay = LogReplay.run(services(WORKED), 1, metrics(metric));
    assertEquals(fraction(unlimited), first(replay.logged().orElseThrow()), 1e-14);
    assertEquals(fraction(oneServer), first(replay.queued().orElseThrow()), 1e-14);
  }

  @Test
  void utilizationIsThatOfTheLimitedServers() throws IOException {
    Replay replay = LogReplay.run(services(WORKED), 1, metrics("utilization"));
    assertEquals(9.0 / 21, first(replay.queued().orElseThrow()), 1e-14);
  }

  @Test
  void timesAreInstantsUnlessTheyAreSaidToBeGaps() throws IOException {
    Log log = services("0,1 10,1 30,1");
    assertEquals(15, observed(log, "mean(busy_cycle)"));
    assertEquals(20, observed(log.withGaps(), "mean(busy_cycle)"));
  }

  @Test
  void theLastBusyPeriodIsLeftOut() throws IOException {
    assertEquals(1, observed(services("0,1 10,99"), "mean(busy_period)"));
    Replay.Observation only =
        LogReplay.run(services("0,5 1,1"), Node.INFINITE, List.of()).logged().orElseThrow();
    assertEquals(0, only.cycles());
    assertTrue(only.estimates().get(0).value().isEmpty());
    assertTrue(only.estimates().get(0).note().orElseThrow().contains("no complete cycle"));
  }

  @Test
  void unsortedRowsAreSortedAndEqualArrivalsKeepTheirOrder() throws IOException {
    Replay replay = LogReplay.run(services("9,1 0,5 0,1 20,1"), 1, metrics("mean(wait)"));
    assertEquals(5.0 / 4, first(replay.queued().orElseThrow()));
    assertTrue(replay.notes().get(0).contains("sorted"));
  }

  @Test
  void departuresComeFirstEvenWhenOnlyRoundingSeparatesThem() throws IOException {
    Log log = services("0.1,0.2 0.3,0 0.3,0.1 0.4,0.2 0.6,1");
    assertEquals(1, observed(log, "mean(served)"));
    assertEquals(0.5, observed(log, "cdf(busy_period, 0.1)"));
    assertEquals(0, LogReplay.run(log, 1, List.of()).queued().orElseThrow().longestWait());
  }

  @Test
  void departuresAndOtherUnitsGiveTheSameResults() throws IOException {
    Log departures = Log.ofDepartures(file("0,3 1,4 10,12 20,25 21,22"), "a", "b");
    assertEquals(3, observed(departures, "mean(busy_period)"));
    Log millis = services("0,3000 1,3000 10,2000 20,5000").withServiceUnit(ChronoUnit.MILLIS);
    assertEquals(3, observed(millis, "mean(busy_period)"));
  }

  @Test
  void aDepartureBeforeItsArrivalIsRefusedWithItsRow() throws IOException {
    Log log = Log.ofDepartures(file("5,6 0,1 3,2"), "a", "b");
    String message = assertThrows(InputException.class, () -> observed(log, "loss")).getMessage();
    assertTrue(message.contains("log.csv:4: the departure"), message);
  }

  @ParameterizedTest
  @CsvSource({"'3,1'", "'3,1 3,2'", "'1,0 2,0'"})
  void degenerateLogsStillReplay(String rows) throws IOException {
    Replay replay = LogReplay.run(services(rows), 1, List.of());
    assertTrue(replay.arrivals().poisson().isEmpty());
    for (Estimate estimate : replay.queued().orElseThrow().estimates()) {
      assertTrue(
          estimate.value().isPresent()
              ? Double.isFinite(estimate.value().getAsDouble())
              : estimate.note().isPresent());
    }
  }

  /** Two half-widths are about four standard errors. */
  @Test
  void aPoissonLogMatchesTheory() throws IOException {
    DoubleSupplier unit = Distributions.exponentialWithMean(1).variates(1);
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < 20_000; i++) {
      rows.append(unit.getAsDouble()).append(',').append(unit.getAsDouble()).append(' ');
    }
    List<Metric> metrics =
        metrics("mean(wait)", "mean(busy_period)", "mean(served)", "mean(in_system)");
    Replay replay = LogReplay.run(services(rows.toString()).withGaps(), 2, metrics);
    double rate = replay.arrivals().rate().orElseThrow();
    double load = replay.load().orElseThrow();
    double[] closedForms = {0, Math.expm1(load) / rate, Math.exp(load), load};
    for (int i = 1; i < metrics.size(); i++) {
      assertEquals(closedForms[i], replay.predictions().get(i).value().value(), 1e-9);
      assertNear(closedForms[i], replay.logged().orElseThrow().estimates().get(i));
    }
    assertNear(1.0 / 3, replay.queued().orElseThrow().estimates().get(0)); // Erlang's C formula.
  }

  /** M/M/1 takes about 200 customers to forget its state at load 0.9, and 8 at load 0.5. */
  @Test
  void aLogIsJudgedAsARunIs() throws IOException {
    int unwarned = 0;
    int held = 0;
    for (int seed = 0; seed < 100; seed++) {
      Estimate wait = meanWait(0.5, seed);
      if (wait.interval().isPresent() && wait.note().isEmpty()) {
        unwarned++;
        held += wait.interval().get().contains(1) ? 1 : 0;
      }
    }
    assertTrue(unwarned >= 80, unwarned + " had no warning");
    assertEquals(0.95 * unwarned, held, 3 * Math.sqrt(0.95 * 0.05 * unwarned));
    for (int seed = 0; seed < 10; seed++) {
      Estimate wait = meanWait(0.9, seed);
      assertTrue(
          wait.interval().isEmpty() || wait.note().orElseThrow().contains("log is too short"));
    }
  }

  private Estimate meanWait(double load, int seed) throws IOException {
    DoubleSupplier unit = Distributions.exponentialWithMean(1).variates(seed);
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < 5_000; i++) {
      rows.append(unit.getAsDouble() / load).append(',').append(unit.getAsDouble()).append(' ');
    }
    Replay replay = LogReplay.run(services(rows.toString()).withGaps(), 1, metrics("mean(wait)"));
    return replay.queued().orElseThrow().estimates().get(0);
  }

  private static void assertNear(double expected, Estimate estimate) {
    assertEquals(
        expected,
        estimate.value().orElseThrow(),
        2 * estimate.interval().orElseThrow().halfWidth());
  }

  private static double observed(Log log, String metric) {
    return first(LogReplay.run(log, Node.INFINITE, metrics(metric)).logged().orElseThrow());
  }

  private static double first(Replay.Observation observation) {
    return observation.estimates().get(0).value().orElseThrow();
  }

  private static List<Metric> metrics(String... texts) {
    return Stream.of(texts).map(text -> MetricSyntax.parse(text, Map.of())).toList();
  }

  private static double fraction(String text) {
    return Stream.of(text.split("/")).map(Double::valueOf).reduce((a, b) -> a / b).orElseThrow();
  }

  private Log services(String rows) throws IOException {
    return Log.ofServices(file(rows), "a", "b");
  }

  private DataFile file(String rows) throws IOException {
    return DataFile.of(
        Files.writeString(folder.resolve("log.csv"), "a,b\n" + rows.replace(' ', '\n')));
  }
}
