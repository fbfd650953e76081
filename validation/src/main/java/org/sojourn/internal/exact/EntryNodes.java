package org.sojourn.internal.exact;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.ExactValue;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.RelatedMetrics;

/** A node of a network to which nobody is routed is a single queue, whatever lies beyond it. */
final class EntryNodes implements Solver {
  static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.basic(
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.IDLE_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.PEAK,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN),
              Statistic.ENTRIES,
              Statistic.EMPTY,
              Statistic.THROUGHPUT,
              Statistic.LOSS),
          network -> network.size() > 1 ? Optional.of(new EntryNodes(network)) : Optional.empty());

  private final Network network;
  private final Map<String, Optional<Theory>> queues = new HashMap<>();

  private EntryNodes(Network network) {
    this.network = network;
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    return Optional.ofNullable(metric.node())
        .flatMap(name -> queues.computeIfAbsent(name, this::alone))
        .map(theory -> theory.solve(RelatedMetrics.withoutNode(metric)));
  }

  /** The model has no feature, so these are all the fields that its nodes can differ in. */
  private Optional<Theory> alone(String name) {
    int j = network.indexOf(name);
    if (network.all().anyMatch(i -> network.routing(i, j) > 0 && network.flow(i) > 0)) {
      return Optional.empty();
    }
    Node node = Node.of(name, network.node(j).servers(), network.service(j));
    return network
        .gaps(j)
        .map(gaps -> node.withArrivals(gaps).withCapacity(network.node(j).capacity()))
        .map(queue -> Theory.of(Model.builder(name).add(queue).build()));
  }
}
