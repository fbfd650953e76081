package org.sojourn.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.Result;
import org.sojourn.Verdict;

class TimedSolverStudyTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 6, 13})
  void simulationConfirmsEveryExactValueOverTime(int number) {
    String model = new SolvableTimedModels(number).text();
    List<Result> results = TimedSolverStudy.compare(number, 60_000);
    assertEquals(List.of(), SolverStudy.with(Verdict.DISAGREES, results), model);
    assertTrue(SolverStudy.with(Verdict.AGREES, results).size() >= 6, model);
  }
}
