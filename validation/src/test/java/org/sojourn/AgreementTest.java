package org.sojourn;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.model.Metric.mean;
import static org.sojourn.model.Variable.SERVED;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.sojourn.ReferenceValues.Row;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Variable;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/** Simulation against theory, through the entry point that users call. */
class AgreementTest {
  private static final Optional<Verdict> AGREES = Optional.of(Verdict.AGREES);

  @TestFactory
  Stream<DynamicTest> everyReferenceValueIsSimulated() {
    return ReferenceValues.rows().stream()
        .collect(groupingBy(Row::modelText, LinkedHashMap::new, toList()))
        .entrySet()
        .stream()
        .map(rows -> DynamicTest.dynamicTest(rows.getKey(), () -> simulate(rows.getValue())));
  }

  private static void simulate(List<Row> rows) {
    long customers = rows.get(0).modelText().contains("0.99") ? 30_000_000 : 1_000_000;
    Report report =
        Sojourn.validate(
            rows.get(0).model(),
            RunOptions.of(Precision.customers(customers)),
            rows.stream().map(Row::metric).toList());
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      Result result = report.results().get(i);
      assertEquals(row.value(), result.exact().value(), row.tolerance(), row.toString());
      if (row.modelText().contains("pareto")
          && row.metric().toString().equals("moment(busy_period, 3)")) {
        assertEquals(Optional.empty(), result.verdict());
        assertTrue(report.warnings().toString().contains("moment of order 6"));
      } else {
        assertEquals(AGREES, result.verdict(), result.toString());
        assertTrue(
            result.estimate().interval().orElseThrow().halfWidth() < 0.5 * row.value(),
            result.toString());
      }
    }
  }

  @Test
  void meanServedAgreesInEveryCellOfMorimurasTable() {
    int[][] phases = {{1, 1}, {2, 1}, {2, 2}, {2, 3}, {3, 1}, {3, 2}, {3, 3}};
    Sweep cells =
        Sweep.of(
                point -> {
                  int[] pair = phases[Objects.requireNonNull(point.get("pair")).intValue()];
                  return Model.queue(
                      Distributions.erlang(
                          pair[0], 10.0 / Objects.requireNonNull(point.get("tenths"))),
                      Distributions.erlang(pair[1], 1),
                      1);
                })
            .with("pair", 0, 1, 2, 3, 4, 5, 6)
            .with("tenths", 1, 2, 3, 4, 5, 6);
    List<Report> reports =
        Sojourn.validate(
                cells, RunOptions.of(Precision.relative(0.003)), point -> List.of(mean(SERVED)))
            .values()
            .stream()
            .map(Optional::orElseThrow)
            .toList();
    assertEquals(
        42,
        reports.stream()
            .filter(report -> report.results().get(0).verdict().equals(AGREES))
            .count());
  }

  @Test
  void valuesBeyondADoubleLeaveWhatCanBeSaid() {
    Model crowded = Model.infiniteServer(800, Distributions.deterministic(1));
    assertEquals(1, Sojourn.solve(crowded, Metric.modifiedPeakedness(Variable.BUSY_CYCLE)).value());
    Model slow = Model.infiniteServer(1e-9, Distributions.deterministic(1e9));
    assertTrue(
        Sojourn.solve(slow, Metric.moment(Variable.SOJOURN, 100))
            .note()
            .orElseThrow()
            .contains("about 1e900"));
  }

  @Test
  void aOnePerCentBiasInTheServiceSamplerDisagrees() {
    assertTrue(withServiceScaledBy(1.01).disagrees());
    assertFalse(withServiceScaledBy(1).disagrees());
  }

  /** Runs the README's example with a faulty sampler. */
  private static Report withServiceScaledBy(double factor) {
    Law biased = FaultyLaws.drawing(Law.of(Distributions.lognormal(1, 1.5)), x -> factor * x);
    return Sojourn.validate(Model.infiniteServer(2, biased), Precision.relative(0.01));
  }
}
