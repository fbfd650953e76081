package org.sojourn.simulation.internal.adequacy;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.traffic.GapSource;
import org.sojourn.simulation.internal.traffic.NetworkFlows;
import org.sojourn.simulation.internal.traffic.QueueScales;
import org.sojourn.simulation.internal.traffic.Visits;

/**
 * A network's inputs as the judgement of run lengths needs them. It is shared by all metrics,
 * except that each class has a {@link #seenBy view} of its own.
 */
public final class NetworkScales {
  /** A pilot's rates may pass a load of 1 by their noise. */
  private static final double MAX_LOAD = 1 - 1e-9;

  private final Network network;
  private final double arrivalRate;
  private final double[] flows;
  private final IdentityHashMap<Law, DiscretizedLaw> laws;
  private final Law[] services;
  private final List<Congestion> nodes;
  private final List<GapSource> sources;
  private final List<Detour> detours;
  private final double driftTime;

  /** The rates by class; null in a model without features. */
  private final @Nullable NetworkFlows classFlows;

  private final @Nullable ClassTraffic viewer;
  private final Map<ClassTraffic, NetworkScales> views = new ConcurrentHashMap<>();

  /**
   * A rarely taken route into a part of the network where customers stay far longer. It acts as one
   * long service, however short the services on the way are.
   *
   * @param node where it leads
   * @param rate how often it is taken, per unit of time
   * @param service the mean of all service that then remains
   */
  record Detour(int node, double rate, double service) {
    /** A route is a detour if it multiplies the service that remains by this much. */
    private static final double JUMP = 8;
  }

  /** Prepares a network without features, whose nodes are really reached at these rates. */
  public NetworkScales(Network network, double[] flows) {
    this(network, flows.clone(), null, null, new IdentityHashMap<>());
  }

  /** Prepares a network with features. */
  public NetworkScales(NetworkFlows flows) {
    this(
        flows.network(),
        flows.network().all().mapToDouble(j -> Visits.sum(flows.at(j), Visits::served)).toArray(),
        flows,
        null,
        new IdentityHashMap<>());
  }

  private NetworkScales(
      Network network,
      double[] flows,
      @Nullable NetworkFlows classFlows,
      @Nullable ClassTraffic viewer,
      IdentityHashMap<Law, DiscretizedLaw> laws) {
    this.network = network;
    this.flows = flows;
    this.classFlows = classFlows;
    this.viewer = viewer;
    this.laws = laws;
    arrivalRate = classFlows == null ? network.arrivalRate() : classFlows.arrivalRate();
    services = network.all().mapToObj(network::service).toArray(Law[]::new);
    nodes =
        network
            .all()
            .mapToObj(
                j ->
                    classFlows == null || flows[j] == 0 ? congestion(j) : congestion(j, classFlows))
            .toList();
    sources = classFlows == null ? GapSource.streams(network) : GapSource.all(classFlows);
    detours = network.size() > 1 ? findDetours() : List.of();
    driftTime =
        Math.max(
            PhaseDrift.time(network, nodes, sources),
            classFlows == null
                ? 0
                : PhaseDrift.dispersalTime(classFlows, nodes, this::bulkVariability));
  }

  /** Returns the network as the class of a metric meets it. */
  NetworkScales seenBy(Metric metric) {
    List<ClassTraffic> classes = network.classesOf(metric);
    return classFlows == null || classes.size() == network.classes().size()
        ? this
        : views.computeIfAbsent(
            classes.get(0), own -> new NetworkScales(network, flows, classFlows, own, laws));
  }

  /** Here the flow is that of the customers served, so the load is the servers' busy share. */
  private Congestion congestion(int j, NetworkFlows rates) {
    QueueScales queue = new QueueScales(rates, j, viewer, this::bulkVariability);
    List<Visits> rivals = queue.rivals();
    services[j] =
        rivals.size() == 1
            ? rivals.get(0).service()
            : Law.of(
                Distributions.mixture(
                    rivals.stream().mapToDouble(each -> each.served() / queue.flow()).toArray(),
                    rivals.stream().map(Visits::service).toArray(Distribution[]::new)));
    double servers = unlimited(network.node(j).servers());
    double most = unlimited(network.mostPresent(rivals.stream().map(Visits::traffic).toList(), j));
    boolean neverFull =
        most <= servers
            && rivals.stream().noneMatch(each -> network.canLeaveEarly(each.traffic(), j));
    return new Congestion(
        j,
        Math.min(queue.flow(), MAX_LOAD * servers / queue.service()),
        queue.service(),
        neverFull ? Double.POSITIVE_INFINITY : servers,
        Double.isFinite(most) && !neverFull
            ? Math.max(0, most - servers)
            : Double.POSITIVE_INFINITY,
        queue.variability(),
        queue);
  }

  private static double unlimited(int count) {
    return count == Node.INFINITE ? Double.POSITIVE_INFINITY : count;
  }

  private Congestion congestion(int j) {
    Node node = network.node(j);
    return new Congestion(
        j,
        flows[j],
        network.service(j).mean(),
        unlimited(node.servers()),
        node.capacity() == Node.INFINITE
            ? Double.POSITIVE_INFINITY
            : node.capacity() - node.servers(),
        network.gaps(j).map(this::bulkVariability).orElse(1.0)
            + bulkVariability(network.service(j)),
        null);
  }

  private List<Detour> findDetours() {
    double[] remaining =
        network
            .routingEquations()
            .solve(
                network.all().mapToDouble(j -> 1).toArray(),
                new double[network.size()],
                nodes.stream().mapToDouble(Congestion::service).toArray());
    double usual = network.meanTotalService();
    List<Detour> found = new ArrayList<>();
    for (int j = 0; j < network.size(); j++) {
      double rate = remaining[j] > Detour.JUMP * usual ? network.outsideRate(j) : 0;
      for (int i = 0; i < network.size(); i++) {
        rate += remaining[j] > Detour.JUMP * remaining[i] ? flows[i] * network.routing(i, j) : 0;
      }
      if (rate > 0 && remaining[j] > Detour.JUMP * nodes.get(j).service()) {
        found.add(new Detour(j, rate, remaining[j]));
      }
    }
    return found;
  }

  Network network() {
    return network;
  }

  /** Returns Λ, the rate of outside arrivals, by which times become counts of customers. */
  double arrivalRate() {
    return arrivalRate;
  }

  Congestion node(int j) {
    return nodes.get(j);
  }

  DiscretizedLaw cells(Law law) {
    synchronized (laws) {
      return laws.computeIfAbsent(law, DiscretizedLaw::new);
    }
  }

  /** Returns the law of the services that bear on the viewer at node j. */
  Law service(int j) {
    return services[j];
  }

  List<GapSource> sources() {
    return sources;
  }

  Optional<NetworkFlows> classFlows() {
    return Optional.ofNullable(classFlows);
  }

  /** Returns the viewer's own visits to node j, if this is the view of one class among several. */
  Optional<Visits> own(int j) {
    return classFlows().stream()
        .flatMap(rates -> rates.at(j).stream())
        .filter(each -> each.traffic().equals(viewer))
        .findAny();
  }

  /** Returns the largest share of the visits that the viewer makes at a metric's nodes. */
  double classShare(Metric metric) {
    return MomentConditions.scope(network, metric)
        .mapToDouble(
            j -> own(j).map(own -> Math.min(1, own.offered() / node(j).flow())).orElse(1.0))
        .max()
        .orElse(1);
  }

  /** Returns a law's squared coefficient of variation, or a stand-in where that is infinite. */
  double variability(Law law) {
    double squared = law.variance() / (law.mean() * law.mean());
    return Double.isFinite(squared) ? squared : Math.max(1, bulkVariability(law));
  }

  List<Detour> detours() {
    return detours;
  }

  /** Returns the time that {@link PhaseDrift} gives. */
  double driftTime() {
    return driftTime;
  }

  /** Returns the squared coefficient of variation of a law's bulk. */
  double bulkVariability(Law law) {
    return law.mean() > 0 ? cells(law).bulkVariance() / law.mean() / law.mean() : 0;
  }

  /** Returns that function without a network. It remembers each law, and is for one thread. */
  public static ToDoubleFunction<Law> bulkVariabilities() {
    IdentityHashMap<Law, DiscretizedLaw> known = new IdentityHashMap<>();
    return law ->
        law.mean() > 0
            ? known.computeIfAbsent(law, DiscretizedLaw::new).bulkVariance()
                / law.mean()
                / law.mean()
            : 0;
  }

  /**
   * Returns by what factor a run of this many customers sees arrivals come too fast, because it has
   * not met the long gaps that carry part of their mean.
   */
  double apparentSpeed(double customers) {
    double rate = 0;
    double real = 0;
    for (GapSource stream : sources) {
      if (stream.isStream()) {
        Law gaps = stream.law();
        double draws = customers * stream.draws() / arrivalRate;
        double unmet = gaps.isExponential() ? 0 : cells(gaps).unmetMean(draws);
        double size = stream.withheld() / stream.draws();
        rate += size / Math.max(gaps.mean() - unmet, Math.ulp(gaps.mean()));
        real += size / gaps.mean();
      }
    }
    return rate > real ? rate / real : 1;
  }
}
