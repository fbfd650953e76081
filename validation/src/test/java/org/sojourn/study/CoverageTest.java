package org.sojourn.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.Repeats;

/** A small version of the coverage study. */
class CoverageTest {
  private static final int REPEATS = 200;

  /** Three standard errors of a share of 95%. */
  private static double margin(int trials) {
    return 3 * Math.sqrt(0.95 * 0.05 / trials);
  }

  @Test
  void intervalsCoverAsOftenAsTheySay() {
    List<Cell> cells =
        List.of(
            Cell.of("M/M/1", 0.9, "mean(wait)", 0.1),
            Cell.of("M/M/1", 0.5, "quantile(sojourn, 0.99)", 0.05),
            Cell.of("M/M/inf", 3, "var(busy_period)", 0.1),
            Cell.of("E2/E3/1", 0.6, "cdf(wait, 1)", 0.01),
            Cell.of("M/M/inf", 1000, "mean(in_system)", 0.01));
    int held = 0;
    for (Cell cell : cells) {
      Repeats repeats = cell.repeat(REPEATS);
      Repeats.Coverage coverage = repeats.coverage().get(0);
      assertEquals(REPEATS, coverage.intervals());
      assertTrue(coverage.held() >= REPEATS * (0.95 - margin(REPEATS)), cell + ": " + coverage);
      assertFalse(repeats.disagrees(), cell.toString());
      held += coverage.held();
    }
    assertEquals(0.95, (double) held / REPEATS / cells.size(), margin(REPEATS * cells.size()));
  }

  @Test
  void runsAreNotMuchLongerThanTheKnownVarianceRequires() {
    double required = 681_048;
    double used = Cell.meanCustomers(Cell.of("M/M/1", 0.9, "mean(wait)", 0.05).repeat(100));
    assertTrue(used >= required && used <= 1.3 * required, "used " + used);
  }
}
