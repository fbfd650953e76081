package org.sojourn.internal.curve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.core.Distributions.deterministic;
import static org.sojourn.core.Distributions.exponentialWithRate;
import static org.sojourn.model.Metric.mean;
import static org.sojourn.model.Metric.variance;
import static org.sojourn.model.Variable.IN_SYSTEM;
import static org.sojourn.model.Variable.SERVICE;
import static org.sojourn.model.Variable.SOJOURN;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.Sojourn;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;

class DistributionCurvesTest {
  private static List<DistributionCurves.OfVariable> curves(Model model, Metric... metrics) {
    RunOptions options = RunOptions.of(Precision.customers(20_000)).withConfidence(0.99999);
    return DistributionCurves.of(
        Sojourn.validate(model, options, List.of(metrics)), options, Monitor.NONE);
  }

  @Test
  void theSojournOfMM1IsExponentialOnBothSides() {
    Model model = Model.queue(exponentialWithRate(0.5), exponentialWithRate(1), 1);

    List<DistributionCurves.OfVariable> curves = curves(model, mean(SOJOURN), variance(SOJOURN));

    assertEquals(
        List.of("sojourn"), curves.stream().map(DistributionCurves.OfVariable::name).toList());
    List<Curve.Point> tail = curves.get(0).tail().points();
    assertTrue(tail.get(tail.size() - 1).reference() < 1e-3);
    assertTrue(tail.stream().filter(Curve.Point::hasInterval).count() > 30);
    for (Curve.Point point : tail) {
      double survival = Math.exp(-point.x() / 2);
      assertEquals(survival, point.reference(), 1e-9);
      assertTrue(
          !point.hasInterval() || (point.low() <= survival && survival <= point.high()),
          point::toString);
    }
    curves
        .get(0)
        .body()
        .points()
        .forEach(p -> assertEquals(-Math.expm1(-p.x() / 2), p.reference(), 1e-9));
  }

  @Test
  void aCountIsTakenAtWholeNumbersWhereItLiesAndAConstantHasNoCurve() {
    List<DistributionCurves.OfVariable> curves =
        curves(Model.infiniteServer(400, deterministic(1)), mean(SERVICE), mean(IN_SYSTEM));

    assertEquals(
        List.of("in_system"), curves.stream().map(DistributionCurves.OfVariable::name).toList());
    for (Curve.Point point : curves.get(0).tail().points()) {
      assertTrue(point.x() == Math.rint(point.x()) && Math.abs(point.x() - 400) < 100);
    }
  }
}
