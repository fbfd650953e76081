package org.sojourn.cli.internal.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;

class SolveCommandTest {
  @Test
  void aSweepGivesOneCaseAPointAndResultsInTheOrderAsked() {
    JsonNode cases =
        sojourn(
                "solve M/M/1 --vary load=0.2:0.8:0.3 --format json"
                    + " --metric 'mean(wait)' --metric 'cdf(wait, 2*load)'")
            .exits(0)
            .json()
            .get("cases");

    assertEquals(3, cases.size());
    for (JsonNode point : cases) {
      double load = point.at("/parameters/load").doubleValue();
      JsonNode wait = point.at("/results/0");
      assertEquals(load / (1 - load), wait.get("exact").doubleValue(), 1e-12);
      assertTrue(wait.get("error").isNumber());
      assertFalse(wait.get("method").textValue().isEmpty());
      assertEquals(
          1 - load * Math.exp(-(1 - load) * 2 * load),
          point.at("/results/1/exact").doubleValue(),
          1e-9);
    }
  }

  @Test
  void theDefaultsAreThoseOfRun() {
    for (String model : List.of("M/M/1", "M/M/inf")) {
      String options = model + " --load 0.5 --format json";

      assertEquals(
          sojourn("run " + options + " --cycles 10").json().findValuesAsText("metric"),
          sojourn("solve " + options).json().findValuesAsText("metric"));
    }
  }

  @Test
  void anApproximationStandsApartAndGivesNoVerdict() {
    String model = " M/G/2 --load 0.5 --service 'uniform(min=0, max=2)' --metric 'mean(wait)'";
    JsonNode solved = sojourn("solve" + model + " --format json").json().at("/cases/0/results/0");
    assertTrue(solved.get("exact").isNull());
    assertEquals(2.0 / 9, solved.get("approximation").doubleValue(), 1e-14);
    assertEquals(17.0 / 12, solved.get("upper_bound").doubleValue(), 1e-14);
    String table = sojourn("solve" + model).out();
    assertTrue(table.contains("1.417") && table.contains("Allen–Cunneen approximation"), table);

    String run = "run" + model + " --customers 50000";
    JsonNode result = sojourn(run + " --format json").exits(0).json().at("/cases/0/results/0");
    assertTrue(result.get("verdict").isNull());
    assertEquals(
        2.0 / 9 / result.get("estimate").doubleValue() - 1,
        result.get("approximation_off_by").doubleValue(),
        1e-12);
    assertTrue(sojourn(run).out().contains("off by"));
    assertFalse(sojourn("solve M/D/2 --load 0.5").out().contains("approximation"));
  }

  @Test
  void aMissingValueIsSaidPlainly() {
    String line =
        "solve G/G/3 --arrivals 'lognormal(mean=1, cv=2)' --service 'weibull(shape=0.7, mean=2)'"
            + " --metric 'var(peak)'";

    JsonNode result = sojourn(line + " --format json").exits(0).json().at("/cases/0/results/0");

    assertTrue(result.get("exact").isNull());
    assertTrue(sojourn(line).out().contains("var(peak): " + result.get("note").textValue()));
    assertTrue(result.get("note").textValue().contains("no exact value"));
  }
}
