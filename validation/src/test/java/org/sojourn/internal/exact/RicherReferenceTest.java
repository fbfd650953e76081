package org.sojourn.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.ExactValue;
import org.sojourn.ReferenceValues;

class RicherReferenceTest {
  static List<ReferenceValues.Row> rows() {
    return ReferenceValues.richer(true);
  }

  @ParameterizedTest
  @MethodSource("rows")
  void matchesWithoutANote(ReferenceValues.Row row) {
    ExactValue exact = Theory.of(row.model()).solve(row.metric());
    assertEquals(row.value(), exact.value(), row.tolerance(), exact::toString);
    assertTrue(exact.error() <= 1e-9 * row.value(), exact::toString);
  }
}
