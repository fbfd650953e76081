package org.sojourn.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.ExactValue;
import org.sojourn.ReferenceValues;
import org.sojourn.ReferenceValues.Row;

/** Far tails, against the values of {@code scripts/tail-reference-values.py}. */
class TailReferenceTest {
  static List<Row> rows() {
    return ReferenceValues.rows("tail-values.csv");
  }

  @ParameterizedTest
  @MethodSource("rows")
  void holdsTheTrueValueWithinASmallRelativeError(Row row) {
    ExactValue tail = Theory.of(row.model()).solve(row.metric());
    if (row.value() < Double.MIN_NORMAL) {
      assertEquals(ExactValue.Status.BEYOND_DOUBLE, tail.status(), row + ": " + tail);
      return;
    }
    assertEquals(row.value(), tail.value(), tail.error(), row + ": " + tail);
    assertTrue(tail.error() <= row.tolerance(), row + ": " + tail);
  }
}
