package org.sojourn.model;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.sojourn.core.InputException;

/**
 * Routing that chooses among nodes by a rule, rather than by fixed probabilities.
 *
 * @param rule how it chooses
 * @param nodes the names of the candidates
 */
public record Dispatch(Rule rule, List<String> nodes) {
  /** How a node is chosen. Later releases may add constants. */
  public enum Rule {
    /** The node with the fewest present, of all classes, with ties broken at random. */
    SHORTEST_QUEUE,
    /** Each in turn. The classes that have the same list at a node share its turns. */
    ROUND_ROBIN;

    /** Returns the name used in model files, such as {@code round_robin}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Copies the list, and throws {@link InputException} if it cannot be chosen from. */
  public Dispatch {
    nodes = List.copyOf(nodes);
    if (nodes.isEmpty()) {
      throw new InputException(rule + " needs nodes to choose from, as in " + rule + "(a, b)");
    }
    if (rule == Rule.SHORTEST_QUEUE && Set.copyOf(nodes).size() < nodes.size()) {
      throw new InputException(rule + " names a node twice; name each once");
    }
  }

  /** Returns routing to whichever of these nodes has the fewest present. */
  public static Dispatch shortestQueue(String... nodes) {
    return new Dispatch(Rule.SHORTEST_QUEUE, List.of(nodes));
  }

  /** Returns routing to these nodes in turn. A node named twice gets two turns. */
  public static Dispatch roundRobin(String... nodes) {
    return new Dispatch(Rule.ROUND_ROBIN, List.of(nodes));
  }

  /** Returns the routing as a model file spells it. */
  @Override
  public String toString() {
    return nodes.stream()
        .map(Metric::quotedIfNeeded)
        .collect(Collectors.joining(", ", rule + "(", ")"));
  }
}
