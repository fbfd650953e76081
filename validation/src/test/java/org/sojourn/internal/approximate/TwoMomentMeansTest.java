package org.sojourn.internal.approximate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.ApproximateValue;
import org.sojourn.Sojourn;
import org.sojourn.core.Distributions;
import org.sojourn.internal.exact.Queues;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;

class TwoMomentMeansTest {
  private static final Metric WAIT = Metric.mean(Variable.WAIT);

  @Test
  void itIsExactForPoissonArrivalsAtOneServerAndForJacksonNetworks() {
    Node again =
        Node.of("a", 1, Distributions.lognormal(1, 2))
            .withArrivals(Distributions.exponentialWithRate(0.5))
            .withRoute("a", 0.25);
    for (Model model :
        List.of(
            Queues.model("M/G/1", 0.8, "gamma(mean=2, cv=3)"),
            Queues.model("M/M/400", 0.97, null),
            Queues.file("jackson.yaml"),
            Model.builder("feedback").add(again).build())) {
      for (Variable variable :
          List.of(Variable.WAIT, Variable.SOJOURN, Variable.IN_QUEUE, Variable.IN_SYSTEM)) {
        for (Metric metric :
            List.of(Metric.mean(variable), Metric.mean(variable).at(model.nodes().get(0).name()))) {
          double exact = Sojourn.solve(model, metric).value();
          assertEquals(
              exact, Sojourn.approximate(model, metric).orElseThrow().value(), 1e-11 * exact);
        }
      }
    }
  }

  /** M/M/2 at load 1/2 waits 1/3 of a service, and the variabilities are 1/4 and 9/4. */
  @Test
  void allenCunneenAndKingmanByHand() {
    Model model = Model.queue(Distributions.lognormal(1, 0.5), Distributions.lognormal(1, 1.5), 2);
    ApproximateValue wait = Sojourn.approximate(model, WAIT).orElseThrow();
    assertEquals(1.25 / 3, wait.value(), 1e-14);
    assertEquals(0.25 + 2.25 / 2 + 0.25, wait.upperBound().orElseThrow(), 1e-14);
  }

  /** Departures have the variability ρ²·4 + (1 − ρ²)·0 = 1, and half of them make that 1 again. */
  @Test
  void whittsDecompositionByHand() {
    Model model =
        Model.builder("line")
            .add(
                Node.of("a", 1, Distributions.lognormal(0.5, 2))
                    .withArrivals(Distributions.deterministic(1))
                    .withRoute("b", 0.5)
                    .withRoute("c", 0.25))
            .add(Node.of("b", 1, Distributions.deterministic(1)).withRoute("d", 1))
            .add(Node.of("c", Node.INFINITE, Distributions.deterministic(1)))
            .add(Node.of("d", 1, Distributions.deterministic(1)))
            .build();
    ApproximateValue wait = Sojourn.approximate(model, WAIT.at("b")).orElseThrow();
    assertEquals(0.5, wait.value(), 1e-14);
    assertTrue(wait.upperBound().isEmpty() && wait.method().contains("Whitt"));
    assertEquals(
        (0.25 * 0.2 + 0.75) / 2,
        Sojourn.approximate(model, WAIT.at("d")).orElseThrow().value(),
        1e-14);
  }

  @ParameterizedTest
  @CsvSource({"D/M/1, 0.99", "M/D/7, 0.99", "E3/E2/4, 0.3", "D/M/50, 0.999"})
  void theBoundIsAboveTheExactWait(String form, double load) {
    Model model = Queues.model(form, load, null);
    double bound = Sojourn.approximate(model, WAIT).orElseThrow().upperBound().orElseThrow();
    assertTrue(bound >= Sojourn.solve(model, WAIT).value());
  }

  @Test
  void nothingIsOfferedWhereItDoesNotApply() {
    assertTrue(Sojourn.approximate(Queues.model("D/E2/2/5", 0.5, null), WAIT).isEmpty());
    assertTrue(
        Sojourn.approximate(Queues.model("M/G/2", 0.5, "pareto(shape=2, mean=1)"), WAIT).isEmpty());
    assertTrue(Sojourn.approximate(Queues.model("M/M/2+M", 0.5, null), WAIT).isEmpty());
    assertTrue(
        Sojourn.approximate(Queues.model("D/E2/2", 0.5, null), Metric.variance(Variable.WAIT))
            .isEmpty());
  }
}
