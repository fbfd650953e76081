package org.sojourn.cli.internal.option;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.cli.Invocation;

class UnstablePointsTest {
  private static final String QUEUE = " M/M/c --arrival-rate 1 --metric mean(wait) ";
  private static final String RUN = "run" + QUEUE + "--customers 20000 ";
  private static final String REASON = "is unstable: its load is 1,";

  @TempDir Path folder;

  /** Erlang's delay formula gives a mean wait of 1/3 with two servers and 1/22 with three. */
  @Test
  void aPointThatOnlyAPilotFindsUnstableIsMarkedToo(@TempDir Path models) throws IOException {
    Path file =
        Files.writeString(
            models.resolve("tandem.yaml"),
            """
            parameters: {m: 1}
            nodes:
              a: {servers: 1, capacity: 2, arrivals: exponential(rate=2), service: deterministic(1), routing: {b: 1}}
              b: {servers: 1, service: exponential(mean=m)}
            """);
    String said =
        sojourn("run --vary m=0.6,1.2 --customers 1e5 --metric throughput", file).exits(0).err();
    assertTrue(said.contains("1 of 2 points is unstable and has no values: m=1.2"), said);
  }

  @Test
  void solveMarksTheUnstablePointAndAnswersTheRest() {
    Invocation solved = sojourn("solve" + QUEUE + "--vary servers=1:3:1 --format json").exits(0);
    JsonNode cases = solved.json().get("cases");
    assertEquals(3, cases.size());
    assertEquals(1.0 / 3, cases.at("/1/results/0/exact").asDouble(), 1e-14);
    assertEquals(1.0 / 22, cases.at("/2/results/0/exact").asDouble(), 1e-14);
    assertEquals("warning: 1 of 3 points is unstable and has no values: servers=1\n", solved.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve" + QUEUE, "plan" + QUEUE, RUN})
  void anUnstableCaseHasTheKeysOfAnyOtherWithNullValues(String command) throws IOException {
    Path report = folder.resolve("report.html");
    JsonNode cases =
        sojourn(command + "--vary servers=1,2 --format json --report", report)
            .exits(0)
            .json()
            .get("cases");
    assertEquals(keys(cases.get(1)), keys(cases.get(0)));
    assertEquals(1, cases.at("/0/parameters/servers").asInt());
    assertTrue(cases.at("/0/unstable").booleanValue());
    assertFalse(cases.at("/1/unstable").asBoolean(true));
    JsonNode result = cases.at("/0/results/0");
    assertEquals(keys(cases.at("/1/results/0")), keys(result));
    assertEquals(
        List.of("metric", "note"),
        keys(result).stream().filter(key -> !result.get(key).isNull()).toList());
    assertTrue(result.get("note").asText().contains(REASON), result.toString());
    String page = Files.readString(report);
    assertTrue(page.contains("1 of 2 points is unstable") && page.contains(REASON));
    assertTrue(page.contains("Parameters: servers=2."));
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "csv", "markdown", "latex"})
  void everyFormatHasItsRowAndItsReason(String format) {
    for (String command : List.of("solve" + QUEUE, RUN, RUN + "--repeat 11 ")) {
      String out = sojourn(command + "--vary servers=2,1 --format " + format).exits(0).out();
      assertTrue(out.lines().anyMatch(line -> line.matches("\\W*1\\W.*wait.*unstable.*")), out);
      assertTrue(out.replaceAll("\\s+", " ").contains(REASON), out);
    }
  }

  @ParameterizedTest
  @CsvSource({"'', 1", "--repeat 2, 2"})
  void stablePointsRunAndResumeAsTheyWouldAlone(String flags, int each) {
    String command = RUN + flags + " --format json --vary servers=";
    JsonNode alone = sojourn(command + "2,3").exits(0).json().get("cases");
    for (int attempt = 0; attempt < 2; attempt++) {
      JsonNode cases =
          sojourn(command + "1,2,1,3 --checkpoint", folder.resolve("saved"))
              .exits(0)
              .json()
              .get("cases");
      assertEquals(4 * each, cases.size());
      for (int i = 0; i < each; i++) {
        assertTrue(cases.get(2 * each + i).get("unstable").booleanValue());
        assertEquals(alone.get(i), cases.get(each + i));
        assertEquals(alone.get(each + i), cases.get(3 * each + i));
      }
    }
  }

  @Test
  void aWarningCountsTheUnstablePointsToo() {
    String err = sojourn("run M/M/1 --vary load=2,0.95 --metric mean(wait) --customers 500").err();
    assertTrue(err.contains("case 2 of 2: "), err);
  }

  @Test
  void aFileKeepsItsOtherParametersAndItsMetricsAtAnUnstablePoint() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("desk.yaml"),
            """
            parameters: {a: 1, twice: 2*a}
            nodes:
              desk: {servers: 1, arrivals: exponential(rate=twice), service: exponential(mean=1)}
            """);
    JsonNode cases =
        sojourn("solve --vary a=0.25,3 --metric 'cdf(wait, a)' --format json", model)
            .exits(0)
            .json()
            .get("cases");
    assertEquals(6, cases.at("/1/parameters/twice").asInt());
    assertEquals("cdf(wait, 3)", cases.at("/1/results/0/metric").asText());
    sojourn("solve --vary a=3,0.25 --metric 'quantile(wait, a)'", model).isRefused("--vary a=3");
  }

  private static List<String> keys(JsonNode object) {
    List<String> keys = new ArrayList<>();
    object.fieldNames().forEachRemaining(keys::add);
    return keys;
  }
}
