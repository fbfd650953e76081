package org.sojourn.cli.internal.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

class BoundsOptionTest {
  @Test
  void bothBoundsAreTheVarianceForConstantService() {
    String line = "solve M/D/inf --load 1 --bounds";
    JsonNode bounds = sojourn(line + " --format json").exits(0).json().at("/cases/0/bounds");
    double variance = Math.exp(2) - 2 * Math.E - 1;
    assertEquals(variance, bounds.get("lower").asDouble(), 1e-14);
    assertEquals(variance, bounds.get("upper").asDouble(), 1e-14);
    assertTrue(sojourn(line).exits(0).out().contains("0.95249244"));
  }

  @Test
  void aQueueIsRefused() {
    sojourn("solve M/M/1 --load 0.5 --bounds").isRefused("--bounds", "infinite servers");
  }
}
