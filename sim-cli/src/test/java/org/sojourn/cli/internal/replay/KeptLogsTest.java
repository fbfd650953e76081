package org.sojourn.cli.internal.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.cli.Invocation;
import org.sojourn.core.Distributions;

/** Logs as people keep them: with waits, hang-ups, closed hours or counts. */
class KeptLogsTest {
  private static final String STOPWATCH =
      "arrived,started,ended / 09:00:00,09:00:00,09:02:00 / 09:01:00,09:02:00,09:04:00"
          + " / 09:02:00,09:04:00,09:06:00 / 09:10:00,09:10:00,09:12:00";
  private static final LocalDateTime MONDAY = LocalDateTime.of(2024, 3, 4, 0, 0);

  @TempDir Path folder;

  @Test
  void aWaitIsObservedOnlyWhereTheLogHasIt() throws IOException {
    String flags = "--arrival arrived --departure ended --metric mean(wait)";
    JsonNode logged = replay(STOPWATCH, flags + " --start started");
    assertEquals(45, logged.at("/results/0/estimate").asDouble());
    JsonNode queued = replay(STOPWATCH, flags + " --start started --servers 2").at("/results/0");
    assertEquals(45, queued.at("/as_logged/estimate").asDouble());
    assertEquals(0, queued.get("estimate").asDouble());
    assertTrue(queued.get("exact").asDouble() > 0);

    assertFalse(replay(STOPWATCH, flags).get("has_waits").asBoolean());
    assertSays(replay(STOPWATCH, flags).at("/results/0/note"), "--start or --wait");
    String table = sojourn("replay " + flags + " --servers 1", file(STOPWATCH)).exits(0).out();
    assertFalse(table.contains("observed"), table);
    assertTrue(table.lines().anyMatch(line -> line.matches("mean\\(wait\\) +- .*")), table);
  }

  @Test
  void instantsAndLengthsOfTimeThatAreMixedUpGetAWarning() throws IOException {
    assertSays(
        replay(STOPWATCH, "--arrival arrived --service ended").get("warnings"), "--departure");
    assertSays(replay(STOPWATCH, "--arrival arrived --wait started").get("warnings"), "--start");
    String gaps = "gap,took / 3,2 / 1,2 / 14,1 / 2,3 / 6,2 / 1,1 / 2,2 / 9,4 / 4,1 / 1,2";
    assertSays(replay(gaps, "--arrival gap --service took").get("warnings"), "--gaps");
    assertEquals(0, replay(gaps, "--arrival gap --service took --gaps").get("warnings").size());
    sojourn("replay --arrival arrived --start took", file("arrived,took / 50,2 / 60,3"))
        .isRefused(":2", "--wait");
  }

  @Test
  void aLoadFarAboveOneNamesItsLikelyCause() throws IOException {
    String millis = "at,ms / 2024-03-04T09:00:00,3000 / 2024-03-04T09:01:00,5000";
    assertSays(replay(millis, "--arrival at --service ms").get("warnings"), "--service-unit");
    assertEquals(
        0, replay(millis, "--arrival at --service ms --service-unit ms").get("warnings").size());
    String undated = "at,talk / 09:00:00,0:10:00 / 09:00:10,0:10:00 / 09:00:30,0:12:00";
    assertSays(replay(undated, "--arrival at --service talk").get("warnings"), "date+time");
  }

  @Test
  void rowsWithDatesAreSorted() throws IOException {
    JsonNode log =
        replay(
            "date,at,wait / 2024-03-04,23:00:00,1 / 2024-03-04,08:00:00,2 / 2024-03-04,12:00:00,6",
            "--arrival date+at --wait wait --metric mean(in_queue)");
    assertEquals(15 * 3600, log.get("span").asDouble());
    assertEquals(8.0 / (15 * 3600), log.at("/results/0/estimate").asDouble(), 1e-15);
    assertSays(log.get("notes"), "sorted");
  }

  @Test
  void datesWithoutTimesCannotTell() throws IOException {
    String rows = rows("day", 24 * 20, i -> MONDAY.plusDays(i / 24).toLocalDate());
    JsonNode log = replay(rows, "--arrival day --arrivals-only");
    assertTrue(log.get("poisson").isNull());
    assertSays(log.get("conclusion"), "cannot tell");
    sojourn("replay --arrival day --arrivals-only --hours 9-17", file(rows))
        .isRefused("only dates");
  }

  @Test
  void aTableOfCountsIsReadWithCount() throws IOException {
    String hourly =
        rows(
            "hour,calls,talk",
            8,
            i -> MONDAY.plusHours(i) + "," + 20 * i + "," + (i == 0 ? "" : 90));
    assertSays(replay(hourly, "--arrival hour --arrivals-only").get("notes"), "--count");
    JsonNode log = replay(hourly, "--arrival hour --count calls --service talk");
    assertEquals(560, log.get("customers").asInt());
    assertEquals(8 * 3600, log.get("span").asDouble());
    assertEquals(70 * 90 / 3600.0, log.get("load").asDouble(), 1e-12);
    assertFalse(log.get("poisson").asBoolean(true));
    JsonNode open =
        replay(hourly, "--arrival hour --count calls --hours 02:00-04:30 --time-unit h");
    assertEquals(50, open.get("arrival_rate").asDouble(), 1e-9);

    String spans =
        "time,n / 11.50 - 11.55,7 / 11.55 - 12.00,12 / 12.00 - 12.05,9 / 12.30 - 12.35,12";
    assertSays(replay(spans, "--arrival time --arrivals-only").get("warnings"), "--count");
    JsonNode minutes = replay(spans, "--arrival time --count n --time-unit min");
    assertEquals(2, minutes.get("arrival_rate").asDouble(), 1e-12);
    assertTrue(minutes.get("poisson").isNull());
    sojourn("replay --arrival time --count n --wait n", file(spans)).isRefused("--count", "waits");
  }

  /** There are 4,800 arrivals, so the load has a standard error of 0.06. */
  @ParameterizedTest
  @CsvSource({
    "9, 09:00-17:00, between 17:00 and 09:00",
    "22, 22:00-06:00, between 06:00 and 22:00"
  })
  void closedHoursAreNamedAndThenLeftOut(int opens, String hours, String closed)
      throws IOException {
    DoubleSupplier unit = Distributions.exponentialWithMean(1).variates(1);
    StringBuilder rows = new StringBuilder("at,talk");
    for (int day = 0; day < 26; day += day % 7 == 4 ? 3 : 1) {
      for (double t = 120 * unit.getAsDouble(); t < 8 * 3600; t += 120 * unit.getAsDouble()) {
        LocalDateTime at = MONDAY.plusDays(day).plusHours(opens).plusSeconds((long) t);
        rows.append(" / ").append(at).append(',').append(Math.ceil(360 * unit.getAsDouble()));
      }
    }
    String flags = "--arrival at --service talk --metric mean(in_system)";
    JsonNode all = replay(rows.toString(), flags);
    assertSays(all.get("conclusion"), closed);
    assertSays(all.get("conclusion"), "--hours " + hours);
    assertFalse(all.get("stationary").asBoolean(true));
    assertFalse(all.get("conclusion").asText().contains("bursts"));

    JsonNode open = replay(rows.toString(), flags + " --hours " + hours);
    assertEquals(3, open.get("load").asDouble(), 0.2);
    assertEquals(3, open.at("/results/0/estimate").asDouble(), 0.2);
    assertEquals(20 * 8 * 3600, open.get("open_time").asDouble(), 2000);
    assertTrue(open.get("poisson").asBoolean());
    assertSays(open.get("notes"), "6 of 26");
  }

  @Test
  void aRateThatFollowsTheDayIsNotCalledBursty() {
    JsonNode log =
        sojourn(
                "replay --arrival date+time --arrivals-only --hours 08:00-18:00 --format json",
                Invocation.ROOT.resolve("examples/helpdesk-calls.csv"))
            .json()
            .at("/cases/0");
    assertFalse(log.get("stationary").asBoolean(true));
    assertSays(log.get("conclusion"), "follows the time of day");
  }

  @Test
  void hangUpsAreNotServicesOfLengthZero() throws IOException {
    String rows = "at,outcome,talk / 0,AGENT,60 / 20,HANG,0 / 70,DROP,0 / 200,AGENT,120";
    String flags = "--arrival at --service talk --metric mean(service) --metric abandonment";
    assertSays(replay(rows, flags).get("notes"), "length 0: 2 of 4");
    JsonNode log = replay(rows, flags + " --abandoned outcome=hang --abandoned outcome=DROP");
    assertEquals(90, log.at("/results/0/estimate").asDouble());
    assertEquals(0.5, log.at("/results/1/estimate").asDouble());
    assertSays(replay(rows, flags + " --abandoned outcome=HANGG").get("notes"), "mean 'HANG'?");
  }

  @Test
  void refusesWhatCannotBeMeant() throws IOException {
    Path log = file("at,began,ended / 0,1,3 / 2,,4 / 5,9,8");
    String replay = "replay --arrival at --departure ended --start began ";
    sojourn(replay, log).isRefused(":3", "--abandoned began=");
    sojourn(replay + "--abandoned began=", log).isRefused(":4", "before service began");
    sojourn("replay --arrival at --service ended --metric", "mean(sojourn) during 0..2", log)
        .isRefused("as a whole");
    sojourn(replay + "--wait began", log).isRefused("--wait", "give one");
    sojourn(replay + "--abandoned began", log).isRefused("--abandoned", "COL=VALUE");
    sojourn(replay + "--hours 9:00-25:00", log).isRefused("--hours", "09:00-17:00");
  }

  private JsonNode replay(String rows, String flags) throws IOException {
    return sojourn("replay --format json " + flags, file(rows)).exits(0).json().at("/cases/0");
  }

  private Path file(String rows) throws IOException {
    return Files.writeString(folder.resolve("log.csv"), rows.replace(" / ", "\n") + "\n");
  }

  private static String rows(String header, int count, IntFunction<Object> row) {
    return IntStream.range(0, count)
        .mapToObj(i -> " / " + row.apply(i))
        .collect(Collectors.joining("", header, ""));
  }

  private static void assertSays(JsonNode text, String fragment) {
    assertTrue(text.toString().contains(fragment), text.toString());
  }
}
