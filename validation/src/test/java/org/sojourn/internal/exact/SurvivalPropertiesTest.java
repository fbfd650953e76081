package org.sojourn.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.ExactValue;
import org.sojourn.ExactValue.Status;
import org.sojourn.ReferenceValues;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.syntax.MetricSyntax;

/** What every survival function must do, whichever solver gives it. */
class SurvivalPropertiesTest {
  private static final int MODELS = Integer.getInteger("models", 18);

  static List<String> randomModels() {
    SplittableRandom random = new SplittableRandom(11);
    return IntStream.range(0, MODELS).mapToObj(i -> model(i % 9, random)).toList();
  }

  private static String model(int kind, SplittableRandom random) {
    String load =
        " --load "
            + (random.nextBoolean() ? random.nextDouble(0.05, 0.97) : size(random, 1e-4, 0.1));
    String anyLoad = " --load " + size(random, 0.01, 8);
    int servers = (int) size(random, 1, 40);
    return switch (kind) {
      case 0 -> "M/M/" + servers + load;
      case 1 -> "M/M/" + servers + "/" + (servers + random.nextInt(30)) + anyLoad;
      case 2 -> "E" + random.nextInt(1, 7) + "/E" + random.nextInt(2, 7) + "/1" + load;
      case 3 -> "E" + random.nextInt(1, 4) + "/E2/" + random.nextInt(2, 5) + load;
      case 4 -> "M/G/1" + load + service(random);
      case 5 -> "M/G/" + servers + "/" + servers + anyLoad + service(random);
      case 6 -> "D/D/" + servers + load;
      default -> "M/G/inf" + anyLoad + service(random);
    };
  }

  private static String service(SplittableRandom random) {
    double spread = size(random, 0.2, 3);
    List<String> laws =
        List.of(
            "deterministic(" + spread + ")",
            "uniform(min=" + spread + ", max=3.1)",
            "gamma(mean=1, cv=" + spread + ")",
            "lognormal(mean=1, cv=" + spread + ")",
            "weibull(shape=" + (0.3 + spread) + ", mean=1)",
            "pareto(shape=" + (1.2 + spread) + ", mean=1)",
            "hyperexponential(mean=1, cv=" + (1 + spread) + ")");
    return " --service '" + laws.get(random.nextInt(laws.size())) + "'";
  }

  private static double size(SplittableRandom random, double least, double greatest) {
    return least * Math.pow(greatest / least, random.nextDouble());
  }

  @ParameterizedTest
  @MethodSource("randomModels")
  void itFallsAndIsTheComplementOfTheDistributionFunction(String model) {
    Theory theory = Theory.of(ReferenceValues.model(model));
    for (Variable variable : Variable.values()) {
      ExactValue mean = theory.solve(Metric.mean(variable));
      double unit = mean.isFinite() ? Math.max(mean.value(), 0.5) : 1;
      double ceiling = 1;
      for (double t : new double[] {0, unit, 3 * unit, 9 * unit, 20 * unit}) {
        ExactValue below = theory.solve(Metric.cdf(variable, t));
        ExactValue above = theory.solve(Metric.survival(variable, t));
        String what = variable + " at " + t + ": " + below + above;
        assertEquals(below.status() == Status.UNKNOWN, above.status() == Status.UNKNOWN, what);
        if (above.status() != Status.UNKNOWN) {
          assertEquals(1, value(below) + value(above), error(below) + error(above) + 0x1p-53, what);
          assertTrue(value(above) - error(above) <= ceiling, what);
          ceiling = value(above) + error(above);
        }
      }
    }
  }

  private static double value(ExactValue probability) {
    return probability.isFinite() ? probability.value() : 0;
  }

  private static double error(ExactValue probability) {
    return probability.isFinite() ? probability.error() : Double.MIN_NORMAL;
  }

  @ParameterizedTest
  @CsvSource({
    "M/M/3 --load 0.5",
    "M/M/3/8 --load 2",
    "E2/E3/1 --load 0.5",
    "M/M/inf --load 2",
    "models/line.yaml",
  })
  void anUnboundedVariableNeverHasATailOfExactlyZero(String model) {
    Theory theory = Theory.of(ReferenceValues.model(model));
    for (Variable variable :
        List.of(Variable.SOJOURN, Variable.IDLE_PERIOD, Variable.SERVED, Variable.BUSY_CYCLE)) {
      for (double t : new double[] {1e9, 1e200}) {
        Metric tail = Metric.survival(variable, t);
        boolean isKnown = theory.solve(Metric.cdf(variable, 1)).isFinite();
        assertEquals(
            isKnown ? Status.BEYOND_DOUBLE : Status.UNKNOWN,
            theory.solve(tail).status(),
            tail::toString);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "M/M/3/8 --load 2, 'survival(in_system, 8)'",
    "M/M/3/8 --load 2, 'survival(peak, 8)'",
    "M/M/3/3 --load 2, 'survival(wait, 1)'",
    "M/M/1/1 --load 2, 'survival(served, 1)'",
    "M/M/1/1 --load 2, 'survival(served, 1000)'",
    "M/D/inf --load 2, 'survival(sojourn, 1)'",
    "D/D/1 --load 0.5, 'survival(busy_period, 1)'",
  })
  void aBoundedVariableHasATailOfExactlyZero(String model, String metric) {
    ExactValue tail =
        Theory.of(ReferenceValues.model(model)).solve(MetricSyntax.parse(metric, Map.of()));
    assertEquals(List.of(0.0, 0.0), List.of(tail.value(), tail.error()), tail::toString);
  }

  @Test
  void aRareWaitFarBeyondADoubleIsBoundedAtOnce() {
    Theory theory = Theory.of(ReferenceValues.model("E6/E3/1 --load 0.1"));
    assertEquals(
        Status.BEYOND_DOUBLE, theory.solve(Metric.survival(Variable.WAIT, 1e250)).status());
  }

  @Test
  void aTailWithOnlyAnAbsoluteErrorSaysSo() {
    ExactValue tail =
        Theory.of(ReferenceValues.model("models/repair.yaml"))
            .solve(Metric.survival(Variable.SOJOURN, 1e6));
    assertEquals(0, tail.value());
    assertTrue(tail.error() > 0 && tail.note().orElseThrow().startsWith("known only to within"));
  }
}
