package org.sojourn.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.ExactValue;
import org.sojourn.ReferenceValues;
import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.Sojourn;
import org.sojourn.Verdict;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/** The rows of classical-values.csv, which were computed without this project. */
class ClassicalReferenceTest {
  static List<ReferenceValues.Row> rows() {
    return ReferenceValues.rows("classical-values.csv");
  }

  static Collection<List<ReferenceValues.Row>> models() {
    return rows().stream()
        .collect(
            Collectors.groupingBy(
                ReferenceValues.Row::modelText, TreeMap::new, Collectors.toList()))
        .values();
  }

  @ParameterizedTest
  @MethodSource("rows")
  void solveGivesEachValue(ReferenceValues.Row row) {
    ExactValue exact = Sojourn.solve(row.model(), row.metric());
    assertEquals(row.value(), exact.value(), row.tolerance(), exact::toString);
    assertTrue(exact.error() <= 1e-9 * row.value(), exact::toString);
  }

  @ParameterizedTest
  @MethodSource("models")
  void aRunAgreesWithEachValue(List<ReferenceValues.Row> rows) {
    Report report =
        Sojourn.validate(
            rows.get(0).model(),
            RunOptions.of(Precision.customers(400_000)).withThreads(1),
            rows.stream().map(ReferenceValues.Row::metric).toList());
    for (int i = 0; i < rows.size(); i++) {
      Result result = report.results().get(i);
      assertEquals(rows.get(i).value(), result.exact().value(), rows.get(i).tolerance());
      assertEquals(Optional.of(Verdict.AGREES), result.verdict(), result::toString);
    }
  }
}
