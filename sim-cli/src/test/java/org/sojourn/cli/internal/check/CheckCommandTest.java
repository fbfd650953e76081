package org.sojourn.cli.internal.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.cli.Browser;
import org.sojourn.cli.Invocation;

class CheckCommandTest {
  private static final String WRONG =
      "{id: '=<b>a_b', model: M/D/1, for: {load: 0.1..0.9}, claim: mean(wait) = load/(1 - load)}";

  private static Path file(Path folder, String claims) throws IOException {
    return Files.writeString(folder.resolve("claims.yaml"), "claims: [" + claims + "]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {claim: 1 = 1}, {claim: 1 = 2, expect: refuted} | 0
          {claim: 1 = 2}                                  | 1
          {claim: 1 = 1, expect: refuted}                 | 1
          {claim: 1 = nope}                               | 2
          {claim: 1 = 1, where: 1 > 2}                    | 3
          {claim: 1 = 1, where: 1 > 2}, {claim: 1 = 2}    | 1
          """)
  void exitsByItsVerdicts(String claims, int code, @TempDir Path folder) throws IOException {
    sojourn("check", file(folder, claims)).exits(code);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model: M/G/1/5, service: 'uniform(min=0, max=2)', load: q, method: simulation",
        "model: E2/M/3, load: q",
        "model: 'ROOT/examples/repair.yaml'",
        "nodes: {front desk: {servers: 1, arrivals: exponential(rate=q/3),"
            + " service: exponential(mean=1), routing: {front desk: 0.5}}}"
      })
  void aCounterexamplesCommandReproducesIt(String model, @TempDir Path folder) throws IOException {
    String keys = model.replace("ROOT", Invocation.ROOT.toString());
    Path claims = file(folder, "{" + keys + ", for: {q: 0.2..0.8}, claim: mean(in_system) = 100}");
    JsonNode point =
        sojourn("check --format json", claims).exits(1).json().at("/claims/0/counterexample");
    boolean simulated = point.get("simulated").asBoolean();
    String command = point.get("command").asText().replaceFirst("^sojourn ", "");
    JsonNode result = sojourn(command + " --format json").exits(0).json().at("/cases/0/results/0");
    assertEquals(
        point.get("left").asDouble(),
        result.get(simulated ? "estimate" : "exact").asDouble(),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          table    | at load=0.5: 0.5 is below 1
          csv      | '=<b>a_b
          markdown | &lt;b\\>
          latex    | a\\_b
          """)
  void printsEveryFormat(String format, String text, @TempDir Path folder) throws IOException {
    String out = sojourn("check --format " + format, file(folder, WRONG)).exits(1).out();
    assertTrue(out.contains(text) && out.contains("refuted"), out);
  }

  @Test
  void drawsTheCounterexample(@TempDir Path folder) throws IOException, InterruptedException {
    Path report = folder.resolve("report.html");
    sojourn("check", file(folder, WRONG), "--report", report).exits(1);
    Document page = Browser.open(report);
    String chart = page.select("figure svg").text();
    assertTrue(chart.contains("counterexample") && chart.contains("mean(wait)"), chart);
    assertEquals(0, page.select("b").size());
  }
}
