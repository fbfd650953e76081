package org.sojourn;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.model.Model;
import org.sojourn.model.Statistic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/**
 * Runs of models with classes, disciplines, patience, batches and dispatch, against outside values.
 */
class RicherRunsTest {
  /** With 140 rows, this leaves a chance near 1 in 700 that a right program fails. */
  private static final double CONFIDENCE = 0.99999;

  static Stream<Named<List<ReferenceValues.Row>>> models() {
    return ReferenceValues.richer(false).stream()
        .collect(
            Collectors.groupingBy(
                ReferenceValues.Row::modelText, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(each -> Named.of(each.getKey(), each.getValue()));
  }

  @ParameterizedTest
  @MethodSource("models")
  void eachIntervalHoldsItsReferenceValue(List<ReferenceValues.Row> rows) {
    Model model = rows.get(0).model();
    boolean closed = Network.of(model).has(Feature.CLOSED_CLASSES);
    boolean spread = rows.stream().anyMatch(row -> row.metric().statistic() == Statistic.VAR);
    boolean large = model.nodes().get(0).servers() == 1_000;
    // Each replication gives one value of a count at an instant, and some of its tails are small.
    boolean instants =
        model.horizon().isPresent() && rows.stream().anyMatch(row -> row.value() < 0.1);
    long customers = closed ? 60_000 : large || instants ? 2_000_000 : spread ? 1_200_000 : 300_000;
    RunOptions options =
        RunOptions.of(Precision.customers(customers)).withConfidence(CONFIDENCE).withThreads(1);
    Report report =
        Sojourn.validate(model, options, rows.stream().map(ReferenceValues.Row::metric).toList());
    for (int i = 0; i < rows.size(); i++) {
      ReferenceValues.Row row = rows.get(i);
      Estimate estimate = report.results().get(i).estimate();
      Interval interval =
          estimate.interval().orElseThrow(() -> new AssertionError(row + ": " + estimate));
      assertTrue(
          interval.contains(row.value()), row + ": " + row.value() + " is outside " + interval);
      assertTrue(
          interval.halfWidth() < 0.2 * row.value(), row + " is too vague to test: " + interval);
    }
    assertFalse(report.disagrees());
  }
}
