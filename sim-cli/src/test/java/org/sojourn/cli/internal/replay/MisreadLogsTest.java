package org.sojourn.cli.internal.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs that are easy to read wrongly. In their text " / " separates lines. */
class MisreadLogsTest {
  private static final String TIMES = "--arrival 1 --start 2 --departure 3 --metric mean(wait)";

  @TempDir Path folder;

  @Test
  void aStopwatchIsNotTakenForAClockInSilence() throws IOException {
    String rows = "in,start,end / 00:10,00:10,01:20 / 00:45,01:20,02:30 / 75:10,75:10,76:00";
    assertSays(replay(rows, TIMES + " --short-duration m:ss"), "--time-format m:ss");
    JsonNode log = replay(rows, TIMES + " --time-format m:ss");
    assertEquals(35 / 3.0, estimate(log), 1e-12);
    assertEquals(4500, log.get("span").asDouble());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          at / 11:50 / 12:40 / 1:10 / 1:20 | --arrival at --arrivals-only | 12-hour
          date,at / 2024-03-04,23:50 / 2024-03-04,00:01 | --arrival date+at --arrivals-only | passes midnight
          at,Wait (min) / 09:00,0 / 09:02,2 | --arrival 1 --wait 2 | --service-unit min
          at,wait_s,talk_min / 09:00,0,1 / 09:02,2,1 | --arrival 1 --wait 2 --service 3 --service-unit min | says seconds
          at,out_date,out / 2024-03-04 10:00,2024-03-06,11:00 / 2024-03-05 10:00,2024-03-05,11:00 | --arrival at --departure out | out_date+out
          gap,kind / 1,a / 2,b / 3,a | --arrival gap --gaps --arrivals-only --where kind=a | rate is too high
          at,n / 09:00,1 / 09:01,1 / 09:02,2 / 09:09,1 | --arrival at --count n | rate is too high
          """)
  void aDoubtfulReadingIsNamed(String rows, String flags, String words) throws IOException {
    assertSays(replay(rows, flags), words);
  }

  @Test
  void whatNeedsNoRemarkGetsNone() throws IOException {
    JsonNode log = replay("at,talk (s) / 09:00,30 / 09:02,45 / 09:07,5", "--arrival 1 --service 2");
    assertEquals(0, log.get("notes").size() + log.get("warnings").size(), log.toString());
    String rounded =
        IntStream.range(0, 600)
            .mapToObj(i -> i * i + "," + i % 200)
            .collect(Collectors.joining(" / ", "at,talk / ", ""));
    assertEquals(0, replay(rounded, "--arrival at --service talk").get("notes").size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          in_date,in,out_date,out / 2024-03-04,10:00,2024-03-06,11:00 / 2024-03-05,10:00,2024-03-05,11:00 | /results/0/estimate | 90000
          No,Interarrival time,Service time / 1,-,4 / 2,2,5 / 3,3,3 / 4,53,5 | /span | 58
          hour,arrivals / 8,10 / 9,20 / 10,30 / 11,0 / 12,15 | /arrival_rate | 15
          time,calls / 09:00-09:14,9 / 09:15-09:29,27 | /arrival_rate | 0.02
          arrived,started,ended / 0,0,4 / 1,, / 2,4,8 | /results/0/estimate | 5
          """)
  void theSuggestedCommandIsRight(String rows, String key, double expected) throws IOException {
    assertEquals(expected, suggested(rows).at(key).asDouble(), 1e-12);
  }

  @Test
  void aWorkloadTraceSkipsItsUnknownTimes() throws IOException {
    String rest = " 4 -1 -1 4 3600 -1 1 3 1 -1 1 -1 -1 -1";
    String rows =
        "; Version: 2.2 / 1 0 10 100" + rest + " / 2 50 -1 -1" + rest + " / 3 400 20 300" + rest;
    assertEquals(215, estimate(suggested(rows)));
    sojourn("replay --arrival 2 --service 4", file(rows)).isRefused(":3", "--incomplete skip");
  }

  @Test
  void anExtendedLogNamesItsFields() throws IOException {
    String rows =
        "#Fields: date time time-taken / 2024-03-04 09:00:00 250 / 2024-03-04 09:00:02 750";
    String flags =
        "--arrival date+time --service time-taken --service-unit ms --metric mean(service)";
    assertEquals(0.5, estimate(replay(rows, flags)));
  }

  @Test
  void aNightMayPassMidnight() throws IOException {
    String rows = "in,start,end / 23:50,23:50,23:58 / 23:55,23:58,24:05 / 00:01,00:05,00:12";
    sojourn("replay " + TIMES, file(rows)).isRefused(":4", "24:10");
    JsonNode log = replay(rows.replace("00:", "24:"), TIMES);
    assertEquals(140, estimate(log), 1e-12);
    assertEquals(0, log.get("notes").size());
    String counts = "at,n / 2024-03-04 23:30,5 / 2024-03-05 00:30,7";
    assertEquals(
        12, replay(counts, "--arrival at --count n --hours 00:00-24:00").get("customers").asInt());
  }

  @Test
  void countsWithNoServiceTimeMakeAValidModel() throws IOException {
    Path model = folder.resolve("model.yaml");
    sojourn(
            "calibrate --arrival at --count n --service s --output",
            model,
            file("at,n,s / 0,5,0 / 9,7,0"))
        .exits(0);
    assertTrue(Files.readString(model).contains("service: deterministic(0)"));
  }

  @Test
  void aSkippedRowKeepsItsGap() throws IOException {
    String flags = "--arrival gap --gaps --service talk --incomplete skip";
    assertEquals(12, replay("gap,talk / 0,1 / 5, / 7,1", flags).get("span").asDouble());
  }

  @Test
  void daysThatAreNotDatesAreNotSaidToJoin() throws IOException {
    sojourn("replay --arrival at --arrivals-only", file("day,at / Mon,09:00 / Tue,09:01"))
        .isRefused("write the days as dates");
  }

  @Test
  void fitLeavesOutThoseWhoLeftAndNamesTheNights() throws IOException {
    Path calls = file("outcome,talk / AGENT,60 / HANG,0 / AGENT,120 / AGENT,30");
    String fit = "fit --format json ";
    assertEquals(
        70,
        sojourn(fit + "--column talk --abandoned outcome=HANG", calls)
            .json()
            .get("mean")
            .asDouble(),
        1e-12);
    sojourn(fit + "--gaps-of talk --abandoned outcome=HANG", calls).isRefused("arrived too");
    String days =
        IntStream.range(0, 60)
            .mapToObj(i -> "2024-03-0%d 09:%02d".formatted(4 + i / 30, i % 30))
            .collect(Collectors.joining(" / "));
    assertSays(sojourn(fit + "--gaps-of 1", file(days)).json(), "mean of the others is 60.");
  }

  private JsonNode suggested(String rows) throws IOException {
    String command = sojourn("replay --format json", file(rows)).json().get("command").asText();
    Object[] flags =
        Pattern.compile("'([^']*)'|\\S+")
            .matcher(command.substring(command.indexOf("--arrival")))
            .results()
            .map(word -> Objects.requireNonNullElse(word.group(1), word.group()))
            .toArray();
    Object[] words = Stream.concat(Stream.of(file(rows)), Stream.of(flags)).toArray();
    String metric = command.contains("--count") ? "" : " --metric mean(sojourn)";
    return sojourn("replay --format json" + metric, words).exits(0).json().at("/cases/0");
  }

  private JsonNode replay(String rows, String flags) throws IOException {
    return sojourn("replay --format json " + flags, file(rows)).exits(0).json().at("/cases/0");
  }

  private Path file(String rows) throws IOException {
    return Files.writeString(folder.resolve("log.csv"), rows.replace(" / ", "\n") + "\n");
  }

  private static double estimate(JsonNode log) {
    return log.at("/results/0/estimate").asDouble();
  }

  private static void assertSays(JsonNode log, String words) {
    String said = log.get("notes") + " " + log.get("warnings");
    assertTrue(said.contains(words), said);
  }
}
