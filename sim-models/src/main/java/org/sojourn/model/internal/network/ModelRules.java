package org.sojourn.model.internal.network;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.Discipline;
import org.sojourn.model.Model;
import org.sojourn.model.Node;

/** Refuses, by name, each combination of classes and nodes that has no meaning. */
final class ModelRules {
  private ModelRules() {}

  /** Checks what can be checked before the routing is solved. */
  static void checkStatements(Model model) {
    Set<String> names = new LinkedHashSet<>();
    for (CustomerClass each : model.classes()) {
      if (!names.add(each.name())) {
        throw new InputException("two classes are named '" + each + "'; rename one");
      }
    }
    if ((long) names.size() * model.nodes().size() > Network.MAX_NODES) {
      throw new InputException(
          "%s classes at %s nodes are more than the limit of %s pairs"
              .formatted(names.size(), model.nodes().size(), Network.MAX_NODES));
    }
    for (Node node : model.nodes()) {
      for (String name : node.classes()) {
        if (!names.contains(name)) {
          throw fault(
              node,
              "has a value for the unknown class '" + name + "'; " + Names.advice(name, names));
        }
      }
      checkArrivals(node, model.classes());
    }
  }

  private static void checkArrivals(Node node, List<CustomerClass> classes) {
    long open = classes.stream().filter(each -> each.start().isEmpty()).count();
    if (isFed(node) && !classes.isEmpty() && open != 1) {
      throw fault(
          node,
          open == 0
              ? "has arrivals, but every class is closed; remove them, or add an open class"
              : "must say which class arrives, since several are open; give its arrivals by class");
    }
    boolean fed = isFed(node);
    for (CustomerClass each : classes) {
      Node met = node.forClass(each.name());
      boolean closed = each.start().isPresent();
      if (closed
          && !(met.arrivals().equals(node.arrivals())
              && met.arrivalRate().equals(node.arrivalRate()))) {
        throw fault(
            node,
            "has arrivals of the closed class '" + each + "'; remove them, or its population");
      }
      if (!met.batch().equals(node.batch()) && (closed || !isFed(met))) {
        throw fault(
            node,
            "has a batch for class '"
                + each
                + "', which does not arrive there from outside; remove it");
      }
      fed |= isFed(met);
    }
    if (!fed && (node.batch().isPresent() || node.sources() != Node.INFINITE)) {
      throw fault(
          node,
          "has "
              + (node.batch().isPresent() ? "a batch" : "sources")
              + " but no outside arrivals; give it 'arrivals'");
    }
  }

  private static boolean isFed(Node node) {
    return node.arrivals().isPresent() || node.arrivalRate().isPresent();
  }

  /** Checks what depends on who comes where. */
  static void checkVisits(Network network) {
    for (ClassTraffic traffic : network.classes()) {
      for (int j = 0; j < network.size(); j++) {
        Discipline discipline = network.discipline(j);
        if (traffic.patience(j).isPresent()
            && (discipline == Discipline.PS || discipline == Discipline.PREEMPTIVE_LCFS)) {
          throw fault(
              network.node(j),
              "has patience, but under "
                  + discipline
                  + " every service begins at once; remove it, or change the discipline");
        }
      }
      if (traffic.isClosed()) {
        checkStart(network, traffic);
      }
    }
    for (int j = 0; j < network.size(); j++) {
      if (network.node(j).sources() != Node.INFINITE
          && (network.streams() > 1
              || network.has(Feature.BATCHES)
              || network.has(Feature.CLOSED_CLASSES))) {
        throw fault(
            network.node(j),
            "has finite sources, which cannot go with batches, other arrivals or closed classes; write them as a closed class");
      }
    }
  }

  /** Whoever leaves a cycle early goes back to its start, which must take them, and take time. */
  private static void checkStart(Network network, ClassTraffic traffic) {
    int start = traffic.start();
    String whose = "is the start of the closed class '" + traffic.name() + "', ";
    if (network.canLeaveEarly(traffic, start)) {
      throw fault(
          network.node(start),
          whose
              + "whose members have nowhere else to go; remove its capacity, and their balking and patience there");
    }
    if (traffic.service(start).mean() == 0
        && network.all().anyMatch(j -> network.canLeaveEarly(traffic, j))) {
      throw fault(
          network.node(start),
          whose
              + "whose members would try again endlessly when turned away; give their service there a positive mean");
    }
  }

  static InputException fault(Node node, String message) {
    return NodeFault.of(node.name(), null, "'" + node.name() + "' " + message);
  }
}
