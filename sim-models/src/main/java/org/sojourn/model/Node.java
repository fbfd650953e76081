package org.sojourn.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.Distribution;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;

/**
 * A first-come, first-served station. It is immutable: each {@code with} method returns a changed
 * copy, or throws {@link InputException}.
 */
public final class Node {
  /** The number of servers, or the capacity, that stands for no limit. */
  public static final int INFINITE = Integer.MAX_VALUE;

  /** Routing that sums to within this of 1 has no exit: 0.33 + 0.56 + 0.11 is not 1 in binary. */
  private static final double ROUNDING = 1e-12;

  private final String name;
  private final int servers;
  private final int capacity;
  private final Distribution service;
  private final @Nullable Distribution arrivals;
  private final Map<String, Double> routing;

  private Node(
      String name,
      int servers,
      int capacity,
      Distribution service,
      @Nullable Distribution arrivals,
      Map<String, Double> routing) {
    this.name = name;
    this.servers = servers;
    this.capacity = capacity;
    this.service = service;
    this.arrivals = arrivals;
    this.routing = routing;
  }

  /** Returns a node with unlimited room, no outside arrivals, and an exit after service. */
  public static Node of(String name, int servers, Distribution service) {
    if (name.isBlank()) {
      throw new InputException("a node needs a name");
    }
    if (servers < 1) {
      throw new InputException("servers must be 1 or more, or inf, not " + servers);
    }
    return new Node(name, servers, INFINITE, service, null, Map.of());
  }

  /** Returns this node with outside arrivals, whose gaps follow the given law. */
  public Node withArrivals(Distribution gaps) {
    if (!(gaps.mean() > 0)) {
      throw new InputException(
          "gaps of " + gaps + " would bring endless arrivals at one instant; give a positive mean");
    }
    return new Node(name, servers, capacity, service, gaps, routing);
  }

  /** Returns this node with room for this many customers, counting those in service. */
  public Node withCapacity(int room) {
    if (room < servers) {
      throw new InputException(
          "capacity "
              + room
              + " is less than the "
              + (servers == INFINITE ? "infinite" : servers)
              + " servers; it counts those in service, so raise it or lower the servers");
    }
    return new Node(name, servers, room, service, arrivals, routing);
  }

  /** Returns this node sending a share of its customers on to the named node. */
  public Node withRoute(String to, double probability) {
    return withRouting(Map.of(to, probability));
  }

  /** Returns this node with several more routes, added in the map's order. */
  public Node withRouting(Map<String, Double> probabilities) {
    Map<String, Double> routes = new LinkedHashMap<>(routing);
    probabilities.forEach(
        (to, probability) -> {
          if (!(probability >= 0 && probability <= 1 + ROUNDING)) {
            throw new InputException(
                "the route to '"
                    + to
                    + "' needs a probability from 0 to 1, not "
                    + Numbers.exact(probability));
          }
          if (routes.put(to, probability) != null) {
            throw new InputException("the route to '" + to + "' is given twice; keep one");
          }
        });
    if (sum(routes) > 1 + ROUNDING) {
      throw new InputException(
          "the routing of '"
              + name
              + "' sums to "
              + Numbers.rounded(sum(routes), 13)
              + "; lower it to 1 or less (the remainder leaves)");
    }
    return new Node(
        name, servers, capacity, service, arrivals, Collections.unmodifiableMap(routes));
  }

  /** Returns the name that routes and metrics use. */
  public String name() {
    return name;
  }

  /** Returns the number of servers, or {@link #INFINITE}. */
  public int servers() {
    return servers;
  }

  /** Returns the most customers present at once, or {@link #INFINITE}. */
  public int capacity() {
    return capacity;
  }

  /** Returns the law of a service time. */
  public Distribution service() {
    return service;
  }

  /** Returns the law of the gaps between outside arrivals, if there are any. */
  public Optional<Distribution> arrivals() {
    return Optional.ofNullable(arrivals);
  }

  /** Returns the chance of going on to each named node. */
  public Map<String, Double> routing() {
    return routing;
  }

  /** Returns the chance of leaving the system after service here. */
  public double exitProbability() {
    double remainder = 1 - sum(routing);
    return remainder <= ROUNDING ? 0 : remainder;
  }

  private static double sum(Map<String, Double> routes) {
    return routes.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
