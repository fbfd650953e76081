package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
  @Test
  void theTableNamesTheMetricThatSetsTheLength(@TempDir Path folder) throws Exception {
    Path report = folder.resolve("plan.html");
    Invocation plan =
        sojourn("plan M/M/1 --load 0.9 --precision 5% --max-customers 5e5 --report", report)
            .exits(0);
    assertTrue(plan.err().contains("give it --max-customers"), plan.err());
    String out = plan.out();
    assertTrue(out.contains("mean(wait) sets the length: 681,048 customers."), out);
    assertTrue(Browser.open(report).text().contains("681,048"));
  }

  @Test
  void aSeedFixesAllButTheTimes() {
    String line =
        "plan M/D/2 --vary load=0.3,0.5 --metric 'mean(wait)' --customers 1e7 --format json";
    JsonNode first = withoutTimes(sojourn(line).exits(0).json());
    assertEquals(first, withoutTimes(sojourn(line, "--threads", 1).exits(0).json()));
    JsonNode result = first.at("/cases/1/results/0");
    assertEquals("pilot", result.get("method").asText());
    assertEquals(1e7, result.get("customers").asDouble());
    assertTrue(result.get("low").asDouble() < result.get("precision").asDouble());
    assertTrue(result.get("precision").asDouble() < result.get("high").asDouble());
  }

  @Test
  void whatIsOutOfReachIsAnAnswerAndAShortNeedMentionsTheMinimum() {
    Invocation plan = sojourn("plan M/M/inf --load 50 --format markdown").exits(0);
    assertTrue(plan.err().contains("out of reach: busy periods take about 5.2e21"), plan.err());
    assertTrue(
        plan.out().contains("76,830") && plan.out().contains("at least 100,000"), plan.out());
  }

  @Test
  void aLengthAndAPrecisionTogetherAreRefused() {
    sojourn("plan M/M/1 --load 0.5 --customers 10 --precision 1%").isRefused("keep one");
  }

  private static JsonNode withoutTimes(JsonNode document) {
    document
        .get("cases")
        .forEach(each -> ((ObjectNode) each).remove(List.of("seconds", "customers_per_second")));
    return document;
  }
}
