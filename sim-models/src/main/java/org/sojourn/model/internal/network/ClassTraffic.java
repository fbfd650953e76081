package org.sojourn.model.internal.network;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.markov.DenseElimination;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.Dispatch;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.internal.time.RateFunction;

/**
 * One class's way through a numbered network: its laws, its routing and its offered traffic. A
 * model that names no classes has one of these, without a name.
 *
 * <p>A {@link Dispatch} stands in the routing as equal shares for its candidates. That is the long
 * run of a round robin that one class has to itself, and only a guess for the shortest queue.
 */
public final class ClassTraffic {
  private final @Nullable CustomerClass declared;
  private final List<Node> nodes;
  private final int start;
  private final double[][] routing;
  private final double[] exits;
  private final boolean[] reached;
  private final double[] outsideRates;
  private final double[] flows;
  private final double rate;

  ClassTraffic(@Nullable CustomerClass declared, Model model, Map<String, Integer> indices) {
    List<Node> all = model.nodes();
    this.declared = declared;
    nodes =
        declared == null ? all : all.stream().map(node -> node.forClass(declared.name())).toList();
    start = declared == null ? -1 : declared.start().map(name -> startAt(name, indices)).orElse(-1);
    exits = nodes.stream().mapToDouble(Node::exitProbability).toArray();
    routing = nodes.stream().map(node -> routingRow(node, indices)).toArray(double[][]::new);
    double horizon = model.horizon().orElse(Double.POSITIVE_INFINITY);
    outsideRates = all().mapToDouble(j -> offeredRate(j) + initial(j) / horizon).toArray();
    if (!isClosed() && !(Arrays.stream(outsideRates).sum() > 0)) {
      throw new InputException(
          declared == null
              ? "nobody arrives; give at least one node 'arrivals'"
              : "nobody of class '"
                  + declared
                  + "' arrives; give it 'arrivals' at a node, or a 'population' and a 'start'");
    }
    reached =
        Reachability.reach(
            routing, j -> declared == null || j == start || outsideRates[j] > 0, true);
    all().forEach(this::checkOrForget);
    double[][] onward = isClosed() ? onward() : routing;
    double[] ends = all().mapToDouble(this::ending).toArray();
    boolean[] canEnd = Reachability.reach(onward, j -> ends[j] > 0, false);
    all().filter(j -> !canEnd[j]).findFirst().ifPresent(this::refuseTrap);
    DenseElimination equations = new DenseElimination(onward, ends);
    if (isClosed()) {
      double[] visits = equations.occupation(all().mapToDouble(j -> j == start ? 1 : 0).toArray());
      rate = mostCycles(visits);
      flows = Arrays.stream(visits).map(v -> v * rate).toArray();
    } else {
      rate = Arrays.stream(outsideRates).sum();
      flows = equations.occupation(outsideRates);
    }
  }

  private int startAt(String node, Map<String, Integer> indices) {
    Integer index = indices.get(node);
    if (index == null) {
      throw new InputException(
          "class '"
              + declared
              + "' starts at the unknown node '"
              + node
              + "'; "
              + Names.advice(node, indices.keySet()));
    }
    return index;
  }

  private static double[] routingRow(Node node, Map<String, Integer> indices) {
    Map<String, Double> shares = new LinkedHashMap<>(node.routing());
    List<String> candidates = node.dispatch().map(Dispatch::nodes).orElse(List.of());
    candidates.forEach(to -> shares.merge(to, 1.0 / candidates.size(), Double::sum));
    double[] row = new double[indices.size()];
    shares.forEach(
        (to, probability) -> {
          Integer index = indices.get(to);
          if (index == null) {
            throw NodeFault.of(
                node.name(),
                to,
                "'"
                    + node.name()
                    + "' routes to the unknown node '"
                    + to
                    + "'; "
                    + Names.advice(to, indices.keySet()));
          }
          row[index] = probability;
        });
    return row;
  }

  private double offeredRate(int j) {
    int sources = nodes.get(j).sources();
    double each = batch(j).map(Law::mean).orElse(1.0) * (sources == Node.INFINITE ? 1 : sources);
    return gaps(j).map(gaps -> each / gaps.mean()).orElse(0.0);
  }

  /** A node's common routing need make no sense for a class that never comes there. */
  private void checkOrForget(int j) {
    String node = nodes.get(j).name();
    if (!reached[j]) {
      Arrays.fill(routing[j], 0);
      exits[j] = 1;
    } else if (!nodes.get(j).hasService()) {
      throw NodeFault.of(
          node,
          null,
          "'"
              + node
              + "' has no service"
              + (declared == null ? "" : " for class '" + declared + "', which visits it")
              + "; give it a law");
    } else if (isClosed() && exits[j] > 0) {
      throw NodeFault.of(
          node,
          null,
          "class '"
              + declared
              + "' is closed, but would leave from '"
              + node
              + "'; let its routing there sum to 1");
    }
  }

  private void refuseTrap(int j) {
    String node = nodes.get(j).name();
    throw NodeFault.of(
        node,
        null,
        "customers"
            + (declared == null ? "" : " of class '" + declared + "'")
            + " at '"
            + node
            + (isClosed()
                ? "' never return to their start, '"
                    + nodes.get(start).name()
                    + "'; route them back, or start them in their loop"
                : "' can never leave; let the routing of a node in their loop sum to less than 1"));
  }

  private double[][] onward() {
    return all()
        .mapToObj(i -> all().mapToDouble(j -> onward(i, j)).toArray())
        .toArray(double[][]::new);
  }

  /**
   * The asymptotic bounds of Muntz and Wong (1974): nobody waits, or the bottleneck never rests.
   */
  private double mostCycles(double[] visits) {
    double cycle = 0;
    double most = Double.POSITIVE_INFINITY;
    for (int j = 0; j < nodes.size(); j++) {
      double demand = reached[j] ? visits[j] * service(j).mean() : 0;
      cycle += demand;
      most = Math.min(most, nodes.get(j).servers() / demand);
    }
    if (cycle == 0) {
      throw new InputException(
          "class '"
              + declared
              + "' would go round for ever at one instant; give one of its services a positive mean");
    }
    return Math.min(most, population() / cycle);
  }

  private IntStream all() {
    return IntStream.range(0, nodes.size());
  }

  /** Returns the class's name; null if the model names none. */
  public @Nullable String name() {
    return declared == null ? null : declared.name();
  }

  /** Returns the priority. The lowest number goes first. */
  public int priority() {
    return declared == null ? 0 : declared.priority();
  }

  /** Whether a fixed population goes round. */
  public boolean isClosed() {
    return start >= 0;
  }

  /** Returns that population; 0 for an open class. */
  public int population() {
    return declared == null ? 0 : declared.population();
  }

  /** Returns the node at which a closed class's cycles begin; −1 for an open class. */
  public int start() {
    return start;
  }

  /** Marks the nodes picked and all that the class can reach from them. */
  public boolean[] downstreamOf(IntPredicate picked) {
    return Reachability.reach(routing, picked, true);
  }

  /** Marks the nodes picked and all from which the class can reach them. */
  public boolean[] upstreamOf(IntPredicate picked) {
    return Reachability.reach(routing, picked, false);
  }

  /** Whether the class ever comes to node j. */
  public boolean visits(int j) {
    return flows[j] > 0;
  }

  /** Returns the law of service at node j; a service of 0 if a named class never comes there. */
  public Law service(int j) {
    return Law.of(reached[j] ? nodes.get(j).service() : Distributions.deterministic(0));
  }

  /**
   * Returns the law of the gaps between batches at node j; with finite sources, of one source's
   * time outside.
   */
  public Optional<Law> gaps(int j) {
    return isClosed() ? Optional.empty() : nodes.get(j).arrivals().map(Law::of);
  }

  /** Returns the rate of batches at node j, if it varies. The {@link #gaps} are then its mean's. */
  public Optional<RateFunction> varyingRate(int j) {
    return isClosed() ? Optional.empty() : nodes.get(j).arrivalRate().map(RateFunction::of);
  }

  /**
   * Returns the mean batches from outside at node j within a window: 0 only if surely none comes. A
   * closed class counts as arriving at its start, at the greatest {@link #rate} of its cycles.
   */
  public double arrivals(int j, Metric.Window window) {
    double length = window.to() - window.from();
    return varyingRate(j)
        .map(varying -> varying.arrivals(window.from(), window.to()).value())
        .or(() -> gaps(j).map(gaps -> length / gaps.mean()))
        .orElse(start == j ? rate * length : 0);
  }

  /** Returns the customers of an open class who are at node j at time 0. */
  public int initial(int j) {
    return isClosed() ? 0 : nodes.get(j).initial();
  }

  /** Whether customers can wait at a node, at some time. */
  static boolean hasQueue(Node node) {
    return node.capacity() > node.servers()
        || node.schedule().filter(it -> Collections.min(it.counts()) < node.capacity()).isPresent();
  }

  /** Returns the law of a batch's size, if the class arrives at node j in batches. */
  public Optional<Law> batch(int j) {
    return gaps(j).flatMap(gaps -> nodes.get(j).batch()).map(Law::of);
  }

  /** Returns the law of patience, if the class has one at node j and can be made to wait there. */
  public Optional<Law> patience(int j) {
    Node node = nodes.get(j);
    return visits(j) && hasQueue(node) ? node.patience().map(Law::of) : Optional.empty();
  }

  /** Returns the chances of refusing to join node j, of which the last holds beyond; or none. */
  public List<Double> balking(int j) {
    return visits(j) ? nodes.get(j).balking() : List.of();
  }

  /** Returns the chance of not balking at node j when this many are present. */
  public double joining(int j, double present) {
    List<Double> chances = balking(j);
    return chances.isEmpty() ? 1 : 1 - chances.get((int) Math.min(present, chances.size() - 1));
  }

  /** Returns the rule that chooses the node after node j, if one does. */
  public Optional<Dispatch> dispatch(int j) {
    return visits(j) ? nodes.get(j).dispatch() : Optional.empty();
  }

  /** Returns the chance of going from node i to node j, returns to a start node included. */
  public double routing(int i, int j) {
    return routing[i][j];
  }

  /** Returns the chance of leaving the system from node j; 0 wherever a closed class comes. */
  public double exit(int j) {
    return exits[j];
  }

  /** Returns the chance of going from node i to node j within one stay, or one cycle. */
  public double onward(int i, int j) {
    return j == start ? 0 : routing[i][j];
  }

  /** Returns the chance that a stay, or a cycle, ends after node j. */
  public double ending(int j) {
    return isClosed() ? exits[j] + routing[j][start] : exits[j];
  }

  /**
   * Returns the rate of customers from outside at node j; with finite sources, while all are
   * outside. Initial customers count as if they were spread over the horizon.
   */
  public double outsideRate(int j) {
    return outsideRates[j];
  }

  /**
   * Returns the rate of all outside customers; for a closed class, a bound on that of its cycles.
   */
  public double rate() {
    return rate;
  }

  /** Returns the rate of visits to node j at that {@link #rate}, if nobody left early. */
  public double flow(int j) {
    return flows[j];
  }

  /** Returns the mean visits to node j in a stay, or a cycle, that is not cut short. */
  public double visitRatio(int j) {
    return flows[j] / rate;
  }

  /**
   * Returns the service time that the class offers node j per unit of time, at that {@link #rate}.
   */
  public double work(int j) {
    return flows[j] * service(j).mean();
  }

  /** Whether nothing that the class meets at node j is drawn at random. */
  boolean isDeterministicAt(int j) {
    return Stream.of(Optional.of(service(j)), gaps(j), batch(j), patience(j))
            .flatMap(Optional::stream)
            .allMatch(Law::isConstant)
        && Stream.concat(
                balking(j).stream(),
                reached[j] ? nodes.get(j).routing().values().stream() : Stream.empty())
            .allMatch(p -> p == 0 || p == 1)
        && dispatch(j).map(rule -> rule.rule() == Dispatch.Rule.ROUND_ROBIN).orElse(true);
  }
}
