package org.sojourn.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sojourn.benchmarks.ssj.Baseline;
import org.sojourn.benchmarks.ssj.ListKind;
import org.sojourn.internal.exact.Theory;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.stat.Tally;

/** A baseline that is fast because it is wrong would spoil every ratio. */
class BaselineTest {
  private static final int BATCHES = 30;
  private static final int BATCH = 20_000;

  @BeforeEach
  void seedSsj() {
    MRG32k3a.setPackageSeed(new long[] {12345, 12345, 12345, 12345, 12345, 12345});
    LFSR113.setPackageSeed(new int[] {987654321, 987654321, 987654321, 987654321});
  }

  /** The larger workloads are these same programs with another rate or size. */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {
        "MM1_HEAVY",
        "MMINF_20",
        "MMINF_1E4",
        "MMINF_1E5",
        "MMINF_1E6",
        "NODES_10",
        "NODES_1000",
        "ERLANG_A",
        "PRIORITY",
        "CLOSED",
        "SHARING_10",
        "SHARING_300",
        "SHARING_10000"
      })
  void bothProgramsAgreeWithTheory(Workload workload) {
    double exact = exact(workload);
    for (Baseline baseline :
        List.of(
            Baseline.idiomatic(workload.model(), workload.variable()),
            Baseline.tuned(workload.model(), workload.variable(), ListKind.SPLAY.create()))) {
      assertAgrees(exact, baseline);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ERLANG_A", "PRIORITY", "CLOSED"})
  void theProgramsWithFeaturesAgreeWithTheory(Workload workload) {
    assertAgrees(exact(workload), Baseline.idiomatic(workload.model(), workload.variable()));
  }

  @ParameterizedTest
  @EnumSource
  void everyEventListGivesTheRightBusyPeriod(ListKind list) {
    Workload workload = Workload.MMINF_3;
    assertAgrees(
        exact(workload), Baseline.tuned(workload.model(), workload.variable(), list.create()));
  }

  private static double exact(Workload workload) {
    // Per customer, a gets 1/(1 − 0.7·0.2 − 0.65·0.25) visits, b 0.7 as many and c 0.65 as many.
    double feedbackLoad = (1 + 0.7 * 2 + 0.65 * 0.5) / 0.6975;
    return switch (workload) {
      case MM1, PRIORITY -> 0.8 / (1 - 0.8);
      case MMINF_3 -> Math.expm1(3) / 3;
      case MGINF -> Math.expm1(2) / 2;
      case MMINF_1E3 -> 1e3;
      case FEEDBACK_SOJOURN -> feedbackLoad;
      case FEEDBACK_BUSY -> Math.expm1(feedbackLoad);
      case NODES_100 -> 5 / (1 - 0.7);
      default -> Theory.of(workload.model()).solve(workload.metric()).value();
    };
  }

  private static void assertAgrees(double exact, Baseline baseline) {
    baseline.run(BATCH);
    Tally batches = new Tally();
    for (int i = 0; i < BATCHES; i++) {
      batches.add(baseline.run(BATCH));
    }
    double standardError = batches.standardDeviation() / Math.sqrt(BATCHES);
    assertTrue(standardError < 0.05 * exact, "too noisy to show anything");
    assertEquals(exact, batches.average(), 4 * standardError, baseline.getClass().getSimpleName());
  }
}
