package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that trip simulators up, from the command line to the printed result. */
@Timeout(120)
class AwkwardModelsTest {
  private static final int BUSY_PERIOD = 0;
  private static final int SERVED = 2;
  private static final int IN_SYSTEM = 3;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, auto", "1, calendar", "0.1, auto", "0.1, calendar"})
  void aDepartureComesBeforeAnArrivalAtTheSameTime(double time, String engine) {
    String law = "deterministic(" + time + ")";
    JsonNode results = run("D/D/1 --arrivals " + law + " --service " + law + " --engine " + engine);

    assertEquals(time, results.get(BUSY_PERIOD).get("estimate").doubleValue(), 1e-12);
    assertEquals(1, results.get(SERVED).get("estimate").doubleValue());
  }

  @ParameterizedTest
  @ValueSource(strings = {"M/D/inf", "M/D/1"})
  void aZeroServiceEndsDespiteARelativePrecision(String model) {
    JsonNode results = run(model + " --arrival-rate 1 --service deterministic(0)");

    assertEquals(0, results.get(BUSY_PERIOD).get("estimate").doubleValue());
    assertAgrees(0, results.get(BUSY_PERIOD));
    assertAgrees(1, results.get(SERVED));
  }

  @ParameterizedTest
  @ValueSource(strings = {"M/M/inf", "M/M/999", "m|m|∞"})
  void manyServersAreAsGoodAsInfinitelyMany(String model) {
    JsonNode results = run(model + " --arrival-rate 3 --service exponential(mean=0.2)");

    assertAgrees(0.6, results.get(IN_SYSTEM));
    assertAgrees(Math.expm1(0.6) / 3, results.get(BUSY_PERIOD));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.33 0.56 0.11", "0.1 0.1 0.1 0.1 0.1 0.1 0.1 0.1 0.1 0.1"})
  void routingThatSumsToOneHasNoExit(String shares) throws IOException {
    StringBuilder text = new StringBuilder("nodes:\n");
    StringBuilder routes = new StringBuilder();
    String[] each = shares.split(" ", -1);
    for (int i = 0; i < each.length; i++) {
      text.append("  n" + i + ": {servers: inf, service: deterministic(1)}\n");
      routes.append("      n" + i + ": " + each[i] + "\n");
    }
    text.append("  door:\n    servers: inf\n    arrivals: exponential(rate=1)\n");
    text.append("    service: deterministic(1)\n    routing:\n").append(routes);

    JsonNode results = run("--metric 'cdf(sojourn, 1.5)' --customers 2e4", file(text.toString()));

    assertEquals(0, results.at("/0/estimate").doubleValue());
    assertEquals(0, results.at("/0/exact").doubleValue(), 1e-18);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          routing: {first: 0.5, second: 0.6} | :7 | sums to 1.1
          routing: {second: 1}               | :4 | can never leave
          routing: {frist: 0.5}              | :7 | did you mean 'first'?
          capasity: 3                        | :7 | did you mean 'capacity'?
          servers: 2                         | :7 | already given on line 5
          """)
  void aFaultyFileIsRefusedWithItsLine(String line, String place, String advice)
      throws IOException {
    Path model =
        file(
            """
            nodes:
              first: {servers: 1, arrivals: exponential(rate=0.1), service: deterministic(1)}

              second:
                servers: inf
                service: deterministic(1)
            """
                + "    "
                + line);

    sojourn("run", model).isRefused("model.yaml" + place, advice);
  }

  @Test
  void aLawThatYamlSplitsAtItsCommaIsReadAsMeant() throws IOException {
    Path model =
        file(
            "nodes: {a: {servers: inf, arrivals: exponential(rate=1), service: gamma(mean=1, cv=2)}}");

    assertAgrees(4, run("--metric var(service) --customers 1e5", model).get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          D/M/1 --arrivals deterministic(0)                            | positive mean
          M/M/1 --load NaN                                             | --load
          M/M/1 --load -0.5                                            | --load
          M/M/1 --load ' '                                             | --load
          M/M/1 --load 0.5 --service exponential(mean=-1)              | --service
          M/M/1 --load 0.5 --service exponential(mean=)                | --service
          M/M/1 --load 0.5 --service exponential(2)                    | rate=2
          ../examples/repair.yaml --set q=NaN                          | --set
          M/M/1 --load 1                                               | 'queue' is unstable: its load is 1
          D/D/2 --arrival-rate 3                                       | its load is 1.5
          M/G/inf --arrival-rate 1 --service pareto(shape=0.9,min=1)   | infinite
          """)
  void anImpossibleModelIsRefused(String line, String advice) {
    sojourn("run " + line).isRefused(advice);
  }

  @Test
  void anInfiniteVarianceGetsAWarningAndNoInterval() {
    Invocation run =
        sojourn(
            "run M/G/inf --arrival-rate 1 --service pareto(shape=1.5,min=1) --format json"
                + " --metric mean(busy_period) --metric var(busy_period)");

    JsonNode results = run.exits(3).json().at("/cases/0/results");
    assertEquals(Math.expm1(3), results.at("/0/exact").doubleValue(), 1e-9);
    assertEquals("inf", results.at("/1/exact").textValue());
    assertTrue(results.at("/0/low").isNull() && results.at("/0/verdict").isNull());
    assertTrue(run.err().contains("normal intervals do not apply"), run.err());
  }

  @Test
  void quantilesMaySpanHundredsOfOrdersOfMagnitude() {
    JsonNode results =
        run(
            "M/G/inf --load 1 --service gamma(shape=0.05,mean=1) --customers 2e5"
                + " --metric quantile(service,0.01) --metric quantile(busy_period,0.99)");

    // Near 0 the distribution function is (x/20)^0.05 / Γ(1.05).
    assertAgrees(20 * Math.pow(0.01 * 0.9735042655627756, 20), results.get(0));
    assertEquals("agrees", results.at("/1/verdict").textValue());
  }

  @Test
  void extremeLoadsAnswerAtOnceWithoutCancellationOrOverflow() {
    JsonNode heavy = run("M/M/inf --load 50");
    JsonNode light = run("M/M/inf --load 1e-9");
    JsonNode beyond = run("M/M/inf --load 800");

    assertEquals(1, heavy.at("/0/exact").doubleValue() / (Math.expm1(50) / 50), 1e-12);
    assertTrue(heavy.at("/0/estimate").isNull());
    assertAgrees(50, heavy.get(IN_SYSTEM));
    assertEquals(1 + 5e-10, light.at("/0/exact").doubleValue(), 1e-14);
    assertAgrees(1e-9, light.get(IN_SYSTEM));
    assertTrue(beyond.at("/0/exact").isNull());
    assertTrue(beyond.at("/0/note").textValue().contains("beyond a double"));
    assertAgrees(800, beyond.get(IN_SYSTEM));
  }

  @ParameterizedTest
  @CsvSource({"M/G/inf, 1e-9", "M/G/inf, 1e9", "M/G/2, 1e-9", "M/G/2, 1e9"})
  void theUnitOfTimeOnlyScales(String model, double unit) {
    String line =
        model
            + " --load 0.6 --service gamma(mean=%s,cv=2) --precision 5%%"
            + " --metric mean(busy_period) --metric mean(sojourn)";
    JsonNode plain = run(line.formatted(1));
    JsonNode scaled = run(line.formatted(unit));

    for (String key : List.of("/0/estimate", "/0/low", "/1/estimate", "/1/high")) {
      assertEquals(plain.at(key).doubleValue(), scaled.at(key).doubleValue() / unit, 1e-9, key);
    }
  }

  @Test
  void aLognormalsMeanIsThatOfItsValues() {
    JsonNode results =
        run("M/G/inf --load 1 --service lognormal(mean=2,sd=1) --metric mean(service)");

    assertAgrees(2, results.get(0));
  }

  @Test
  void aCapacityCountsThoseInService() {
    assertAgrees(0.5, run("M/M/1/1 --load 1 --metric loss").get(0));
  }

  @Test
  void aShortRunAtHeavyLoadIsWarnedOf() {
    String err = sojourn("run M/M/1 --load 0.95 --customers 500").err();

    assertTrue(err.startsWith("warning: ") && err.contains("far too short"), err);
  }

  private static JsonNode run(String line, Object... more) {
    return sojourn("run --format json " + line, more).exits(0).json().at("/cases/0/results");
  }

  private static void assertAgrees(double exact, JsonNode result) {
    assertEquals(exact, result.get("exact").doubleValue(), 1e-9 * exact, result::toString);
    assertEquals("agrees", result.get("verdict").textValue(), result::toString);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("model.yaml"), text);
  }
}
