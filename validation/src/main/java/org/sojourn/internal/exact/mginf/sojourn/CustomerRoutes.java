package org.sojourn.internal.exact.mginf.sojourn;

import static org.sojourn.core.internal.numerics.ball.Approximation.EPSILON;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Mixture;
import org.sojourn.core.internal.numerics.markov.RoutingEquations;
import org.sojourn.core.internal.numerics.markov.RoutingIteration;
import org.sojourn.internal.exact.mginf.holding.ServiceTime;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;

/**
 * Some nodes of a network as one customer sees them: where it starts, goes next and leaves. A node
 * whose law has both fixed delays and a density counts as one node for each of its parts, since the
 * inversion treats the two kinds apart.
 */
public final class CustomerRoutes {
  private final double rate;
  private final double[] start;
  private final double[][] routing;
  private final int[][] successors;
  private final double[] exits;
  private final List<ServiceTime> services = new ArrayList<>();
  private final int[] kinds;
  private final int[] origins;
  private @Nullable RoutingEquations equations;

  /** Takes the nodes and the rates at which customers enter them. Any other node is outside. */
  public CustomerRoutes(Network network, int[] nodes, double[] entering) {
    this(network.size(), network::service, network::routing, network::exit, nodes, entering);
  }

  private CustomerRoutes(
      int networkSize,
      IntFunction<Law> laws,
      ToDoubleBiFunction<Integer, Integer> onward,
      IntToDoubleFunction leaving,
      int[] nodes,
      double[] entering) {
    rate = Arrays.stream(entering).sum();
    boolean[] inside = new boolean[networkSize];
    List<Mixture.Part> parts = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    for (int i = 0; i < nodes.length; i++) {
      inside[nodes[i]] = true;
      parts.addAll(Mixture.separated(laws.apply(nodes[i])));
      places.addAll(Collections.nCopies(parts.size() - places.size(), i));
    }
    int size = parts.size();
    origins = places.stream().mapToInt(i -> nodes[i]).toArray();
    start = new double[size];
    Arrays.setAll(start, i -> entering[places.get(i)] / rate * parts.get(i).probability());
    routing = new double[size][size];
    successors = new int[size][];
    exits = new double[size];
    kinds = new int[size];
    Map<Law, Integer> seen = new HashMap<>();
    for (int i = 0; i < size; i++) {
      int node = origins[i];
      double[] row = routing[i];
      Arrays.setAll(row, j -> onward.applyAsDouble(node, origins[j]) * parts.get(j).probability());
      successors[i] = IntStream.range(0, size).filter(j -> row[j] > 0).toArray();
      exits[i] = leaving.applyAsDouble(node);
      for (int j = 0; j < inside.length; j++) {
        exits[i] += inside[j] ? 0 : onward.applyAsDouble(node, j);
      }
      kinds[i] = seen.computeIfAbsent(parts.get(i).law(), law -> seen.size());
      if (kinds[i] == services.size()) {
        services.add(new ServiceTime(parts.get(i).law(), 0));
      }
    }
  }

  /** Returns the routes through some nodes that customers enter only from outside the network. */
  public static CustomerRoutes through(Network network, int[] nodes) {
    return new CustomerRoutes(
        network, nodes, Arrays.stream(nodes).mapToDouble(network::outsideRate).toArray());
  }

  /** Returns the routes through some nodes of those of one class who enter at one of them. */
  public static CustomerRoutes from(Network network, ClassTraffic traffic, int entry, int[] nodes) {
    double[] entering =
        Arrays.stream(nodes).mapToDouble(j -> j == entry ? traffic.outsideRate(j) : 0).toArray();
    return new CustomerRoutes(
        network.size(), traffic::service, traffic::routing, traffic::exit, nodes, entering);
  }

  int size() {
    return start.length;
  }

  /**
   * Returns 1 for each of these nodes that stands for a node of the network, and 0 for the rest.
   */
  public double[] indicator(int node) {
    return Arrays.stream(origins).mapToDouble(j -> j == node ? 1 : 0).toArray();
  }

  /** Returns the rate at which customers enter. */
  public double rate() {
    return rate;
  }

  double start(int i) {
    return start[i];
  }

  double routing(int i, int j) {
    return routing[i][j];
  }

  int[] successors(int i) {
    return successors[i];
  }

  double exit(int i) {
    return exits[i];
  }

  /** Returns the distinct service laws. */
  List<ServiceTime> services() {
    return services;
  }

  /** Returns the place of a node's law among the distinct ones. */
  int kind(int i) {
    return kinds[i];
  }

  ServiceTime service(int i) {
    return services.get(kinds[i]);
  }

  RoutingEquations equations() {
    if (equations == null) {
      equations = new RoutingEquations(routing, exits);
    }
    return equations;
  }

  RoutingIteration iteration() {
    return new RoutingIteration(routing);
  }

  /** Returns the mean, over a customer's visits, of the sum of a value of each service. */
  double meanTotal(ToDoubleFunction<ServiceTime> value) {
    return atStart(
        accumulate(
            IntStream.range(0, size()).mapToObj(this::service).mapToDouble(value).toArray()));
  }

  /** Returns for each node the mean sum of a reward over the visits from there on. */
  double[] accumulate(double[] rewards) {
    double[] ones = new double[size()];
    Arrays.fill(ones, 1);
    return equations().solve(ones, new double[size()], rewards);
  }

  /** Returns the mean of a value of each node over the node where a customer starts. */
  double atStart(double[] values) {
    return IntStream.range(0, size()).mapToDouble(i -> start[i] * values[i]).sum();
  }

  /** Returns the mean of a value of each node over the node after node i; 0 for leaving. */
  double atNext(int i, double[] values) {
    double sum = 0;
    for (int j : successors[i]) {
      sum += routing[i][j] * values[j];
    }
    return sum;
  }

  /** Returns the least total service that a customer can have, by Dijkstra's method. */
  double shortestTime() {
    double[] arrival =
        Arrays.stream(start).map(p -> p > 0 ? 0 : Double.POSITIVE_INFINITY).toArray();
    boolean[] settled = new boolean[size()];
    double shortest = Double.POSITIVE_INFINITY;
    for (int step = 0; step < size(); step++) {
      int next = -1;
      for (int i = 0; i < size(); i++) {
        next = !settled[i] && (next < 0 || arrival[i] < arrival[next]) ? i : next;
      }
      settled[next] = true;
      double departure = arrival[next] + service(next).law().quantile(0);
      shortest = exits[next] > 0 ? Math.min(shortest, departure) : shortest;
      for (int j : successors[next]) {
        arrival[j] = Math.min(arrival[j], departure);
      }
    }
    return shortest;
  }

  /** Returns the relative error of a solution of the routing equations in so many nodes. */
  static double roundingError(int size) {
    return 4 * EPSILON * size;
  }
}
