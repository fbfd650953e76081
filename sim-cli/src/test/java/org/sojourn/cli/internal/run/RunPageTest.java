package org.sojourn.cli.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import java.nio.file.Path;
import java.util.List;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.cli.Browser;
import org.sojourn.cli.Invocation;

class RunPageTest {
  @TempDir Path folder;

  @Test
  void aNetworksReportDrawsEveryPart() throws Exception {
    Path report = folder.resolve("repair.html");
    String line = "run ../examples/repair.yaml --metric 'mean(sojourn)' --seed 5";

    Invocation run = sojourn(line, "--report", report).exits(0);

    assertEquals(sojourn(line).out(), run.out());
    Document page = Browser.open(report);
    assertEquals(
        List.of(
            "95% intervals against the exact values",
            "Routes through the network", "sojourn", "Tail of sojourn", "mean(sojourn)"),
        page.select("figcaption").eachText());
    List<String> drawn = page.select("svg text").eachText();
    assertTrue(drawn.containsAll(List.of("transport", "λ = 0.27", "simulated", "exact")));
    assertTrue(page.select("footer pre").text().startsWith("sojourn " + line + " --report"));
    assertTrue(page.select("footer").text().contains("Seed 5."));
  }

  @Test
  void aSweepsReportHasACurveForEachValueOfTheSecondParameter() throws Exception {
    Path report = folder.resolve("sweep.html");
    String line = "run M/M/1 --vary load=0.2,0.5,0.8 --vary servers=1,2 --customers 2e4";

    sojourn(line, "--metric", "cdf(wait, load)", "--report", report).exits(0);

    Document page = Browser.open(report);
    assertEquals(List.of("cdf(wait, load)"), page.select("figcaption").eachText());
    assertTrue(page.select("svg text").eachText().containsAll(List.of("servers=1", "servers=2")));
    assertEquals(2, page.select("svg path[fill-opacity=0.2]").size(), "a band for each curve");
  }
}
