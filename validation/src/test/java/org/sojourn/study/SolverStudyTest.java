package org.sojourn.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.Result;
import org.sojourn.Verdict;

/** A short run of {@link SolverStudy}. */
class SolverStudyTest {
  @ParameterizedTest
  @CsvSource({"BATCHES", "IMPATIENT", "MIXED_NETWORK"})
  void simulationConfirmsEveryExactValue(SolvableModels.Kind kind) {
    String model = SolvableModels.draw(kind, 1);
    List<Result> results = SolverStudy.compare(model, 40_000);
    assertEquals(List.of(), SolverStudy.with(Verdict.DISAGREES, results), model);
    assertTrue(SolverStudy.with(Verdict.AGREES, results).size() >= 10, model);
  }
}
