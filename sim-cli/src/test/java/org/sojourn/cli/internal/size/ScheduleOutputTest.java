package org.sojourn.cli.internal.size;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.cli.Invocation;

/** {@code size --every}. */
class ScheduleOutputTest {
  private static final String SHOP =
      """
      name: Shop <b>
      time_unit: h
      nodes:
        till:
          %s
          arrivals: poisson(rates=[0, 0.1, 9, 1.5], durations=[12, 4, 4, 4])
          service: lognormal(mean=0.7, cv=0.8)
      """;

  @TempDir Path folder;

  private Path shop(String servers) throws IOException {
    return Files.writeString(folder.resolve("shop.yaml"), SHOP.formatted(servers));
  }

  /** Returns the service level in each open stretch, from a run with other random numbers. */
  private double[] levels(String servers) throws IOException {
    JsonNode results =
        sojourn(
                "run --every 4h --metric 'service_level(0.1)' --customers 1e5 --seed 77 --threads 1 --format json",
                shop(servers))
            .json()
            .at("/cases/0/results");
    return IntStream.range(4, 7)
        .mapToDouble(i -> results.get(i).get("estimate").asDouble())
        .toArray();
  }

  @Test
  void anIndependentRunBearsOutTheSchedule() throws IOException {
    Path page = folder.resolve("shop.html");
    String out =
        sojourn(
                "size --every 4h --target 'service_level(0.1) >= 0.8' --max-customers 4e6 --threads 1 --report",
                page,
                shop("servers: 1"))
            .exits(0)
            .out();
    String line =
        out.lines().filter(it -> it.contains("servers: schedule")).findAny().orElseThrow().strip();
    Matcher counts =
        Pattern.compile("counts=\\[0, 0, 0, 1, (\\d+), (\\d+)], durations=4").matcher(line);
    assertTrue(counts.find(), line);
    int rush = Integer.parseInt(counts.group(1));
    int last = Integer.parseInt(counts.group(2));
    String other = "servers: schedule(counts=[0, 0, 0, 1, %s, %s], durations=4)";
    assertTrue(Arrays.stream(levels(line)).allMatch(level -> level > 0.8));
    assertTrue(
        Arrays.stream(levels(other.formatted(rush - 1, last))).anyMatch(level -> level < 0.8));
    assertTrue(levels(other.formatted(rush, last - 1))[2] < 0.8);
    // Erlang C needs 1, 9 and 3 servers at loads of 0.07, 6.3 and 1.05, and forgets the rush's
    // queue.
    assertTrue(levels(other.formatted(9, 3))[2] < 0.8);
    String words = out.replaceAll("\\s+", " ");
    assertTrue(
        words.contains("schedule takes " + 4 * (1 + rush + last) + " server-hours a day"), out);
    assertTrue(words.contains("alone, takes 52 server-hours a day"), out);
    assertTrue(words.contains("it misses the target in 20:00–24:00"), out);
    assertTrue(words.contains("No single stretch could lose a server."), out);
    String html = Files.readString(page);
    assertTrue(
        html.contains("pointwise")
            && html.contains("\"clock\":true")
            && html.contains("Shop &lt;b&gt;"));
  }

  @Test
  void threadsChangeNoDigitAndAServerStaysToFinishTheQueue() throws IOException {
    String line =
        "size --every 4h --target 'mean(wait) <= 30min' --max-customers 1e6 --format json --threads ";
    Invocation one = sojourn(line + 1, shop("servers: 1"));
    assertEquals(one.out(), sojourn(line + 3, shop("servers: 1")).out());
    JsonNode found = one.json().at("/cases/0");
    assertEquals(6, found.get("servers").size());
    assertEquals(1, found.at("/servers/0").asInt());
    assertEquals("mean(wait) during 16..20", found.at("/results/1/metric").asText());
    assertEquals(36, found.at("/stretches/4/arrivals").asDouble(), 1e-9);
  }

  /** Sizes node b, which follows an upstream node that gets all arrivals in the first stretch. */
  private static Invocation downstream(String upstream, int rate, String options) {
    return sojourn(
            "size --node b --every 2 --max-customers 2e6 --threads 1 " + options,
            """
            {nodes: {
              a: {%s, arrivals: "poisson(rates=[%s, 0, 0, 0], durations=2)", routing: {b: 1}},
              b: {servers: 1, service: exponential(mean=0.2)}}}"""
                .formatted(upstream, rate))
        .exits(0);
  }

  /** About 60 come at once and leave at the rate 10, so the second stretch gets 20 of them. */
  @Test
  void aQueueUpstreamBringsArrivalsToLaterStretches() {
    JsonNode found =
        downstream(
                "servers: 1, service: exponential(mean=0.1)",
                30,
                "--target 'b.service_level(0.1) >= 0.7' --format json")
            .json()
            .at("/cases/0");
    assertEquals(20, found.at("/stretches/1/arrivals").asDouble(), 0.3);
    assertEquals(4, found.get("results").size());
    assertTrue(found.at("/servers/2").asInt() >= 3);
  }

  /** Those who enter in 0–2 reach b in 4–6, at a load of 1.6. */
  @Test
  void aDelayUpstreamMovesTheStaffAndNotTheTarget() {
    String out =
        downstream("servers: inf, service: deterministic(4)", 8, "--target 'mean(wait) <= 0.1'")
            .out();
    assertTrue(out.contains("counts=[0, 0, 3, 1]"), out);
    assertTrue(out.lines().anyMatch(line -> line.matches("0–2 +0 +0 +0\\.0.*")), out);
  }

  @Test
  void aTimeWithoutArrivalsOrAModelWithoutVariationIsRefused() {
    sojourn(
            "size Mt/M/c --arrivals 'poisson(rates=[0, 6], durations=5)' --target 'mean(wait) during 0..1 <= 1'")
        .isRefused("nobody arrives then");
    sojourn(
            "size --every 1 --target 'mean(wait) <= 1'",
            "{nodes: {a: {servers: 'schedule(counts=[2, 3], durations=1)', arrivals: exponential(rate=1), service: exponential(mean=1)}}}")
        .isRefused("only the schedule of 'a' varies");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "Mt/M/c/c --target 'loss <= 0.01' | cannot vary with time",
        "Mt/M/c/3 --target 'loss <= 0.01' | the most that 'queue' can use",
        "Mt/M/c --target 'mean(sojourn) <= 0.9' | mean(sojourn) is 1",
        "Mt/M/c --target 'utilization >= 0.5' | further away",
        "Mt/M/c --target 'mean(wait) during 0..1 <= 1' | drop its time"
      })
  void refusesWithTheReason(String line, String reason) {
    sojourn(
            "size --arrivals 'poisson(rates=[2, 6], durations=5)' --every 5 --max-customers 1e6 "
                + line)
        .isRefused(reason);
  }
}
