package org.sojourn.model.internal.network;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.markov.DenseElimination;
import org.sojourn.core.internal.numerics.markov.RoutingEquations;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Schedule;
import org.sojourn.model.internal.time.Timeline;

/**
 * A model with its nodes and classes numbered, its routing as a matrix and its offered traffic.
 *
 * <p>{@link #classes} has each class's own laws, routing and flows. The laws, routing and flows
 * here are those of {@link PooledTraffic all classes pooled}, and give only the scales of a model
 * with classes, finite sources or batches.
 */
public final class Network {
  /** The most nodes, times classes, in a model: the traffic equations are solved densely. */
  public static final int MAX_NODES = 2_000;

  private static final double ROUNDING = 1e-12;

  private static final Set<Feature> ELASTIC =
      Set.of(
          Feature.PATIENCE,
          Feature.BALKING,
          Feature.CLOSED_CLASSES,
          Feature.FINITE_SOURCES,
          Feature.SHORTEST_QUEUE);

  private final List<Node> nodes;
  private final Map<String, Integer> indices = new LinkedHashMap<>();
  private final List<ClassTraffic> classes;
  private final PooledTraffic pooled;
  private final double[][] routing;
  private final double[] exits;
  private final double[] outsideRates;
  private final double[] flows;
  private final Set<Feature> features;
  private final Timeline timeline;

  private Network(Model model, Set<Feature> unstated) {
    nodes = model.nodes();
    if (nodes.size() > MAX_NODES) {
      throw new InputException(nodes.size() + " nodes are more than the limit of " + MAX_NODES);
    }
    for (Node node : nodes) {
      if (indices.put(node.name(), indices.size()) != null) {
        throw NodeFault.of(
            node.name(), null, "two nodes are named '" + node.name() + "'; rename one");
      }
    }
    ModelRules.checkStatements(model);
    timeline = Timeline.of(model);
    TimeRules.checkStatements(model, timeline);
    classes =
        model.classes().isEmpty()
            ? List.of(new ClassTraffic(null, model, indices))
            : model.classes().stream().map(each -> new ClassTraffic(each, model, indices)).toList();
    pooled = new PooledTraffic(classes, size());
    routing = pooled.routing;
    exits = pooled.exits;
    outsideRates = pooled.outsideRates;
    flows = pooled.flows;
    Set<Feature> all = Feature.statedIn(this);
    all.addAll(unstated);
    features = Collections.unmodifiableSet(all);
  }

  /**
   * Returns the numbered view of a model. It takes time cubic in the nodes at worst, so keep it.
   */
  public static Network of(Model model) {
    return new Network(model, Set.of());
  }

  /** Returns the view of a model that has features beyond those which its nodes can state. */
  public static Network of(Model model, Set<Feature> features) {
    return new Network(model, features);
  }

  /** Refuses a model that is malformed or certain to be unstable. */
  public static void check(Model model) {
    Network network = of(model);
    ModelRules.checkVisits(network);
    TimeRules.checkStart(network);
    for (int j = 0; j < network.size(); j++) {
      if (!Double.isFinite(network.flow(j) * network.service(j).mean())) {
        throw NodeFault.of(
            network.name(j),
            null,
            "the load of '" + network.name(j) + "' is beyond a double; check its rates");
      }
    }
    if (network.features.isEmpty()) {
      CarriedTraffic.of(network).requireStable(model);
    } else if (!network.has(Feature.HORIZON)) {
      new ClassStability(network).requireStable(model);
    }
  }

  /** Marks the nodes picked and all that their customers can reach. */
  public boolean[] downstreamOf(IntPredicate nodes) {
    return Reachability.reach(routing, nodes, true);
  }

  /** Marks the nodes picked and all from which customers can reach them. */
  public boolean[] upstreamOf(IntPredicate nodes) {
    return Reachability.reach(routing, nodes, false);
  }

  /** Returns the rate of visits offered to each node, if each turns this share of them away. */
  double[] flowsAfter(double[] losses) {
    if (Arrays.stream(losses).allMatch(loss -> loss == 0)) {
      return flows;
    }
    double[][] onward = new double[size()][];
    Arrays.setAll(onward, i -> Arrays.stream(routing[i]).map(p -> p * (1 - losses[i])).toArray());
    double[] leaving = all().mapToDouble(i -> losses[i] + (1 - losses[i]) * exits[i]).toArray();
    return new DenseElimination(onward, leaving).occupation(outsideRates);
  }

  /** Returns the equations xᵢ = bᵢ + gᵢ Σⱼ pᵢⱼxⱼ of this routing. */
  public RoutingEquations routingEquations() {
    return new RoutingEquations(routing, exits);
  }

  /**
   * Whether a node with unlimited room cannot serve visits that come at this rate. It is false in a
   * model whose flows give way to congestion, since a rate alone does not decide there.
   */
  public boolean isOverloadedBy(int j, double flow) {
    double load = load(j, flow);
    return Collections.disjoint(features, ELASTIC)
        && node(j).servers() != Node.INFINITE
        && node(j).capacity() == Node.INFINITE
        && load >= 1 - ROUNDING
        && !(load <= 1 + ROUNDING && isDeterministic());
  }

  /** Returns the ways in which the model departs from the basic one. */
  public Set<Feature> features() {
    return features;
  }

  /** Whether the model departs from the basic one in this way. */
  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** Returns how time runs. */
  public Timeline timeline() {
    return timeline;
  }

  /** Returns the classes in order. A model that names none has one. */
  public List<ClassTraffic> classes() {
    return classes;
  }

  /** Returns the number of the named class, or refuses the name. */
  public int indexOfClass(String name) {
    List<String> names = classes.stream().map(ClassTraffic::name).filter(Objects::nonNull).toList();
    if (!names.contains(name)) {
      throw new InputException("there is no class '" + name + "'; " + Names.advice(name, names));
    }
    return names.indexOf(name);
  }

  /** Returns node j's discipline. Where nobody can wait they are all first come, first served. */
  public Discipline discipline(int j) {
    return hasQueue(j) ? node(j).discipline() : Discipline.FCFS;
  }

  /** Whether node j serves its classes by their priorities. */
  public boolean hasPriorities(int j) {
    return discipline(j) == Discipline.PRIORITY || discipline(j) == Discipline.PREEMPTIVE_PRIORITY;
  }

  /** Returns a closed class's members, or the finite sources; else {@link Node#INFINITE}. */
  public int population(ClassTraffic traffic) {
    if (traffic.isClosed()) {
      return traffic.population();
    }
    return has(Feature.FINITE_SOURCES)
        ? nodes.stream().mapToInt(Node::sources).min().orElseThrow()
        : Node.INFINITE;
  }

  /** Returns the most customers of these classes at node j at once, or {@link Node#INFINITE}. */
  public int mostPresent(List<ClassTraffic> among, int j) {
    long members = 0;
    int refusedFrom = 0;
    for (ClassTraffic each : among) {
      if (each.visits(j)) {
        members += population(each);
        int certain = each.balking(j).indexOf(1.0);
        // Others may take the number present past a certain refusal, unless it holds beyond.
        int limit =
            each.joining(j, Node.INFINITE) == 0 ? each.balking(j).size() - 1 : Node.INFINITE;
        boolean alone = classes.size() == 1 && certain >= 0;
        refusedFrom = Math.max(refusedFrom, alone ? certain : limit);
      }
    }
    return (int) Math.min(Math.min(members, refusedFrom), node(j).capacity());
  }

  /** Returns the class that a metric names, or else all. */
  public List<ClassTraffic> classesOf(Metric metric) {
    String name = metric.customerClass();
    return name == null ? classes : List.of(classes.get(indexOfClass(name)));
  }

  /** Whether a class may find node j full, refuse to join it or run out of patience there. */
  public boolean canLeaveEarly(ClassTraffic traffic, int j) {
    return canBeTurnedAway(traffic, j) || traffic.patience(j).isPresent();
  }

  /** Whether a class may find node j full, or refuse to join it. */
  public boolean canBeTurnedAway(ClassTraffic traffic, int j) {
    long most = classes.stream().filter(each -> each.visits(j)).mapToLong(this::population).sum();
    return (traffic.visits(j) && node(j).capacity() < Math.min(most, Node.INFINITE))
        || !traffic.balking(j).isEmpty();
  }

  /**
   * Returns the number of streams of outside arrivals: one for each class at each of its entrances.
   */
  public long streams() {
    return streamLaws().count();
  }

  Stream<Law> streamLaws() {
    return classes.stream().flatMap(each -> all().boxed().flatMap(j -> each.gaps(j).stream()));
  }

  /** Returns the number of nodes. */
  public int size() {
    return nodes.size();
  }

  /** Returns node j. */
  public Node node(int j) {
    return nodes.get(j);
  }

  /** Returns the name of node j. */
  public String name(int j) {
    return nodes.get(j).name();
  }

  /** Returns the number of the named node, or refuses the name. */
  public int indexOf(String name) {
    Integer index = indices.get(name);
    if (index == null) {
      throw new InputException(
          "there is no node '" + name + "'; " + Names.advice(name, indices.keySet()));
    }
    return index;
  }

  /** Returns the service law of node j: the mixture, by flows, of those of its classes. */
  public Law service(int j) {
    return pooled.services[j];
  }

  /**
   * Returns the law of the gaps between outside arrivals at node j; for several streams, that of
   * Poisson ones.
   */
  public Optional<Law> gaps(int j) {
    return Optional.ofNullable(pooled.gaps[j]);
  }

  /** Returns the chance of going from node i to node j. */
  public double routing(int i, int j) {
    return routing[i][j];
  }

  /** Returns the chance of leaving the system from node j. */
  public double exit(int j) {
    return exits[j];
  }

  /** Returns the rate of outside arrivals at node j. */
  public double outsideRate(int j) {
    return outsideRates[j];
  }

  /** Returns λ, the rate of all outside arrivals. */
  public double arrivalRate() {
    return Arrays.stream(outsideRates).sum();
  }

  /** Returns γⱼ of the traffic equations: the rate of visits to node j if nobody were lost. */
  public double flow(int j) {
    return flows[j];
  }

  /** Returns γⱼαⱼ, divided by the servers when they are finite. */
  public double load(int j) {
    return load(j, flows[j]);
  }

  /** Returns the same for visits that come at another rate. */
  public double load(int j, double flow) {
    return flow * service(j).mean() / (node(j).servers() == Node.INFINITE ? 1 : meanServers(j));
  }

  /** Returns the servers of node j, averaged over its schedule if it has one. */
  public double meanServers(int j) {
    return node(j).schedule().map(Schedule::mean).orElse((double) node(j).servers());
  }

  /** Returns ρ = Σ γⱼαⱼ, the service time offered per unit of time. */
  public double offeredLoad() {
    return all().mapToDouble(j -> flows[j] * service(j).mean()).sum();
  }

  /** Returns α = ρ/λ, a customer's mean total service time if nobody were lost. */
  public double meanTotalService() {
    return offeredLoad() / arrivalRate();
  }

  /** Returns the node numbers in order. */
  public IntStream all() {
    return IntStream.range(0, size());
  }

  /** Whether all customers, or their batches, come from outside in steady Poisson streams. */
  public boolean hasPoissonArrivals() {
    return hasFreeArrivals() && streamLaws().allMatch(Law::isExponential);
  }

  /** Whether the outside arrivals together form a renewal process. */
  public boolean hasRenewalArrivals() {
    return hasPoissonArrivals() || (hasFreeArrivals() && streams() == 1);
  }

  private boolean hasFreeArrivals() {
    return !has(Feature.CLOSED_CLASSES)
        && !has(Feature.FINITE_SOURCES)
        && !has(Feature.VARYING_RATE);
  }

  /** Whether every node has infinitely many servers. */
  public boolean isInfiniteServer() {
    return nodes.stream().allMatch(node -> node.servers() == Node.INFINITE);
  }

  /** Whether customers can wait at node j. */
  public boolean hasQueue(int j) {
    return ClassTraffic.hasQueue(node(j));
  }

  /** Whether the model is one node that every customer visits once. */
  public boolean isSingleVisit() {
    return size() == 1 && routing[0][0] == 0;
  }

  /** Whether nothing in the model is random. */
  public boolean isDeterministic() {
    return !has(Feature.RANDOM_ORDER)
        && classes.stream().allMatch(each -> all().allMatch(each::isDeterministicAt));
  }
}
