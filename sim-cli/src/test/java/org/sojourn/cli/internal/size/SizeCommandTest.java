package org.sojourn.cli.internal.size;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.cli.Invocation;

/** {@code size} for one count. */
class SizeCommandTest {
  private static final String TANDEM =
      """
      {parameters: {c: 1, second: 6}, nodes: {
        a: {servers: c, arrivals: exponential(rate=5), service: exponential(mean=1), routing: {b: 1}},
        b: {servers: second, service: exponential(mean=1)}}}""";

  private static final String LOGNORMAL =
      "size M/G/c --service 'lognormal(mean=1, cv=1.5)' --threads 1 ";

  private static JsonNode sized(String line, Object... more) {
    return sojourn(line + " --format json", more).exits(0).json().at("/cases/0");
  }

  /** Erlang's loss formula, by its recursion. */
  private static double erlangB(int servers, double load) {
    return servers == 0 ? 1 : 1 / (1 + servers / (load * erlangB(servers - 1, load)));
  }

  @Test
  void givesEveryReferenceValue() throws IOException {
    List<String> rows = Files.readAllLines(Path.of("src/test/resources/size-values.csv"));
    assertEquals(5, rows.size());
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",", -1);
      JsonNode found = sized("size " + cells[1]);
      assertEquals(Integer.parseInt(cells[3]), found.get("servers").asInt(), row);
      assertEquals(0, found.get("customers").asInt());
      assertFalse(found.at("/neighbours/0/met").asBoolean());
      assertTrue(found.at("/neighbours/1/met").asBoolean());
    }
  }

  @Test
  void aThousandServersAgreeWithErlangsFormula() {
    JsonNode found =
        sized("size M/M/c/c --arrival-rate 1000 --target 'loss <= 1%' --metric throughput");
    int servers = found.get("servers").asInt();
    assertTrue(erlangB(servers, 1000) <= 0.01 && erlangB(servers - 1, 1000) > 0.01);
    assertEquals(erlangB(servers, 1000), found.at("/results/0/exact").asDouble(), 1e-12);
    assertEquals(
        1000 * (1 - erlangB(servers, 1000)), found.at("/results/1/exact").asDouble(), 1e-8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "M/M/2 --arrival-rate 8 --target 'utilization <= 0.8' | 10",
        "M/M/c --arrival-rate 8 --target 'utilization < 0.8' | 11",
        "M/M/c --arrival-rate 8 --target 'utilization >= 0.5' | 9",
        "M/M/c --arrival-rate 8 --target 'loss <= 0' | 9",
        "M/M/inf --load 8 --target 'utilization <= 0.01' | 800",
        "M/M/c/20 --arrival-rate 8 --target 'mean(wait) <= 0' | 20",
        "M/M/c/c --arrival-rate 8 --target 'mean(sojourn) <= 1' | 1",
        // P(2 present) in Erlang's loss system at load 2 is 0, 0.4, 0.316, 0.286, …
        "M/M/c/c --arrival-rate 2 --target 'pmf(in_system, 2) >= 0.35' | 2",
        "M/M/c/c --arrival-rate 2 --target 'pmf(in_system, 2) <= 0.3' --target 'loss <= 0.5' | 4"
      })
  void findsTheLeastCountWhicheverWayTheMetricGoes(String line, int servers) {
    assertEquals(servers, sized("size " + line).get("servers").asInt());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "M/M/c --target 'mean(sojourn) <= 0.9' | mean(sojourn) is 1",
        "M/M/c --target 'mean(sojourn) <= 1' | infinitely many",
        "M/M/c --target 'service_level(1) >= 1' | sometimes busy",
        "M/M/c/c --target 'loss <= 0' | sometimes busy",
        "M/M/c --target 'service_level(1) >= 80' | write 80%",
        "M/M/c --target 'mean(wait) < 0' | never negative",
        "M/M/c --target 'throughput >= 9' | throughput is 8 at any count",
        "M/M/c --target 'utilization >= 0.95' | 0.888889 at 9",
        "M/M/c --target 'utilization >= 0.8' --target 'mean(wait) <= 0.01' | contradict",
        "M/M/c --target 'mean(wait) >= 2' --target 'mean(wait) <= 1' | contradict",
        "M/M/c/10 --target 'loss <= 0.01' | at 10, the most",
        "M/M/c --target 'mean(wait) = 1' | then >= or <=",
        "M/M/c --target '0.8 <= service_level(1)' | write a metric",
        "M/M/c --target 'wait <= 1' | mean(wait)",
        "M/M/c --target 'mean(wait) <= inf' | finite",
        "M/M/c --target 'loss <= 1' --node desk | no node 'desk'",
        "M/M/c --target 'loss <= 1' --vary servers=1,2 | is what size chooses"
      })
  void refusesWithTheReason(String line, String reason) {
    sojourn("size --arrival-rate 8 " + line).isRefused(reason);
  }

  @Test
  void aLoadPerServerIsRefusedWhileTheServersAreUnknown() {
    sojourn("size M/M/c --load 0.8 --target 'mean(wait) <= 1'").isRefused("--arrival-rate");
  }

  /** M/M/c at load 5 waits 0.588, 0.162 and 0.056 for c = 6, 7 and 8. */
  @Test
  void sizesOneNodeOfANetwork() {
    assertEquals(
        8, sized("size --node a --target 'mean(sojourn) <= 2.7'", TANDEM).get("servers").asInt());
    sojourn("size --target 'mean(sojourn) <= 3'", TANDEM).isRefused("--node", "a, b");
    sojourn("size --node a --target 'mean(sojourn) <= 2.5'", TANDEM).isRefused("another node");
    sojourn("size --node a --set second=4 --target 'mean(a.wait) <= 1'", TANDEM)
        .isRefused("'b' is unstable");
  }

  @Test
  void aParameterTiesTheCapacityAndNothingElse() {
    String file =
        "{parameters: {c: 3}, nodes: {a: {servers: c, capacity: c, arrivals: exponential(rate=c), service: exponential(mean=1)}}}";
    Invocation run = sojourn("size --target 'loss <= 0.01' --format json", file).exits(0);
    assertEquals(erlangB(8, 3), run.json().at("/cases/0/results/0/exact").asDouble(), 1e-12);
    assertTrue(run.err().contains("all else that uses 'c' stays as it is at 3"), run.err());
  }

  @Test
  void aSweepMarksThePointsThatNoCountServes() {
    String line = "size M/M/c/20 --target 'loss <= 0.01' --vary arrival-rate=";
    JsonNode cases = sojourn(line + "5,19 --format json").exits(0).json().get("cases");
    assertEquals(6, cases.at("/0/servers").asInt());
    assertTrue(cases.at("/1/servers").isNull());
    assertEquals(3, sojourn(line + "5,19 --format csv").exits(0).out().lines().count());
    sojourn(line + "19,20").isRefused("every point");
  }

  /** A run at a load of 0.999 would need a billion customers for an interval. */
  @Test
  void aCountThatIsBarelyStableIsRuledOutByShortRuns() {
    JsonNode found =
        sized(LOGNORMAL + "--arrival-rate 2.997 --target 'mean(wait) <= 2' --max-customers 1e7");
    assertEquals(4, found.get("servers").asInt());
    assertTrue(found.at("/results/0/high").asDouble() <= 2);
  }

  @Test
  void doesNotAskForALongerRunWhereAMomentIsMissing() {
    String out =
        sojourn(
                "size M/G/c --arrival-rate 5 --service 'pareto(shape=3.5, mean=1)' --target 'mean(wait) <= 0.1' --max-customers 1e6")
            .exits(3)
            .out()
            .replaceAll("\\s+", " ");
    assertTrue(out.contains("no run can decide") && !out.contains("--max-customers"), out);
  }

  @Test
  void saysWhichCountsItCannotTellApart(@TempDir Path folder) throws IOException {
    Path page = folder.resolve("size.html");
    String line =
        LOGNORMAL + "--arrival-rate 8 --target 'service_level(0.1) >= 0.809' --max-customers 2e6";
    String out = sojourn(line + " --report", page).exits(3).out();
    assertTrue(
        out.contains("12 servers meet") && out.contains("Cannot tell whether 11 would"), out);
    assertTrue(Files.readString(page).contains("Cannot tell whether 11 would"));
  }
}
