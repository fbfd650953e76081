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

  private Document report(String line) throws IOException {
    Path file = folder.resolve("report.html");
    sojourn(line + " --customers 2e4", "--report", file).exits(0);
    return Jsoup.parse(file.toFile(), "UTF-8");
  }

  @Test
  void theSupportLineIsReportedByClass() throws IOException {
    Document page = report("run ../examples/support.yaml");
    assertTrue(
        page.select("td")
            .eachText()
            .containsAll(
                List.of(
                    "mean(wait[premium])",
                    "abandonment[standard]",
                    "utilization",
                    "priority",
                    "exponential(mean=5)")));
    assertFalse(page.text().contains("busy_period"));
    assertTrue(page.select("#figures").html().contains("12 servers, priority"));
  }

  @Test
  void theWebServiceShowsItsBottleneck() throws IOException {
    Document page = report("run ../examples/web.yaml");
    assertTrue(page.text().contains("Busiest: processor."), page::text);
    assertTrue(page.select("#figures").html().contains("user: population 100"));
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
