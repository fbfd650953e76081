package org.sojourn.internal.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.ApproximateValue;
import org.sojourn.ExactValue;
import org.sojourn.Log;
import org.sojourn.Replay;
import org.sojourn.Sojourn;
import org.sojourn.core.DataFile;
import org.sojourn.core.Distributions;
import org.sojourn.internal.log.SyntheticLog;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;

class LoggedWaitsTest {
  /** One server. The third hangs up at 5, and the queue holds 1, 2, 1, 2, 1 from time 1 to 8. */
  private static final String WORKED =
      """
      at,began,ended,wait,talk,outcome
      0,0,4,0,4,ok
      1,4,8,3,4,ok
      4.5,8,10,3.5,2,ok
      2,,5,3,,Hang
      20,20,21,0,1,ok
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mean(wait)          | 6.5  | 4
          mean(queue_time)    | 9.5  | 5
          mean(service)       | 11   | 4
          mean(sojourn)       | 17.5 | 4
          quantile(wait, 0.7) | 3    | 1
          service_level(3)    | 3    | 5
          abandonment         | 1    | 5
          mean(in_queue)      | 9.5  | 20
          pmf(in_queue, 2)    | 2.5  | 20
          mean(in_system)     | 19.5 | 20
          mean(served)        | 3    | 1
          throughput          | 3    | 20
          """)
  void everyWayToLogAWaitGivesTheSameFigures(String metric, double sum, double count)
      throws IOException {
    DataFile file = DataFile.of(Files.writeString(folder.resolve("log.csv"), WORKED));
    for (Log log :
        List.of(
            Log.ofDepartures(file, "at", "ended").withStart("began").withAbandoned("began", ""),
            Log.ofDepartures(file, "at", "ended").withWait("wait").withAbandoned("outcome", "hang"),
            Log.ofServices(file, "at", "talk").withWait("wait").withAbandoned("talk", ""))) {
      Replay replay = Sojourn.replay(log, 1, metrics(metric));
      assertEquals(sum / count, value(replay.logged(), 0), 1e-14);
      assertEquals(sum / count, value(replay.queued(), 0), 1e-14);
    }
  }

  /** The log's seconds are rounded, so a caller may now and then be reached a second too late. */
  @Test
  void aLogReplaysToItselfAndPredictsAnotherStaffing() throws IOException {
    SyntheticLog.Kind kind =
        new SyntheticLog.Kind(
            "", Distributions.exponentialWithMean(600), Distributions.exponentialWithMean(600));
    Log log = SyntheticLog.steady(24, 4, kind).write(folder.resolve("log.csv"), 20, day -> 1, 1);
    List<Metric> metrics = metrics("abandonment", "mean(in_system)");
    Replay same = Sojourn.replay(log, 4, metrics);
    assertEquals(value(same.logged(), 0), value(same.queued(), 0), 0.002);

    // With patience as long as service, the number present is Poisson with mean 4 at any staffing.
    // Those beyond two servers abandon: E(N − 2)⁺/4. Its standard error here is about 0.007.
    double abandonment = (2 + 6 * Math.exp(-4)) / 4;
    Replay fewer = Sojourn.replay(log, 2, metrics);
    assertEquals(abandonment, value(fewer.queued(), 0), 0.025);
    assertEquals(4, value(fewer.queued(), 1), 0.25);
    Replay.Prediction theory = fewer.queuePredictions().get(0);
    assertEquals(ExactValue.Status.UNKNOWN, theory.value().status());
    assertEquals(abandonment, theory.approximation().orElseThrow().value(), 0.025);
  }

  /** The rate is 0.2, and the services have the mean 3 and the second moment 10. */
  @Test
  void theoryIsExactForOneServerAndLabelledForMore() throws IOException {
    Path file = Files.writeString(folder.resolve("log.csv"), "at,took\n0,2\n4,4\n11,4\n15,2\n");
    Log log = Log.ofServices(DataFile.of(file), "at", "took");
    List<Metric> metrics = metrics("mean(wait)", "survival(wait, 1)");
    assertEquals(
        2.5, Sojourn.replay(log, 1, metrics).queuePredictions().get(0).value().value(), 1e-12);

    double delayed = 2 * 0.3 * 0.3 / 1.3; // Erlang's C formula for two servers.
    double mean = 10.0 / 18 * 3 / (2 - 0.6);
    List<Replay.Prediction> two = Sojourn.replay(log, 2, metrics).queuePredictions();
    assertEquals(delayed * mean, two.get(0).approximation().orElseThrow().value(), 1e-12);
    ApproximateValue tail = two.get(1).approximation().orElseThrow();
    assertEquals(delayed * Math.exp(-1 / mean), tail.value(), 1e-9);
    assertTrue(tail.method().contains("approximation"));
  }

  @Property(seed = "1", tries = 30)
  void theQueueAgreesWithCountingTickByTick(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int[] waiting = new int[200];
    IntSummaryStatistics arrivals = new IntSummaryStatistics();
    StringBuilder rows = new StringBuilder("at,began\n");
    for (int i = 0; i < 30; i++) {
      int arrival = random.nextInt(100);
      int start = arrival + random.nextInt(12);
      IntStream.range(arrival, start).forEach(tick -> waiting[tick]++);
      arrivals.accept(arrival);
      rows.append(arrival / 10.0).append(',').append(start / 10.0).append('\n');
    }
    Path file = Files.createTempFile("log", ".csv");
    try {
      Log log = Log.ofArrivals(DataFile.of(Files.writeString(file, rows)), "at").withStart("began");
      assertEquals(
          Arrays.stream(waiting, arrivals.getMin(), arrivals.getMax()).average().orElseThrow(),
          value(Sojourn.replay(log, Node.INFINITE, metrics("mean(in_queue)")).logged(), 0),
          1e-12);
    } finally {
      Files.delete(file);
    }
  }

  private static double value(Optional<Replay.Observation> observation, int index) {
    return observation.orElseThrow().estimates().get(index).value().orElseThrow();
  }

  private static List<Metric> metrics(String... texts) {
    return Stream.of(texts).map(Syntax::parseMetric).toList();
  }
}
