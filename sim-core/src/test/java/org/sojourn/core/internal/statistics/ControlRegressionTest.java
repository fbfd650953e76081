package org.sojourn.core.internal.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.junit.jupiter.api.Test;

/** The controlled ratio, against refitting by a library with each group deleted in turn. */
class ControlRegressionTest {
  private static final int GROUPS = 40;

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[][] controls = new double[GROUPS][];
  private final double[] weights = new double[GROUPS];
  private final double[] sums = new double[GROUPS];

  ControlRegressionTest() {
    for (int g = 0; g < GROUPS; g++) {
      controls[g] = new double[] {random.nextGaussian(), random.nextExponential() - 1};
      weights[g] = 10 + controls[g][0] + random.nextDouble();
      sums[g] = 3 * weights[g] + 4 * controls[g][1] + random.nextGaussian();
    }
  }

  /** Fits the two controls, and any that are made from them. */
  private Optional<RatioInference> fit(UnaryOperator<double[]> widen, double... unmet) {
    Groups groups = new Groups();
    ControlGroups columns = new ControlGroups(unmet.length);
    for (int g = 0; g < GROUPS; g++) {
      double[] row = widen.apply(controls[g]);
      groups.add(weights[g], sums[g], 0);
      columns.add(k -> row[k]);
    }
    return new ControlRegression(columns, GROUPS)
        .ratio(groups, RatioInference.of(groups, SmoothFunction.RATIO).diagnostics(), unmet);
  }

  private double[] coefficients(double[] response, int deleted) {
    int[] kept = IntStream.range(0, GROUPS).filter(g -> g != deleted).toArray();
    double[][] rows =
        Arrays.stream(kept)
            .mapToObj(g -> new double[] {1, controls[g][0], controls[g][1]})
            .toArray(double[][]::new);
    return new QRDecomposition(MatrixUtils.createRealMatrix(rows))
        .getSolver()
        .solve(
            MatrixUtils.createRealVector(
                Arrays.stream(kept).mapToDouble(g -> response[g]).toArray()))
        .toArray();
  }

  private double ratioWithout(int deleted) {
    return coefficients(sums, deleted)[0] / coefficients(weights, deleted)[0];
  }

  @Test
  void itIsTheJackknifeOfTheRatioOfIntercepts() {
    double[] deleted = IntStream.range(0, GROUPS).mapToDouble(this::ratioWithout).toArray();
    double mean = Arrays.stream(deleted).average().orElseThrow();
    double variance =
        Arrays.stream(deleted).map(r -> (r - mean) * (r - mean)).sum() * (GROUPS - 1) / GROUPS;
    RatioInference fit = fit(row -> row, 0, 0).orElseThrow();
    assertEquals(GROUPS * ratioWithout(-1) - (GROUPS - 1) * mean, fit.value(), 1e-11);
    assertEquals(Math.sqrt(variance), fit.standardError(), 1e-11);

    double mean1 = Arrays.stream(controls).mapToDouble(row -> row[1]).average().orElseThrow();
    double slope =
        IntStream.range(0, GROUPS)
                .mapToDouble(
                    g -> (sums[g] - ratioWithout(-1) * weights[g]) * (controls[g][1] - mean1))
                .sum()
            / Arrays.stream(controls).mapToDouble(row -> Math.pow(row[1] - mean1, 2)).sum();
    double extrapolated = slope * 5 / (GROUPS * coefficients(weights, -1)[0]);
    assertEquals(
        Math.sqrt(variance + extrapolated * extrapolated),
        fit(row -> row, 0, 5).orElseThrow().standardError(),
        1e-11);
  }

  @Test
  void controlsThatAreDependentConstantOrRoundingAreLeftOut() {
    assertEquals(
        fit(row -> row, 0, 0),
        fit(
            row ->
                new double[] {
                  row[0],
                  row[1],
                  row[0] - 2 * row[1],
                  1e-16 * random.nextGaussian(),
                  row[0] - 0.01,
                  0
                },
            new double[6]));
  }

  @Test
  void aRatioThatTheControlsExplainInFullHasNoEstimate() {
    Arrays.setAll(sums, g -> 3 * weights[g] + controls[g][1]);
    assertTrue(fit(row -> row, 0, 0).isEmpty());
  }
}
