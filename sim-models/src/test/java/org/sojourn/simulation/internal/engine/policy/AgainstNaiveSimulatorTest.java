package org.sojourn.simulation.internal.engine.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.PathProperties;
import org.sojourn.model.internal.syntax.ModelYaml;
import org.sojourn.simulation.internal.engine.RunSegment;

/** The engine follows the very path of a simulator that shares none of its logic. */
class AgainstNaiveSimulatorTest {
  private static final int MODELS = Integer.getInteger("sojourn.models", 25);

  /** More than the 512 after which the clock's origin may first move. */
  private static final int ARRIVALS = 600;

  private static final double THRESHOLD = 0.2;

  private record Expected(Metric metric, double weight, double total) {}

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everySumAgreesInRandomModels(boolean lattice) {
    for (int seed = 0; seed < MODELS; seed++) {
      Model model = RandomModels.of(seed, lattice);
      Network network = Network.of(model);
      NaiveSimulator naive = new NaiveSimulator(network, PathSums.PATH, THRESHOLD);
      naive.run(ARRIVALS);
      List<Expected> all = new ArrayList<>();
      for (int j = -1; j < network.size(); j++) {
        for (int k = -1; k < network.classes().size(); k++) {
          all.addAll(expected(network, naive, j, k));
        }
      }
      PathSums sums =
          new PathSums(model, all.stream().map(Expected::metric).toList(), RunSegment.of(ARRIVALS));
      for (int i = 0; i < all.size(); i++) {
        Expected expected = all.get(i);
        Supplier<String> where = () -> expected.metric() + " of " + ModelYaml.write(model);
        assertEquals(expected.weight(), sums.weight(i), 1e-7 * (1 + expected.weight()), where);
        assertEquals(expected.total(), sums.total(i), 1e-7 * (1 + expected.total()), where);
      }
    }
  }

  private static List<Expected> expected(Network network, NaiveSimulator naive, int j, int k) {
    ToDoubleFunction<String> sum = what -> naive.sum(what, j, k);
    double time = naive.time();
    double served = sum.applyAsDouble("served");
    double lost = sum.applyAsDouble("lost");
    double abandoned = sum.applyAsDouble("abandoned");
    List<Expected> all =
        new ArrayList<>(
            List.of(
                new Expected(Metric.mean(Variable.WAIT), served, sum.applyAsDouble("wait")),
                new Expected(
                    Metric.moment(Variable.WAIT, 2), served, sum.applyAsDouble("squared wait")),
                new Expected(Metric.mean(Variable.SOJOURN), served, sum.applyAsDouble("sojourn")),
                new Expected(
                    Metric.mean(Variable.QUEUE_TIME),
                    sum.applyAsDouble("joined"),
                    sum.applyAsDouble("queue_time")),
                new Expected(
                    Metric.moment(Variable.QUEUE_TIME, 1),
                    sum.applyAsDouble("joined"),
                    sum.applyAsDouble("queue_time")),
                new Expected(
                    Metric.moment(Variable.IN_SYSTEM, 1), time, sum.applyAsDouble("present")),
                new Expected(Metric.throughput(), time, served),
                new Expected(Metric.loss(), sum.applyAsDouble("offered"), lost),
                new Expected(Metric.abandonment(), sum.applyAsDouble("offered"), abandoned),
                new Expected(
                    Metric.serviceLevel(THRESHOLD),
                    served + lost + abandoned,
                    sum.applyAsDouble("in time"))));
    if (k < 0 || !network.has(Feature.SHARING)) {
      all.add(
          new Expected(Metric.moment(Variable.IN_QUEUE, 1), time, sum.applyAsDouble("waiting")));
    }
    if (k < 0
        && j >= 0
        && !PathProperties.hasPromptStays(network)
        && network.node(j).servers() != Node.INFINITE) {
      all.add(
          new Expected(
              Metric.utilization(), time, sum.applyAsDouble("busy") / network.node(j).servers()));
    }
    return all.stream()
        .map(
            each -> new Expected(placed(each.metric(), network, j, k), each.weight(), each.total()))
        .toList();
  }

  private static Metric placed(Metric metric, Network network, int j, int k) {
    Metric atNode = j < 0 ? metric : metric.at(network.name(j));
    return k < 0 ? atNode : atNode.forClass(network.classes().get(k).name());
  }
}
