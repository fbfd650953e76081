package org.sojourn.internal.exact.mginf.cycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.internal.exact.mginf.Cases.assertAgree;
import static org.sojourn.internal.exact.mginf.Cases.queue;
import static org.sojourn.internal.exact.mginf.Cases.solve;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.ExactValue;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.mginf.Cases;
import org.sojourn.internal.exact.mginf.holding.ServiceTime;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.syntax.MetricSyntax;

class FerreiraBusyPeriodTest {
  @ParameterizedTest
  @CsvSource({
    "1, 1e-6, 1000, 0",
    "1, 0.5, 0.2, 0",
    // Here η = λe^ρ, where the printed law of the cycle has a removable singularity.
    "1, 0.5, 0.6487212707001282, 0",
    "2, 1.5, -0.9, 0.2",
    "3, 12, -1, 0.1",
    "1, 100, -0.5, 0",
    "0.5, 500, -0.1, 0"
  })
  void closedFormsAgreeWithTheGeneralSolver(double lambda, double rho, double beta, double p) {
    Law law = Law.of(Distributions.riccati(lambda, rho, beta, p));
    Theory closed = Theory.of(Model.infiniteServer(lambda, law));
    InfiniteServerQueue queue =
        new InfiniteServerQueue(
            new OfferedLoad(Ball.of(lambda), Ball.of(rho)), new ServiceTime(law, lambda));
    Marginal busy = new BusyPeriod(queue).marginal();
    Marginal cycle = BusyCycle.of(queue, busy).marginal();
    Map<String, Double> names =
        Map.of("alpha", rho / lambda, "z", Math.exp(rho) / lambda, "n", rho < 200 ? 3.0 : 1.0);
    for (String variable : new String[] {"busy_period", "busy_cycle"}) {
      for (String form :
          new String[] {
            "moment(X, n)",
            "lst(X, 1/alpha)",
            "lst(X, 1/z)",
            "cdf(X, alpha)",
            "cdf(X, 2*z)",
            "quantile(X, 0.9995)",
            rho < 200 ? "var(X)" : "mean(X)"
          }) {
        Metric metric = MetricSyntax.parse(form.replace("X", variable), names);
        ExactValue exact = closed.solve(metric);
        assertEquals(FerreiraBusyPeriod.METHOD, exact.method());
        Marginal general = metric.variable() == Variable.BUSY_PERIOD ? busy : cycle;
        assertAgree(exact, general.solve(metric).orElseThrow(), metric.toString());
      }
    }
    for (Variable variable : List.of(Variable.BUSY_PERIOD, Variable.BUSY_CYCLE)) {
      double tail = closed.solve(Metric.quantile(variable, 1 - 1e-6)).value();
      for (double t : new double[] {2 * tail, 25 * tail}) {
        Metric metric = Metric.survival(variable, t);
        ExactValue general =
            (variable == Variable.BUSY_PERIOD ? busy : cycle).solve(metric).orElseThrow();
        assertAgree(closed.solve(metric), general, metric.toString());
        assertTrue(general.error() < 1e-6 * general.value(), metric + ": " + general);
      }
    }
    for (double t : new double[] {rho / lambda, 3 * Math.exp(rho) / lambda}) {
      assertAgree(
          closed.solve(Metric.renewals(t)),
          Accuracy.positiveSum(queue.renewals(t), ""),
          "renewals");
    }
  }

  @Test
  void closedFormIsNotUsedAtAnotherArrivalRate() {
    Theory theory = queue(2, "riccati(lambda=1, rho=0.5, beta=0.2)");
    assertNotEquals(FerreiraBusyPeriod.METHOD, solve(theory, "var(busy_period)").method());
    Cases.assertExact(Math.expm1(1) / 2, theory, "mean(busy_period)");
  }
}
