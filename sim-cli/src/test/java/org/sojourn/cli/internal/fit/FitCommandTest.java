package org.sojourn.cli.internal.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.ROOT;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
  private static final Path CALLS = ROOT.resolve("examples/calls.csv");

  @TempDir Path folder;

  /** The example's calls are lognormal, and its arrivals Poisson. */
  @Test
  void findsTheLawsThatMadeTheExample() {
    assertTrue(fit("--column duration", CALLS).get("best").asText().startsWith("lognormal("));
    assertTrue(fit("--gaps-of started", CALLS).get("best").asText().startsWith("exponential("));
  }

  @Test
  void whatItPrintsIsAServiceLaw() {
    JsonNode fit = fit("--column duration --where topic=repair --time-unit min", CALLS);
    double mean = fit.get("mean").asDouble();
    assertEquals(mean, meanOf(fit.get("empirical").asText()), 1e-12);
    assertEquals(mean, meanOf(fit.get("best").asText()), 0.05 * mean);
  }

  @Test
  void whenNoneFitsItOffersTheData() throws IOException {
    Path file = Files.writeString(folder.resolve("x.csv"), "=x<b>\n" + "1\n2\n50\n".repeat(100));
    assertTrue(fit("--column =x<b>", file).get("best").isNull());
    Path report = folder.resolve("fit.html");
    String out = sojourn("fit --column =x<b> --report", report, file).exits(0).out();
    assertTrue(out.contains("None of the laws fits") && out.contains("empirical(file="), out);
    assertTrue(Files.readString(report).contains("=x&lt;b&gt;"));
  }

  @Test
  void aModelFindsItsLogBesideIt() {
    JsonNode solved =
        sojourn("solve --metric mean(in_system) --format json", ROOT.resolve("examples/calls.yaml"))
            .exits(0)
            .json();
    double seconds = fit("--column duration", CALLS).get("mean").asDouble();
    assertEquals(seconds / 300, solved.at("/cases/0/results/0/exact").asDouble(), 1e-12);
  }

  @Test
  void refusesAColumnOfTheWrongKind() {
    sojourn("fit", CALLS).isRefused("--column", "--gaps-of");
    for (String column : List.of("started", "topic")) {
      sojourn("fit --column " + column, CALLS).isRefused("calls.csv:3", "not a length of time");
    }
  }

  private static JsonNode fit(String flags, Path file) {
    return sojourn("fit --format json " + flags, file).exits(0).json();
  }

  private static double meanOf(String law) {
    return sojourn(
            "solve M/G/inf --arrival-rate 1 --metric mean(in_system) --format json --service", law)
        .exits(0)
        .json()
        .at("/cases/0/results/0/exact")
        .asDouble();
  }
}
