package org.sojourn.cli.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.Report;
import org.sojourn.Sojourn;
import org.sojourn.cli.Invocation;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.sweep.SweepCase;
import org.sojourn.core.Distributions;
import org.sojourn.model.Model;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

class RunCommandTest {
  private static final String WAIT = "run M/M/1 --load 0.5 --metric 'mean(wait)' ";

  @Test
  void theFirstExampleAgreesWithTheory() {
    Invocation run =
        sojourn("run M/G/inf --arrival-rate 2 --service 'lognormal(mean=1, cv=1.5)'").exits(0);

    // (e² − 1)/2 = 3.19453.
    String row = "mean\\(busy_period\\) +3\\.\\d\\d +\\[3\\.\\d\\d, 3\\.\\d\\d] +3\\.19453 +agrees";
    assertTrue(run.out().lines().anyMatch(line -> line.matches(row)), run.out());
    assertEquals(5, run.out().lines().filter(line -> line.endsWith(" agrees")).count());
    assertTrue(run.out().contains("Intervals: regenerative."));
    assertTrue(run.err().matches("Simulated [\\d,]+ customers in .*\n"), run.err());
  }

  @Test
  void jsonHasTheContractsKeys() {
    JsonNode json = sojourn(WAIT + "--cycles 2e4 --seed 7 --format json").exits(0).json();

    JsonNode only = json.at("/cases/0");
    JsonNode wait = only.at("/results/0");
    assertEquals(1, json.get("format").intValue());
    assertTrue(only.get("parameters").isObject());
    assertEquals(7, only.get("seed").longValue());
    assertEquals(20_000, only.get("cycles").longValue());
    assertTrue(only.get("customers").longValue() > 20_000);
    assertEquals("mean(wait)", wait.get("metric").textValue());
    assertTrue(wait.get("low").doubleValue() < wait.get("estimate").doubleValue());
    assertTrue(wait.get("high").doubleValue() > wait.get("estimate").doubleValue());
    assertEquals(1, wait.get("exact").doubleValue(), 1e-12);
    assertEquals("agrees", wait.get("verdict").textValue());
  }

  @Test
  void theSeedChangesTheDigitsAndTheThreadsDoNot() {
    String line = WAIT + "--precision 5% --format csv ";

    assertEquals(sojourn(line + "--threads 1").out(), sojourn(line + "--threads 3").out());
    assertNotEquals(meanWait("--customers 1e4 --seed 2"), meanWait("--customers 1e4"));
  }

  @Test
  void precisionAndConfidenceShapeTheInterval() {
    JsonNode precise = meanWait("--precision 0.02");

    assertTrue(width(precise) / 2 <= 0.02 * precise.get("estimate").doubleValue());
    assertEquals(
        2.576 / 1.960,
        width(meanWait("--cycles 1e5 --confidence 99%")) / width(meanWait("--cycles 1e5")),
        0.02);
  }

  @Test
  void aSpentBudgetGivesPartialResults() {
    Invocation run = sojourn(WAIT + "--max-customers 20_000").exits(3);

    assertTrue(run.out().contains("20,000 customers"), run.out());
    assertTrue(run.out().contains("PARTIAL"), run.out());
    assertTrue(run.err().startsWith("warning: "), run.err());
  }

  @Test
  void aDisagreementDecidesTheExitCodeUnlessTheRunWasInterrupted() {
    Model model = Model.infiniteServer(1, Distributions.deterministic(1));
    RunOptions options = RunOptions.of(Precision.relative(0.001)).withMaxCustomers(100);
    Report cut = Sojourn.validate(model, options, List.of());
    SweepCase asked =
        new SweepCase(model, Map.of(), List.of(), List.of(), Optional.empty(), List.of());
    List<RunResults.Point> points =
        List.of(new RunResults.Point(asked, List.of(cut), List.of(), true));

    assertEquals(
        ExitCode.DISAGREEMENT,
        new RunResults(List.of(asked), points, options, Optional.empty(), false).exitCode());
    assertEquals(
        ExitCode.PARTIAL,
        new RunResults(List.of(asked), points, options, Optional.empty(), true).exitCode());
  }

  @Test
  void coverageCountsTheIntervalsThatHoldTheExactValue() {
    String line = WAIT + "--repeat 40 --customers 5000 --confidence 60%";
    JsonNode json = sojourn(line + " --format json").exits(0).json();

    int held = 0;
    for (JsonNode repeat : json.get("cases")) {
      JsonNode wait = repeat.at("/results/0");
      held += wait.get("low").doubleValue() <= 1 && 1 <= wait.get("high").doubleValue() ? 1 : 0;
    }
    assertEquals(40, json.at("/cases/39/seed").intValue());
    assertEquals(held, json.at("/coverage/0/held").intValue());
    assertEquals(held / 40.0, json.at("/coverage/0/coverage").doubleValue());
    assertTrue(sojourn(line).out().matches("(?s).*mean\\(wait\\) +1 +40 +" + held + " .*"));
  }

  @Test
  void aSweepMayChangeTheDefaultMetrics() {
    JsonNode cases =
        sojourn("run M/M/1 --arrival-rate 0.5 --vary servers=1,inf --cycles 1e3 --format json")
            .exits(0)
            .json()
            .get("cases");

    assertEquals("inf", cases.at("/1/parameters/servers").textValue());
    assertEquals(List.of(6, 5), cases.findValues("results").stream().map(JsonNode::size).toList());
  }

  @Test
  void aCheckpointExtendsToWhatAnUnbrokenRunPrints(@TempDir Path folder) {
    Path file = folder.resolve("run.checkpoint");
    String line = "run M/M/1 --vary load=0.3,0.5 --repeat 2 --metric 'mean(wait)' --precision ";
    sojourn(line + "10% --checkpoint", file).exits(0);

    Invocation resumed = sojourn(line + "2% --checkpoint", file).exits(0);

    assertEquals(sojourn(line + "2%").out(), resumed.out());
    assertTrue(Files.exists(folder.resolve("run.checkpoint.2")));
    sojourn(line + "2% --seed 9 --checkpoint", file).isRefused("another seed");
  }

  private static JsonNode meanWait(String options) {
    return sojourn(WAIT + options + " --format json").exits(0).json().at("/cases/0/results/0");
  }

  private static double width(JsonNode result) {
    return result.get("high").doubleValue() - result.get("low").doubleValue();
  }
}
