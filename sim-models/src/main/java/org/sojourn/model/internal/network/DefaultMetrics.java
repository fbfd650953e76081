package org.sojourn.model.internal.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;

/** The metrics that a model shows when none is asked for. */
final class DefaultMetrics {
  /** With more classes than this, the defaults are of all together. */
  private static final int MAX_CLASSES = 12;

  private static final List<Metric> OF_CYCLES =
      List.of(
          Metric.mean(Variable.BUSY_PERIOD),
          Metric.mean(Variable.BUSY_CYCLE),
          Metric.mean(Variable.SERVED));

  private DefaultMetrics() {}

  /** The list for a model without features is fixed: checkpoints and seeded digits depend on it. */
  static List<Metric> of(Network network) {
    List<Metric> metrics = new ArrayList<>(showsCycles(network) ? OF_CYCLES : List.of());
    List<ClassTraffic> classes = network.classes();
    if (!classes.stream().allMatch(ClassTraffic::isClosed)) {
      metrics.add(Metric.mean(Variable.IN_SYSTEM));
    }
    addByClass(
        network, Metric.throughput(), each -> network.population(each) < Node.INFINITE, metrics);
    addByClass(network, Metric.mean(Variable.SOJOURN), each -> true, metrics);
    if (network.features().isEmpty()) {
      if (network.all().anyMatch(network::hasQueue)) {
        metrics.add(Metric.mean(Variable.WAIT));
      }
      return List.copyOf(metrics);
    }
    addByClass(
        network,
        Metric.mean(Variable.WAIT),
        each -> network.all().anyMatch(j -> each.visits(j) && network.hasQueue(j)),
        metrics);
    addByClass(
        network,
        Metric.abandonment(),
        each -> network.all().anyMatch(j -> each.patience(j).isPresent()),
        metrics);
    addByClass(
        network,
        Metric.loss(),
        each -> network.all().anyMatch(j -> network.canBeTurnedAway(each, j)),
        metrics);
    if (network.size() == 1 && network.node(0).servers() != Node.INFINITE) {
      metrics.add(Metric.utilization());
    }
    return List.copyOf(metrics);
  }

  /** With features, busy periods are shown only where theory gives them and they are not rare. */
  private static boolean showsCycles(Network network) {
    int servers = network.node(0).servers();
    return network.features().isEmpty()
        || (network.isSingleVisit()
            && network.timeline().isStationary()
            && (servers == 1 || servers == Node.INFINITE)
            && Stream.of(Feature.CLASSES, Feature.FINITE_SOURCES, Feature.PATIENCE, Feature.BALKING)
                .noneMatch(network::has));
  }

  private static void addByClass(
      Network network, Metric metric, Predicate<ClassTraffic> applies, List<Metric> metrics) {
    List<ClassTraffic> classes = network.classes();
    if (classes.size() > 1 && classes.size() <= MAX_CLASSES) {
      classes.stream()
          .filter(applies)
          .forEach(each -> metrics.add(metric.forClass(Objects.requireNonNull(each.name()))));
    } else if (classes.stream().anyMatch(applies)) {
      metrics.add(metric);
    }
  }
}
