package org.sojourn.model.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** Which metrics a model shows by default, and which make no sense for it. */
public final class MetricRules {
  private static final Set<Statistic> OF_UNVISITED_NODES =
      Set.of(Statistic.THROUGHPUT, Statistic.EMPTY, Statistic.UTILIZATION);

  private MetricRules() {}

  /** Returns the metrics shown when none is asked for. */
  public static List<Metric> defaults(Network network) {
    return DefaultMetrics.of(network);
  }

  /** Refuses a metric that has no meaning in the model, naming the nearest one that has. */
  public static void check(Network network, Metric metric) {
    try {
      checkMeaning(network, metric);
    } catch (InputException e) {
      throw e.at(metric.toString());
    }
  }

  private static void checkMeaning(Network network, Metric metric) {
    TimeRules.check(network.timeline(), metric);
    String name = metric.node();
    Variable variable = metric.variable();
    List<ClassTraffic> classes =
        metric.customerClass() == null
            ? network.classes()
            : List.of(network.classes().get(network.indexOfClass(metric.customerClass())));
    int[] nodes = name == null ? network.all().toArray() : new int[] {network.indexOf(name)};
    if (name != null
        && classes.stream().noneMatch(each -> each.visits(nodes[0]))
        && (variable == null || !variable.isTimeWeighted())
        && !OF_UNVISITED_NODES.contains(metric.statistic())) {
      throw new InputException(
          "nobody"
              + (metric.customerClass() == null ? "" : " of this class")
              + " visits '"
              + name
              + "'; route to it, or use "
              + RelatedMetrics.of(metric, Statistic.THROUGHPUT, null, 0));
    }
    if (metric.statistic() == Statistic.UTILIZATION) {
      checkServers(network, metric, nodes);
    }
    checkEmptying(network, metric, classes);
    if (metric.statistic() == Statistic.SERVICE_LEVEL
        && Arrays.stream(nodes)
            .anyMatch(
                j ->
                    network.discipline(j) == Discipline.PS
                        && network
                            .node(j)
                            .schedule()
                            .filter(staff -> staff.counts().contains(0))
                            .isPresent())) {
      throw new InputException(
          "under ps a service begins at once, even while no server is on duty; use "
              + RelatedMetrics.of(metric, Statistic.CDF, Variable.WAIT, metric.argument()));
    }
    if (variable == Variable.IN_QUEUE
        && metric.statistic() != Statistic.MEAN
        && classes.size() < network.classes().size()
        && Arrays.stream(nodes)
            .anyMatch(j -> network.discipline(j) == Discipline.PS && classes.get(0).visits(j))) {
      throw new InputException(
          "under ps no single customer is the one who waits, so a class's queue has only a mean; use "
              + RelatedMetrics.mean(metric, variable));
    }
    if (Peakedness.appliesTo(metric)
        && (network.has(Feature.CLOSED_CLASSES) || network.has(Feature.SHORTEST_QUEUE))) {
      throw new InputException(
          "peakedness divides by the mean service time, which the inputs of this model do not fix; use lst("
              + variable
              + ", s)");
    }
    if (Peakedness.appliesTo(metric) && network.offeredLoad() == 0) {
      throw new InputException(
          "peakedness divides by the mean service time, which is 0; use lst(" + variable + ", s)");
    }
  }

  private static void checkServers(Network network, Metric metric, int[] nodes) {
    if (nodes.length > 1) {
      int example = network.all().filter(network::hasQueue).findFirst().orElse(0);
      throw new InputException(
          "in a network it needs a node, as in " + metric.at(network.name(example)));
    }
    if (network.node(nodes[0]).servers() == Node.INFINITE) {
      throw new InputException(
          "the servers are infinitely many; the number busy is "
              + RelatedMetrics.mean(metric, Variable.IN_SYSTEM));
    }
  }

  private static void checkEmptying(Network network, Metric metric, List<ClassTraffic> classes) {
    if (StatisticDefinition.isTransient(metric) && network.has(Feature.CLOSED_CLASSES)) {
      throw new InputException("a model with a closed class has no empty start");
    }
    if (StatisticDefinition.isTransient(metric) && metric.customerClass() != null) {
      throw new InputException(
          "it is of all classes together; use " + RelatedMetrics.withoutClass(metric));
    }
    if (StatisticDefinition.isPerCycle(metric) && neverEmpties(network, metric.node(), classes)) {
      throw new InputException(
          "a closed class is always present"
              + (metric.node() == null ? " in the system" : " there")
              + ", so there are no busy periods; ask for those of a node that empties");
    }
  }

  private static boolean neverEmpties(
      Network network, @Nullable String node, List<ClassTraffic> classes) {
    return classes.stream()
        .filter(ClassTraffic::isClosed)
        .anyMatch(
            each ->
                node == null
                    || network
                        .all()
                        .filter(each::visits)
                        .allMatch(j -> j == network.indexOf(node)));
  }
}
