package org.sojourn.internal.exact.mginf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.ExactValue;
import org.sojourn.ReferenceValues;
import org.sojourn.ReferenceValues.Row;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Model;
import org.sojourn.model.Statistic;
import org.sojourn.model.internal.network.Network;

class InfiniteServerReferenceTest {
  private static final Map<Model, Theory> THEORIES = new HashMap<>();

  static Stream<Row> rows() {
    return ReferenceValues.rows().stream()
        .filter(row -> Network.of(row.model()).isInfiniteServer());
  }

  @ParameterizedTest
  @MethodSource("rows")
  void matchesWithinItsOwnError(Row row) {
    ExactValue exact = THEORIES.computeIfAbsent(row.model(), Theory::of).solve(row.metric());
    assertEquals(row.value(), exact.value(), row.tolerance(), exact::toString);
    // The reference is printed to twelve digits.
    assertEquals(row.value(), exact.value(), exact.error() + 5e-12 * row.value(), exact::toString);
    Statistic statistic = row.metric().statistic();
    double aim =
        statistic == Statistic.CDF || statistic == Statistic.PMF ? 1e-7 : 1e-9 * row.value();
    assertTrue(exact.error() <= aim, exact::toString);
  }
}
