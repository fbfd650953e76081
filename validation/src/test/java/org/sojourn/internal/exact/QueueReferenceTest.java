package org.sojourn.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.ExactValue;
import org.sojourn.ReferenceValues;
import org.sojourn.ReferenceValues.Row;
import org.sojourn.model.internal.network.Network;

class QueueReferenceTest {
  static Stream<Row> rows() {
    return ReferenceValues.rows().stream()
        .filter(row -> !Network.of(row.model()).isInfiniteServer());
  }

  @ParameterizedTest
  @MethodSource("rows")
  void matchesToNineDigits(Row row) {
    ExactValue exact = Theory.of(row.model()).solve(row.metric());
    assertEquals(row.value(), exact.value(), row.tolerance(), exact::toString);
    assertTrue(exact.error() <= 1e-9 * row.value(), exact::toString);
  }
}
