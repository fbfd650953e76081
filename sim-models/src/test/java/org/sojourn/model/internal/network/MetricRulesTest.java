package org.sojourn.model.internal.network;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.core.Distributions.exponentialWithMean;
import static org.sojourn.model.Refusals.assertRefused;
import static org.sojourn.model.Syntax.parseMetric;
import static org.sojourn.model.Syntax.parseModel;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.model.Model;

class MetricRulesTest {
  private final Network network =
      Network.of(
          parseModel(
              """
              nodes:
                base: {servers: inf, arrivals: exponential(rate=1), service: deterministic(0)}
                spare: {servers: inf, service: deterministic(1)}
              """));

  @Test
  void theDefaultsShowTheWaitOnlyWhereThereIsAQueue() {
    String always =
        "[mean(busy_period), mean(busy_cycle), mean(served), mean(in_system), mean(sojourn)";
    assertEquals(always + "]", MetricRules.defaults(network).toString());
    Model queue = Model.queue(exponentialWithMean(2), exponentialWithMean(1), 1);
    assertEquals(always + ", mean(wait)]", MetricRules.defaults(Network.of(queue)).toString());
  }

  @ParameterizedTest
  @CsvSource({
    "mean(bsae.wait), did you mean 'base'?",
    "mean(spare.sojourn), use spare.throughput",
    "peakedness(busy_cycle), use lst(busy_cycle"
  })
  void refusesWhatHasNoMeaningInTheModel(String metric, String mend) {
    assertRefused(() -> MetricRules.check(network, parseMetric(metric)), metric, mend);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mean(base.wait)", "mean(spare.in_system)", "spare.throughput", "loss"})
  void acceptsWhatIsMerelyZero(String metric) {
    assertDoesNotThrow(() -> MetricRules.check(network, parseMetric(metric)));
  }
}
