package org.sojourn.cli.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.cli.Invocation;

/** Commands on models that have a horizon or repeat. */
class RunOverTimeTest {
  private static final String DESK =
      "'{time_unit: h, classes: {a: {priority: 1}, b: {priority: 2}}, nodes: {desk: {servers: schedule(counts=[0, 3, 2], durations=8), discipline: priority,"
          + " arrivals: {a: poisson(rates=[0, 2, 1], durations=8), b: poisson(rate=(t > 8)*(1 + sin(t)), period=24)}, service: lognormal(mean=0.5, cv=1), patience: exponential(mean=1)}}}'";

  private static JsonNode results(String line) {
    return sojourn(line + " --format json").exits(0).json().at("/cases/0/results");
  }

  /**
   * Arrivals come at 1, 2, 3 and 4, and need 2 each. One server is away from 2 to 3. Finishing, it
   * serves from 1, 3, 6 and 9; pre-empted, it resumes the first at 3, and ends at 4, 7, 10 and 13.
   */
  @ParameterizedTest
  @CsvSource({"finish, 2.25, 3", "preempt, 4, 3"})
  void aChangeOfShiftIsFollowedByHand(String rule, double wait, double present) {
    JsonNode results =
        results(
            "run '{nodes: {q: {servers: schedule(counts=[1, 0], durations=[2, 1]), shift_change: "
                + rule
                + ", arrivals: deterministic(1), service: deterministic(2)}}}' --horizon 4 --replications 2"
                + " --metric 'mean(wait)' --metric 'mean(in_system) at 4'");

    assertEquals(wait, results.at("/0/estimate").doubleValue(), 1e-12);
    assertEquals(present, results.at("/1/estimate").doubleValue(), 1e-12);
    assertEquals(present, results.at("/1/high").doubleValue(), 1e-12);
  }

  @Test
  void initialCustomersDrainWithNobodyArriving() {
    JsonNode results =
        results(
            "run '{nodes: {q: {servers: 10, initial: 10, service: exponential(mean=1)}}}' --horizon 2"
                + " --confidence 99.99% --metric 'mean(in_system) at 0' --metric 'mean(in_system) at 1'");

    assertEquals(10, results.at("/0/low").doubleValue());
    assertEquals(10, results.at("/0/high").doubleValue());
    assertTrue(
        results.at("/1/low").doubleValue() < 10 / Math.E
            && 10 / Math.E < results.at("/1/high").doubleValue());
  }

  @Test
  void everyGivesEachMetricForEachStretch(@TempDir Path folder) throws IOException {
    Path report = folder.resolve("day.html");
    String line =
        "run "
            + DESK
            + " --every 8h --metric 'service_level(0.1)[a]' --metric 'mean(in_queue)' --replications 40";
    Invocation run = sojourn(line + " --report", report).exits(0);
    JsonNode only = sojourn(line + " --format json").exits(0).json().at("/cases/0");

    assertTrue(run.out().contains("08:00–16:00") && run.out().contains("pointwise"), run.out());
    assertTrue(run.out().contains("00:00–08:00: nobody arrives then"), run.out());
    assertFalse(run.err().contains("nobody"), run.err());
    assertTrue(Files.readString(report).contains("Bands are pointwise"));
    assertEquals(40, only.get("replications").intValue());
    assertEquals(8, only.get("results").size());
    assertEquals("mean(in_queue) during 16..24", only.at("/results/7/metric").textValue());
    assertEquals(16, only.at("/results/7/from").doubleValue());
    double sum =
        IntStream.of(5, 6, 7)
            .mapToDouble(i -> only.at("/results/" + i + "/estimate").doubleValue())
            .sum();
    assertEquals(only.at("/results/1/estimate").doubleValue(), sum / 3, 1e-12);
  }

  @Test
  void neitherThreadsNorACheckpointChangeADigit(@TempDir Path folder) {
    String line =
        "run "
            + DESK
            + " --horizon 30 --every 10 --metric 'quantile(sojourn, 0.9)' --metric 'var(in_system) at 12' --format json";
    String whole = sojourn(line + " --replications 3000 --threads 1").exits(0).out();
    Path file = folder.resolve("saved");
    sojourn(line + " --replications 700 --checkpoint", file).exits(0);

    assertEquals(
        whole,
        sojourn(line + " --replications 3000 --threads 3 --checkpoint", file).exits(0).out());
  }

  @Test
  void aPlanBuysThePrecisionThatTheVarianceGives() {
    JsonNode plan =
        sojourn(
                "plan M/M/inf --load 4 --horizon 1 --metric 'mean(in_system) at 1' --precision 1% --format json")
            .exits(0)
            .json()
            .at("/cases/0");

    // The count is Poisson, so its squared coefficient of variation is 1 over its mean.
    double needed = 196 * 196 / (4 * (1 - Math.exp(-1)));
    assertEquals(needed, plan.get("replications").doubleValue(), 0.4 * needed);
    assertTrue(plan.at("/results/0/low").doubleValue() < plan.at("/results/0/high").doubleValue());
  }

  @Test
  void aPlanWithStretchesForetellsTheRun() {
    String line =
        " M/M/2 --load 1.2 --horizon 8 --every 2 --metric 'mean(wait)' --precision 1.5% --format json";
    JsonNode plan = sojourn("plan" + line).exits(0).json().at("/cases/0");
    double taken = sojourn("run" + line).exits(0).json().at("/cases/0/customers").doubleValue();

    assertEquals(5, plan.get("results").size());
    assertEquals(taken, plan.get("run_customers").doubleValue(), 0.4 * taken);
  }

  @Test
  void aQueueThatCannotFormYetNeedsNoEndlessServers() {
    String drain =
        "size '{nodes: {q: {servers: 1, initial: 6, service: exponential(mean=1)}}}' --horizon 2";

    // The solver's 0 has an error, so the first search ends undecided, at the right count.
    assertEquals(6, servers(drain + " --target 'mean(in_queue) <= 0'", 3));
    assertEquals(
        1,
        servers("size M/M/c --arrival-rate 3 --horizon 2 --target 'mean(in_queue) at 0 <= 0'", 0));
  }

  private static int servers(String line, int code) {
    return sojourn(line + " --format json").exits(code).json().at("/cases/0/servers").intValue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "M/M/1 --load 0.5 --metric 'mean(in_system) at 3'; all times are alike",
        "M/M/1 --load 0.5 --every 1; nothing in this model varies with time",
        "M/M/1 --load 0.5 --replications 10; add --horizon",
        "M/M/1 --load 0.5 --horizon 0; the horizon must be positive",
        "M/M/1 --load 0.5 --horizon 1e15; more than the budget",
        "M/M/1 --load 0.5 --horizon 5 --cycles 10; only in a steady state",
        "M/M/1 --load 0.5 --horizon 5 --every 1h; add 'time_unit'",
        "M/M/1 --load 0.5 --horizon 5 --every 1e-9; at most 2000",
        "M/M/1 --load 0.5 --horizon 5 --metric 'mean(in_system) at 6'; past the horizon",
        "M/M/1 --load 0.5 --horizon 5 --metric 'mean(wait) at 1'; give a stretch",
        "M/M/1 --load 0.5 --horizon 5 --metric 'mean(wait) during 2..1'; must end after it begins",
        "M/M/1 --load 0.5 --horizon 5 --metric 'mean(wait) during 1-2'; during 9..10",
        "M/M/1 --load 0.5 --horizon 5 --metric 'mean(in_system) at 4/2'; may belong to the time",
        "M/M/1 --load 0.5 --horizon 5 --metric 'mean(busy_period)'; only in a steady state",
        "M/M/1 --load 0.5 --horizon 5 --metric 'empty(2)'; pmf(in_system, 0) at 2",
        "Mt/M/1 --load 0.5; Mt needs the rate over time",
        "M/M/1 --arrivals 'poisson(rates=[1, 0], durations=[1, 2])'; write Mt",
        "Mt/M/1 --arrivals 'poisson(rates=[3, 0], durations=[1, 2])'; its load is 1 over a period",
        "Mt/M/9 --arrivals 'poisson(rates=[1, 2], durations=[1])'; one duration for each",
        "Mt/M/9 --arrivals 'poisson(rates=[0], durations=[1])'; nobody arrives",
        "Mt/M/9 --arrivals 'poisson(rate=1 + t)'; needs its period",
        "Mt/M/9 --arrivals 'poisson(rate=sin(t), period=7)'; the rate is -",
        "Mt/M/9 --arrivals 'poisson(rate=1 - 2*(1 < t < 1.000001), period=7)'; the rate is -1",
        "Mt/M/9 --arrivals 'poisson(rate=1/abs(t - 1.3), period=7)'; near t = 1.3",
        "Mt/M/9 --arrivals 'poisson(rate=1, period=7)' --metric 'mean(in_system) at 8'; times are phases",
        "Mt/M/1/5/5 --arrivals 'poisson(rate=1, period=7)'; finite sources",
        "M/G/1 --load 0.5 --service 'poisson(rate=1)'; not a distribution",
        "'{nodes: {q: {servers: 1, initial: 3, arrivals: exponential(rate=0.5), service: deterministic(1)}}}'; --horizon",
        "'{nodes: {q: {servers: 1, capacity: 2, initial: 3, service: deterministic(1)}}}' --horizon 1; its capacity",
        "'{nodes: {q: {servers: schedule(counts=[0], durations=[1]), service: deterministic(1)}}}'; a count above 0",
        "'{nodes: {q: {servers: schedule(counts=[1.5], durations=[1]), service: deterministic(1)}}}'; whole number",
        "'{nodes: {q: {servers: 1, shift_change: stop, service: deterministic(1)}}}'; finish or preempt",
        "'{nodes: {q: {servers: schedule(counts=[2], durations=[pi]), arrivals: poisson(rate=1, period=1), service: deterministic(1)}}}'; no common multiple"
      })
  void whatHasNoMeaningIsRefusedByName(String arguments, String words) {
    sojourn("run " + arguments).isRefused(words);
  }
}
