package org.sojourn.internal.claim.reading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.internal.syntax.DistributionSyntax;

class AgeingClassTest {
  private static final double MEAN = 3;
  private static final double STEP = 0.07;
  private static final double SLACK = 1e-9;

  @ParameterizedTest
  @EnumSource(AgeingClass.class)
  void everyMemberMeetsTheDefinition(AgeingClass ageing) {
    for (String member : ageing.members("1 + 2")) {
      Law law = DistributionSyntax.parse(member, Map.of(), Path.of(""));
      assertEquals(MEAN, law.mean(), 1e-12, member);
      for (double t = 0; t < 10 * MEAN && law.survivalProbability(t + STEP) > 0; t += STEP) {
        boolean meets =
            switch (ageing) {
              case IFR -> lasting(law, t + STEP) <= lasting(law, t) + SLACK;
              case DFR -> lasting(law, t + STEP) >= lasting(law, t) - SLACK;
              case IMRL -> residual(law, t + STEP) >= residual(law, t) - SLACK;
              case NBUE -> residual(law, t) <= MEAN + SLACK;
              case NWUE -> residual(law, t) >= MEAN - SLACK;
              case ANY -> Double.isFinite(law.variance());
            };
        assertTrue(meets, member + " at " + t);
      }
    }
  }

  private static double lasting(Law law, double age) {
    return law.survivalProbability(age + STEP) / law.survivalProbability(age);
  }

  private static double residual(Law law, double age) {
    return law.stopLoss(age) / law.survivalProbability(age);
  }
}
