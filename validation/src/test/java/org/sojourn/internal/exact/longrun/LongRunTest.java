package org.sojourn.internal.exact.longrun;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.internal.exact.Queues.metric;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Queues;
import org.sojourn.internal.exact.birthdeath.BirthDeath;
import org.sojourn.internal.exact.phasetype.Matrices;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;

class LongRunTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.5, 0.9, 0.99})
  void mm1MatchesItsClosedForms(double rho) {
    double slack = 1 - rho;
    LongRun wait = longRun("M/M/1", rho, "mean(wait)");
    assertClose(rho * (2 + rho * (5 + rho * (rho - 4))) / Math.pow(slack, 4), wait.variance());
    assertClose(rho / Math.pow(slack, 3), wait.deficit());
    LongRun present = longRun("M/M/1", rho, "mean(in_system)");
    assertClose(rho * 2 * rho * (1 + rho) / Math.pow(slack, 4), present.variance());
    assertClose(rho * rho / Math.pow(slack, 3), present.deficit());
  }

  @Test
  void lindleysRecursionAndTheBirthDeathProcessAgree() {
    BirthDeath chain = new BirthDeath(Ball.of(0.8), Ball.ONE, 1, Node.INFINITE);
    for (String variable : List.of("wait", "sojourn", "in_queue", "in_system")) {
      String mean = "mean(" + variable + ")";
      LongRun expected = BirthDeathAverages.of(chain, metric(mean)).orElseThrow();
      LongRun actual = longRun("M/M/1", 0.8, mean);
      assertClose(expected.value(), actual.value());
      assertClose(expected.variance(), actual.variance());
      assertClose(expected.deficit(), actual.deficit());
    }
  }

  /** The phases of work that an arrival finds form a Markov chain, which is iterated here. */
  @ParameterizedTest
  @CsvSource({"2, 3, 0.6", "5, 1, 0.5", "4, 4, 0.2"})
  void theErlangBiasIsTheSumOfWhatEachWaitLacks(int l, int k, double load) {
    int states = 150;
    double[][] step = new double[states][states];
    double service = k / (k + l * load);
    for (int from = 0; from < states; from++) {
      double probability = Math.pow(1 - service, l);
      step[from][0] = 1;
      for (int done = 0; done < from + k; done++) {
        step[from][Math.min(states - 1, from + k - done)] += probability;
        step[from][0] -= probability;
        probability *= service * (l + done) / (done + 1);
      }
    }
    double[] law = new double[states];
    law[0] = 1;
    double sumOfMeans = 0;
    for (int n = 0; n < 400; n++, law = Matrices.product(law, step)) {
      sumOfMeans += mean(law) / k;
    }
    double wait = mean(law) / k;
    LongRun run = longRun("E" + l + "/E" + k + "/1", load, "mean(wait)");
    assertEquals(400 * wait - sumOfMeans, run.deficit(), 1e-8);
  }

  private static double mean(double[] law) {
    double sum = 0;
    for (int v = 0; v < law.length; v++) {
      sum += v * law[v];
    }
    return sum;
  }

  private static LongRun longRun(String form, double load, String metric) {
    return LongRun.of(Network.of(Queues.model(form, load, null)), metric(metric)).orElseThrow();
  }

  private static void assertClose(double expected, double actual) {
    assertEquals(expected, actual, 1e-9 * Math.abs(expected));
  }
}
