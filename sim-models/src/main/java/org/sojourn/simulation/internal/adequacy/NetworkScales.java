package org.sojourn.simulation.internal.adequacy;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;

/** A network's inputs as the judgement of run lengths needs them. It is shared by all metrics. */
public final class NetworkScales {
  private final Network network;
  private final double arrivalRate;
  private final double[] flows;
  private final IdentityHashMap<Law, DiscretizedLaw> laws = new IdentityHashMap<>();
  private final List<Congestion> nodes;
  private final List<Detour> detours;
  private final double driftTime;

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

  /** Prepares a network whose nodes are really reached at these rates. */
  public NetworkScales(Network network, double[] flows) {
    this.network = network;
    this.flows = flows.clone();
    arrivalRate = network.arrivalRate();
    for (int j = 0; j < network.size(); j++) {
      laws.computeIfAbsent(network.service(j), DiscretizedLaw::new);
      network.gaps(j).ifPresent(gaps -> laws.computeIfAbsent(gaps, DiscretizedLaw::new));
    }
    nodes = network.all().mapToObj(this::congestion).toList();
    detours = network.size() > 1 ? findDetours() : List.of();
    driftTime = PhaseDrift.time(network, nodes);
  }

  private Congestion congestion(int j) {
    Node node = network.node(j);
    return new Congestion(
        j,
        flows[j],
        network.service(j).mean(),
        node.servers() == Node.INFINITE ? Double.POSITIVE_INFINITY : node.servers(),
        node.capacity() == Node.INFINITE
            ? Double.POSITIVE_INFINITY
            : node.capacity() - node.servers(),
        network.gaps(j).map(this::bulkVariability).orElse(1.0)
            + bulkVariability(network.service(j)));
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
    return Objects.requireNonNull(laws.get(law));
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

  /**
   * Returns by what factor a run of this many customers sees arrivals come too fast, because it has
   * not met the long gaps that carry part of their mean.
   */
  double apparentSpeed(double customers) {
    double rate = 0;
    for (int j = 0; j < network.size(); j++) {
      if (network.outsideRate(j) > 0) {
        Law gaps = network.gaps(j).orElseThrow();
        double draws = customers * network.outsideRate(j) / arrivalRate;
        double unmet = gaps.isExponential() ? 0 : cells(gaps).unmetMean(draws);
        rate += 1 / Math.max(gaps.mean() - unmet, Math.ulp(gaps.mean()));
      }
    }
    return Math.max(1, rate / arrivalRate);
  }
}
