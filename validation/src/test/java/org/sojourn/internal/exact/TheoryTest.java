package org.sojourn.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.ExactValue;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.internal.exact.conservation.ConservationLaws;
import org.sojourn.internal.exact.longrun.LongRun;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.MetricRules;
import org.sojourn.model.internal.network.Network;

/** No solver or planning formula is shown what it has not declared. */
class TheoryTest {
  /** A model for each family, and for each planning formula. */
  static Stream<Model> models() {
    Stream<Model> stations =
        Stream.of(
                "M/M/inf",
                "E2/D/inf",
                "D/D/1",
                "M/M/1",
                "M/M/2/4",
                "M/D/2/2",
                "M/D/1",
                "E2/E3/1",
                "E2/E2/2",
                "D/E2/2")
            .map(form -> Queues.model(form, 0.5, null));
    return Stream.concat(stations, Stream.of(tandem(1), tandem(Node.INFINITE)));
  }

  private static Model tandem(int servers) {
    Distribution service = Distributions.exponentialWithMean(1);
    return Model.builder("tandem")
        .add(
            Node.of("a", servers, service)
                .withArrivals(Distributions.exponentialWithRate(0.5))
                .withRoute("b", 1))
        .add(Node.of("b", Node.INFINITE, service))
        .build();
  }

  /** Returns every statistic of every variable that has it, for the system and for each node. */
  private static List<Metric> everyMetric(Model model) {
    List<Metric> metrics = new ArrayList<>();
    for (Statistic statistic : Statistic.values()) {
      double argument = statistic == Statistic.QUANTILE ? 0.5 : 1;
      for (Variable variable : statistic.takesVariable() ? Variable.values() : new Variable[1]) {
        try {
          metrics.add(new Metric(statistic, variable, null, argument));
          for (Node node : model.nodes()) {
            metrics.add(new Metric(statistic, variable, node.name(), argument));
          }
        } catch (InputException meaningless) {
          // There is no such metric, as there is no pmf of a time.
        }
      }
    }
    assertEquals(
        Statistic.values().length, metrics.stream().map(Metric::statistic).distinct().count());
    return metrics;
  }

  private static boolean hasMeaning(Network network, Metric metric) {
    try {
      MetricRules.check(network, metric);
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void aFeatureThatNobodyDeclaresLeavesNothingKnown(Model model) {
    assertTrue(Theory.of(model).solve(Metric.mean(Variable.SERVICE)).isFinite());
    for (Feature feature : Feature.values()) {
      Network network = Network.of(model, Set.of(feature));
      boolean isDeclared = ConservationLaws.FAMILY.capabilities().covers(network);
      for (Metric metric : everyMetric(model)) {
        if (!hasMeaning(network, metric)) {
          continue;
        }
        assertEquals(Optional.empty(), LongRun.of(network, metric), metric::toString);
        if (!isDeclared) {
          ExactValue value = Theory.of(network).solve(metric);
          assertEquals(ExactValue.Status.UNKNOWN, value.status(), metric::toString);
          assertTrue(value.note().orElseThrow().contains(feature.toString()), value::toString);
        }
      }
    }
  }

  @Test
  void aFamilyIsAskedOnlyWhatItDeclares() {
    Model model = Queues.model("M/M/1", 0.5, null);
    Set<Metric> asked = new HashSet<>();
    Solver answersAnything =
        metric -> {
          asked.add(metric);
          return Optional.of(Exact.finite(1, 0, "anything"));
        };
    SolverFamily family =
        new SolverFamily(
            new Capabilities(
                Set.of(Feature.LAST_COME),
                Set.of(Statistic.MEAN, Statistic.LOSS),
                Set.of(Variable.WAIT)),
            network -> Optional.of(answersAnything));
    Theory theory = new Theory(Network.of(model, Set.of(Feature.LAST_COME)), List.of(family));
    Metric wait = Metric.mean(Variable.WAIT);
    String node = model.nodes().get(0).name();
    Set<Metric> declared = Set.of(wait, wait.at(node), Metric.loss(), Metric.loss().at(node));
    for (Metric metric : everyMetric(model)) {
      assertEquals(declared.contains(metric), theory.solve(metric).isFinite(), metric::toString);
    }
    assertEquals(declared, asked);
  }

  @Test
  void aFamilyIsNotShownANetworkWithOneFeatureTooMany() {
    SolverFamily family =
        new SolverFamily(
            new Capabilities(Set.of(Feature.LAST_COME), Set.of(Statistic.LOSS), Set.of()),
            network -> {
              throw new AssertionError("it was shown " + network.features());
            });
    Network network = Network.of(tandem(1), Set.of(Feature.LAST_COME, Feature.ROUND_ROBIN));
    assertEquals(
        Optional.of("no exact value is known for a model with round_robin routing"),
        new Theory(network, List.of(family)).solve(Metric.loss()).note());
  }
}
