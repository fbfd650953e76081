package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on models with classes, patience and closed populations, and on the examples. */
class FeaturedModelsTest {
  @TempDir Path folder;

  /** A metric without a variable spares the long runs behind a report's distributions. */
  private Document report(String line) throws IOException {
    Path file = folder.resolve("report.html");
    sojourn(line, "--metric", "throughput", "--report", file).exits(0);
    return Jsoup.parse(file.toFile(), "UTF-8");
  }

  @Test
  void theSupportLineIsReportedByClass() throws IOException {
    String line = "run ../examples/support.yaml --customers 2e4";
    String out = sojourn(line).exits(0).out();
    for (String metric : List.of("mean(wait[premium])", "abandonment[standard]", "utilization")) {
      assertTrue(out.contains(metric), out);
    }
    assertFalse(out.contains("busy_period"));
    Document page = report(line);
    assertTrue(
        page.select("td").eachText().containsAll(List.of("priority", "exponential(mean=5)")));
    assertTrue(page.select("#figures").html().contains("12 servers, priority"));
  }

  @Test
  void theWebServiceShowsItsBottleneck() throws IOException {
    String line = "run ../examples/web.yaml --customers 2e4";
    assertTrue(sojourn(line).exits(0).out().contains("Busiest: processor."));
    assertTrue(report(line).select("#figures").html().contains("user: population 100"));
  }

  /** The loads of this tandem are 0.5 and 1e-6, and the second node's wait would take years. */
  @Test
  void theNodesOfANetworkChangeNeitherItsLengthNorItsDigits() {
    String line =
        "run '{nodes: {a: {servers: 1, arrivals: exponential(rate=0.5), service: exponential(mean=1), routing: {b: 1}}, b: {servers: 1, service: exponential(mean=2e-6)}}}' --precision 10%";
    String out = sojourn(line).exits(0).out();
    String named =
        sojourn(
                line,
                "--metric",
                "mean(busy_period)",
                "--metric",
                "mean(busy_cycle)",
                "--metric",
                "mean(served)",
                "--metric",
                "mean(in_system)",
                "--metric",
                "mean(sojourn)",
                "--metric",
                "mean(wait)")
            .exits(0)
            .out();
    assertTrue(out.startsWith(named), out);
    assertTrue(out.contains("Busiest: a."), out);
  }

  /** About one caller in 1e5 gives up, so 1% of that share would take billions. */
  @Test
  void aRareDefaultAbandonmentDoesNotHoldUpARun() {
    String out = sojourn("run M/M/12+M --load 0.2 --max-customers 2e6").exits(0).out();
    assertTrue(out.contains("abandonment"), out);
  }

  @Test
  void aSweepMarksThePointsAtWhichAClassStarves() {
    String model =
        "'{parameters: {r: 1}, classes: {a: {priority: 1}, b: {priority: 2}}, nodes: {q: {servers: 1, discipline: preemptive_priority, arrivals: {a: exponential(rate=1), b: exponential(rate=r)}, service: exponential(mean=1), patience: {a: exponential(mean=1)}}}}'";
    String out =
        sojourn(
                "run "
                    + model
                    + " --vary r=0.1,0.6,1.1 --customers 2e4 --repeat 2 --metric 'mean(wait[a])'")
            .exits(0)
            .out();
    assertTrue(out.contains("class 'b' grew steadily"), out);
    assertTrue(out.contains("r=1.1: node 'q' is unstable") && !out.contains("r=0.1: node"), out);
  }
}
