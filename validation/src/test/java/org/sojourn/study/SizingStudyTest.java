package org.sojourn.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/** A short run of the study of wrong answers. */
class SizingStudyTest {
  private static final RunOptions OPTIONS =
      RunOptions.of(Precision.relative(0.001)).withThreads(1).withMaxCustomers(600_000);

  @Test
  void aLimitBetweenTwoCountsIsMostlyDecided() {
    SizingStudy.Tally tally = SizingStudy.counts(7, 0.5, OPTIONS);
    assertEquals(0, tally.wrong());
    assertTrue(tally.decided() >= 4, tally.toString());
  }

  /** Deciding by the estimates alone would be wrong in half of these. */
  @Test
  void aLimitAtACountsValueIsNotGuessed() {
    SizingStudy.Tally tally = SizingStudy.counts(7, 0.001, OPTIONS);
    assertTrue(tally.wrong() == 0 && tally.undecided() >= 6, tally.toString());
  }
}
