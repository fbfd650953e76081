package org.sojourn.internal.exact.deterministic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.core.Distributions.deterministic;
import static org.sojourn.internal.exact.Queues.assertHolds;
import static org.sojourn.internal.exact.Queues.metric;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.ExactValue.Status;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Model;

class DeterministicQueueTest {
  @ParameterizedTest
  @CsvSource({
    "1, 1, 1, mean(busy_period), 1",
    "1, 1, 1, mean(served), 1",
    "1, 1, 1, mean(idle_period), 0",
    "1, 1, 1, var(in_system), 0",
    "1, 0, 1, mean(busy_period), 0",
    "4, 1, 1, 'pmf(in_system, 0)', 0.75",
    "0.1, 0.05, 1, renewals(0.3), 4",
    "0.1, 0.3, 3, 'pmf(in_system, 3)', 1",
    "0.1, 0.3, 3, 'cdf(wait, 0)', 1",
    "2, 5, 4, var(in_system), 0.25",
    "2, 5, 4, 'quantile(sojourn, 0.1)', 5",
  })
  void followsThePeriodicPath(double gap, double service, int c, String metric, double expected) {
    assertHolds(expected, theory(gap, service, c), metric);
  }

  @Test
  void overlappingServicesNeverEndABusyPeriod() {
    assertEquals(Status.INFINITE, theory(2, 3, 2).solve(metric("mean(busy_period)")).status());
  }

  private static Theory theory(double gap, double service, int servers) {
    return Theory.of(Model.queue(deterministic(gap), deterministic(service), servers));
  }
}
