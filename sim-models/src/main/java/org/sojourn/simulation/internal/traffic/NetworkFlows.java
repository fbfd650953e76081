package org.sojourn.simulation.internal.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Dispatch;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.ClassStability;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

/** The rates of each class at each node: those of the traffic equations, or those of a pilot. */
public final class NetworkFlows {
  private final Network network;
  private final ClassStability stability;
  private final double arrivalRate;
  private final List<Visits> all;
  private final Map<Integer, List<Visits>> byNode;

  /** Holds these rates, of which that of arrivals counts each cycle of a closed class. */
  public NetworkFlows(
      Network network, ClassStability stability, double arrivalRate, List<Visits> all) {
    this.network = network;
    this.stability = stability;
    this.arrivalRate = arrivalRate;
    this.all = List.copyOf(all);
    byNode = all.stream().collect(Collectors.groupingBy(Visits::node));
  }

  /** Returns the rates of the traffic equations, as if nobody left early or held back. */
  public static NetworkFlows offered(Network network) {
    List<Visits> all = new ArrayList<>();
    for (ClassTraffic each : network.classes()) {
      network
          .all()
          .filter(each::visits)
          .forEach(j -> all.add(new Visits(each, j, each.flow(j), each.flow(j), 0)));
    }
    return new NetworkFlows(network, new ClassStability(network), network.arrivalRate(), all);
  }

  /** Returns the network. */
  public Network network() {
    return network;
  }

  /** Returns what its inputs prove. */
  public ClassStability stability() {
    return stability;
  }

  /** Returns the rate of outside arrivals and of cycles. */
  public double arrivalRate() {
    return arrivalRate;
  }

  /** Returns every class at every node that it visits. */
  public List<Visits> all() {
    return all;
  }

  /** Returns the classes at node j. */
  public List<Visits> at(int j) {
    return byNode.getOrDefault(j, List.of());
  }

  /** Returns a class at each of its nodes. */
  public List<Visits> of(ClassTraffic traffic) {
    return all.stream().filter(each -> each.traffic().equals(traffic)).toList();
  }

  /** Returns the rate of a class's outside arrivals, or of its cycles. */
  public double rate(ClassTraffic traffic) {
    if (traffic.isClosed()) {
      return Visits.sum(at(traffic.start()), it -> it.traffic().equals(traffic) ? it.offered() : 0);
    }
    return network.has(Feature.FINITE_SOURCES) ? arrivalRate : traffic.rate();
  }

  /** Whether no rule says that this class's queue here is stable. */
  public boolean isInDoubt(Visits visits) {
    return !stability.isProved(visits.node())
        && !stability.isBounded(visits.traffic(), visits.node());
  }

  /**
   * Returns the customers for which a class remembers what no single node's load explains: a queue
   * whose stability is in doubt, or the drift of a closed class between its bottleneck and other
   * queues, which takes N² cycles if two are balanced. A reflected Brownian motion with the mean W
   * and the variance σ² for each customer forgets in 4W²/σ² customers (Whitt, 1989).
   *
   * @param variability gives the squared coefficient of variation of a law
   */
  public double measuredMemory(ClassTraffic traffic, ToDoubleFunction<Law> variability) {
    boolean limited = network.population(traffic) < Node.INFINITE;
    List<Visits> slow =
        of(traffic).stream()
            .filter(each -> limited ? network.hasQueue(each.node()) : isInDoubt(each))
            .sorted(Comparator.comparingDouble(each -> each.work() - each.present()))
            .skip(limited ? 1 : 0)
            .toList();
    double backlog = Visits.sum(slow, Visits::backlog);
    double variance = workVariance(slow, variability);
    return variance > 0 ? 4 * backlog * backlog / variance : 0;
  }

  /**
   * Returns, for each customer, the variance of all work that comes to the nodes of these visits.
   */
  public double workVariance(List<Visits> visits, ToDoubleFunction<Law> variability) {
    return visits.stream()
            .mapToInt(Visits::node)
            .distinct()
            .mapToDouble(j -> Visits.sum(at(j), each -> workVariance(each, variability)))
            .sum()
        / arrivalRate;
  }

  /** Returns γα²(I + c_s²), the variance of the work that a class brings in a unit of time. */
  double workVariance(Visits visits, ToDoubleFunction<Law> variability) {
    double mean = visits.service().mean();
    return mean > 0
        ? visits.served()
            * mean
            * mean
            * (dispersion(visits, variability) + variability.applyAsDouble(visits.service()))
        : 0;
  }

  /**
   * Returns I, the long-run variance of the count of arrivals over its mean. Batches of size B make
   * it E[B](c_a² + c_B²), and a share p of such a stream has 1 + p(I − 1) (Whitt, 1983). Regularity
   * is credited only where the stream enters.
   */
  private double dispersion(Visits visits, ToDoubleFunction<Law> variability) {
    ClassTraffic traffic = visits.traffic();
    if (network.population(traffic) < Node.INFINITE) {
      return 1;
    }
    double excess = 0;
    for (int j = 0; j < network.size(); j++) {
      if (traffic.outsideRate(j) > 0) {
        double ofGaps = variability.applyAsDouble(traffic.gaps(j).orElseThrow());
        double own =
            traffic
                .batch(j)
                .map(size -> size.mean() * (ofGaps + variability.applyAsDouble(size)))
                .orElse(ofGaps);
        if (j == visits.node()) {
          excess += (own - 1) * traffic.outsideRate(j) / traffic.flow(j);
        } else if (own > 1) {
          excess +=
              (own - 1)
                  * traffic.outsideRate(j)
                  / traffic.rate()
                  * Math.min(1, traffic.visitRatio(visits.node()));
        }
      }
    }
    return 1 + excess;
  }

  /**
   * Returns the factor that takes node j's load to the one that governs its queue. Routing to the
   * shortest queue keeps a slow server busy without letting its queue grow, and in heavy traffic
   * the candidates act as one pool (Foschini and Salz, 1978).
   */
  double pooling(int j) {
    double pooled = 0;
    for (Visits from : all) {
      Optional<Dispatch> rule = from.traffic().dispatch(from.node());
      if (rule.isPresent()
          && rule.get().rule() == Dispatch.Rule.SHORTEST_QUEUE
          && rule.get().nodes().contains(network.name(j))) {
        int[] pool = rule.get().nodes().stream().mapToInt(network::indexOf).toArray();
        double flow =
            Arrays.stream(pool).mapToDouble(i -> Visits.sum(at(i), Visits::offered)).sum();
        double most =
            Arrays.stream(pool)
                .mapToDouble(i -> Visits.sum(at(i), Visits::offered) / load(i))
                .sum();
        pooled = Math.max(pooled, flow / most);
      }
    }
    double own =
        Visits.sum(at(j), it -> stability.leastFlow(it.traffic(), j) * it.service().mean());
    return pooled > 0 ? Math.max(pooled, own / network.node(j).servers()) / load(j) : 1;
  }

  private double load(int j) {
    return Visits.sum(at(j), each -> each.offered() * each.service().mean())
        / network.node(j).servers();
  }
}
