package org.sojourn.cli.internal.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.ROOT;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.cli.Browser;
import org.sojourn.cli.Invocation;

class ReplayCommandTest {
  private static final Path CALLS = ROOT.resolve("examples/calls.csv");

  @TempDir Path folder;

  @Test
  void servicesAndDeparturesGiveTheSameOutput() {
    Invocation services =
        sojourn("replay --arrival started --service duration --format json", CALLS).exits(0);
    Invocation departures = sojourn("replay --arrival Started --departure 4 --format json", CALLS);
    String reading = "\"reading\": .*";
    assertEquals(services.out().replaceAll(reading, ""), departures.out().replaceAll(reading, ""));
    assertTrue(services.err().contains(services.json().at("/cases/0/reading").asText()));
    JsonNode log = services.json().at("/cases/0");
    assertEquals(500, log.get("customers").asInt());
    assertTrue(log.get("poisson").asBoolean());
    assertEquals("mean(served)", log.at("/results/2/metric").asText());
    assertEquals(Math.exp(log.get("load").asDouble()), log.at("/results/2/exact").asDouble(), 1e-9);
  }

  @Test
  void limitedServersGiveWaitsInTheUnitAskedFor() throws IOException {
    Path log =
        Files.writeString(folder.resolve("log.csv"), "at;took\n9:00;0:30:00\n9:10;0:05:00\n");
    JsonNode wait =
        sojourn(
                "replay --arrival at --service took --servers 1 --time-unit min --metric mean(wait) --format json",
                log)
            .json()
            .at("/cases/0/results/0");
    assertEquals(10, wait.get("estimate").asDouble());
    assertTrue(wait.get("exact").isNull());
    assertEquals(0, wait.at("/as_logged/estimate").asDouble());
  }

  @Test
  void aPoorFitIsAFindingNotAFailure() throws IOException {
    String bursts =
        IntStream.range(0, 400)
            .mapToObj(i -> i / 40 * 1000 + i % 40 + "\n")
            .collect(Collectors.joining());
    Path log = Files.writeString(folder.resolve("log.csv"), "at\n" + bursts);
    for (String format : new String[] {"table", "json", "csv", "markdown", "latex"}) {
      String out =
          sojourn("replay --arrival at --arrivals-only --format " + format, log).exits(0).out();
      assertTrue(out.contains("far from Poisson"), out);
    }
  }

  @Test
  void refusesBadFlags() {
    sojourn("replay --arrival started", CALLS).isRefused("--service", "--departure");
    String replay = "replay --arrival started --service duration ";
    sojourn(replay + "--departure ended", CALLS).isRefused("exactly one");
    sojourn(replay + "--servers 0", CALLS).isRefused("--servers");
    sojourn(replay + "--time-unit months", CALLS).isRefused("--time-unit", "min");
    sojourn(replay + "--where topic=repairs", CALLS).isRefused("did you mean 'repair'?");
    sojourn(replay + "--metric mean(desk.wait)", CALLS).isRefused("no nodes");
    sojourn("replay --arrival start --service duration", CALLS)
        .isRefused("calls.csv:2", "'started'");
  }

  @Test
  void theReportDrawsItsCharts() throws IOException, InterruptedException {
    Path report = folder.resolve("report.html");
    sojourn("replay --arrival started --service duration --servers 2 --report", report, CALLS)
        .exits(0);
    assertEquals(9, Browser.open(report).select("figure").size());
  }
}
