package org.sojourn.simulation.internal.adequacy;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.IncompleteGamma;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.model.internal.network.StatisticDefinition.Basis;
import org.sojourn.simulation.internal.adequacy.Congestion.Overload;
import org.sojourn.simulation.internal.adequacy.DiscretizedLaw.Cell;

/** Lists the episodes that the services, gaps and routes of a network cause in one metric. */
final class Episodes {
  /** Episodes are merged whose sizes agree to this many steps in a factor of e. */
  private static final double STEPS = 4;

  private final NetworkScales scales;
  private final Network network;
  private final Metric metric;
  private final double arrivalRate;
  private final List<Congestion> scope;
  private final Influence influence;

  /** The node of the scope that feels most what happens upstream. */
  private final Congestion target;

  private final Map<List<Long>, Episode> merged = new LinkedHashMap<>();

  private Episodes(NetworkScales scales, Metric metric, List<Congestion> scope) {
    this.scales = scales;
    this.metric = metric;
    this.scope = scope;
    network = scales.network();
    arrivalRate = scales.arrivalRate();
    influence = Influence.on(metric, scope, scales);
    target =
        Collections.max(scope, Comparator.comparingDouble(node -> node.flow() * ofVisit(node)));
  }

  /** Returns the risk that a metric's episodes carry. */
  static CoverageRisk of(NetworkScales scales, Metric metric) {
    List<Congestion> scope =
        MomentConditions.scope(scales.network(), metric).mapToObj(scales::node).toList();
    Basis basis = StatisticDefinition.of(metric).basis();
    boolean losses = basis == Basis.ARRIVALS || basis == Basis.DEPARTURES;
    if (losses && scope.stream().anyMatch(Congestion::canLose)) {
      scope = scope.stream().filter(Congestion::canLose).toList();
    }
    return new Episodes(scales, metric, scope).collect();
  }

  private CoverageRisk collect() {
    boolean[] inScope = new boolean[network.size()];
    scope.forEach(node -> inScope[node.index()] = true);
    boolean[] upstream = network.upstreamOf(j -> inScope[j]);
    for (int j = 0; j < network.size(); j++) {
      Congestion node = scales.node(j);
      if (upstream[j] && node.flow() > 0) {
        if (inScope[j]) {
          addServices(node);
        } else if (node.canBeBusy()) {
          addInterruptions(node);
        }
        addLateArrivals(node);
        network.gaps(j).ifPresent(gaps -> addGaps(gaps, node));
      }
    }
    scales.detours().stream().filter(detour -> inScope[detour.node()]).forEach(this::addDetour);
    return new CoverageRisk(merged.values(), influence.baseVariance());
  }

  /** A service counts by itself, by the work that it adds, and by any overload that it starts. */
  private void addServices(Congestion node) {
    DiscretizedLaw law = scales.cells(network.service(node.index()));
    double visits = node.throughput() / arrivalRate;
    boolean perVisit = metric.node() != null && influence instanceof Influence.OnCustomers;
    double usual = ofWork(node, law.median()) * (perVisit ? 1 : Math.min(1, visits));
    for (Cell cell : law.cells()) {
      double rate = visits * cell.probability();
      double length = arrivalRate * cell.value();
      double own = ofWork(node, cell.value());
      double lag = countsAtDeparture() ? length : 0;
      double span = followsThePath(node) ? length : 0;
      double chance = overloadChance(node, cell);
      double slowed = chance < 1 ? ofSlowdown(node, cell.value()) : 0;
      double alone = Math.max(own, influence.ofService(cell.value()) + slowed);
      add(new Episode(rate * (1 - chance), alone, usual, slowed, lag, span));
      if (chance > 0) {
        Overload overload = new Overload(cell.value(), unserved(node, cell));
        double added = influence.ofOverload(node, overload);
        span = added > 0 ? arrivalRate * node.recovery(overload) : span;
        add(new Episode(rate * chance, own + added, usual, added, lag, span));
      }
    }
  }

  /**
   * A long service upstream starves the scope, and its backlog then comes as a flood at the full
   * rate of the servers there. That overloads the scope if its own load is the higher.
   */
  private void addInterruptions(Congestion node) {
    double reaching = Math.min(node.throughput(), target.flow());
    double spill = target.canBeBusy() ? Math.max(0, 1 - node.load() / target.load()) : 0;
    for (Cell cell : scales.cells(network.service(node.index())).cells()) {
      double chance = overloadChance(node, cell);
      double share = Math.max(chance * unserved(node, cell), node.allBusy() / node.servers());
      Overload pause = new Overload(cell.value(), share);
      double flood = spill * node.backlog(pause) / node.flow();
      double added = chance * influence.ofOverload(target, new Overload(flood, 1));
      add(
          new Episode(
              node.throughput() / arrivalRate * cell.probability(),
              reaching * cell.value() * share * ofVisit(target) + added,
              0,
              added,
              0,
              arrivalRate * node.recovery(pause)));
    }
  }

  /** After an empty start, those in long services have yet to reach the nodes beyond. */
  private void addLateArrivals(Congestion node) {
    if (network.exit(node.index()) < 1) {
      double customer = Math.min(1, target.flow() / node.throughput()) * ofVisit(target);
      for (Cell cell : scales.cells(network.service(node.index())).cells()) {
        double rate = node.throughput() / arrivalRate * cell.probability();
        add(new Episode(rate, customer, customer, 0, arrivalRate * cell.value(), 0));
      }
    }
  }

  /** A gap withholds work. If no other stream goes on meanwhile, it can only empty the queue. */
  private void addGaps(Law gaps, Congestion node) {
    double streamRate = network.outsideRate(node.index());
    double reaching = Math.min(streamRate, target.flow());
    double longestFelt =
        streamRate < arrivalRate
            ? Double.POSITIVE_INFINITY
            : target.ordinaryTime() / Math.min(1, target.load());
    DoubleUnaryOperator ofGap =
        gap ->
            influence.ofGap(gap, reaching)
                + influence.perWork(target) * target.service() * reaching * felt(gap, longestFelt);
    DiscretizedLaw law = scales.cells(gaps);
    double usual = ofGap.applyAsDouble(law.median());
    for (Cell cell : law.cells()) {
      double others = gaps.isExponential() ? 0 : (arrivalRate - streamRate) * cell.value();
      double rate = streamRate / arrivalRate * cell.probability();
      add(new Episode(rate, ofGap.applyAsDouble(cell.value()), usual, 0, 0, others));
    }
  }

  private static double felt(double length, double longest) {
    return length > longest ? longest : length;
  }

  /** The total service of a detour is taken to be exponential. */
  private void addDetour(NetworkScales.Detour detour) {
    Congestion node = scales.node(detour.node());
    boolean oneObservation = metric.node() == null || !(influence instanceof Influence.OnCustomers);
    Law total = Law.of(Distributions.exponentialWithMean(detour.service()));
    for (Cell cell : new DiscretizedLaw(total).cells()) {
      double length = arrivalRate * cell.value();
      add(
          new Episode(
              detour.rate() / arrivalRate * cell.probability(),
              (oneObservation ? influence.ofService(cell.value()) : 0)
                  + influence.perWork(node) * cell.value(),
              0,
              0,
              countsAtDeparture() ? length : 0,
              followsThePath(node) ? length : 0));
    }
  }

  /** At a single server, what a service does beyond the ordinary is counted as its overload. */
  private double ofWork(Congestion node, double length) {
    boolean blocks = node.servers() == 1 && node.hasQueue() && node.load() <= 1;
    return influence.ofService(length)
        + influence.perWork(node) * (blocks ? felt(length, node.ordinaryTime()) : length);
  }

  /** Among a few servers, losing one for a long time is far worse than its work alone suggests. */
  private double ofSlowdown(Congestion node, double length) {
    if (!node.canBeBusy() || node.servers() == 1 || node.withOneServerLess().load() >= 1) {
      return 0;
    }
    Congestion slowed = node.withOneServerLess();
    double rise = influence.perTime(slowed) - influence.perTime(node);
    return Math.max(0, rise) * length * slowed.shareReachedIn(length);
  }

  /** Returns what one more visit to a node adds, where its own values are not the observation. */
  private double ofVisit(Congestion node) {
    boolean observed = influence instanceof Influence.OnCustomers;
    return (observed ? 0 : influence.ofService(node.service()))
        + influence.perWork(node) * node.service();
  }

  /**
   * Returns the chance that a service overloads its node. With shorter work a on c servers that
   * takes k = ⌊c − a⌋ + 1 long services at once (Foss and Korshunov, 2012), any of which may be the
   * first to end. As in M/G/∞, the number in progress that outlast x is Poisson with mean γE[(S −
   * x)⁺].
   */
  private static double overloadChance(Congestion node, Cell cell) {
    if (!node.canBeBusy()) {
      return 0;
    }
    double needed = serversToOverload(node, cell);
    double outlasting = node.throughput() * cell.excess();
    return needed == 1
        ? 1
        : Math.min(1, needed * new IncompleteGamma(needed - 1).lower(outlasting));
  }

  private static double unserved(Congestion node, Cell cell) {
    double left = node.servers() - serversToOverload(node, cell);
    return left > 0 ? Math.max(0, 1 - left / shorterWork(node, cell)) : 1;
  }

  private static double serversToOverload(Congestion node, Cell cell) {
    double spare = node.servers() - shorterWork(node, cell);
    return Math.min(node.servers(), Math.max(1, Math.floor(spare) + 1));
  }

  private static double shorterWork(Congestion node, Cell cell) {
    return node.flow() * (node.service() - cell.excess());
  }

  /** In a network with queues, the system's totals take a customer's times when it leaves. */
  private boolean countsAtDeparture() {
    return metric.node() == null
        && !network.isSingleVisit()
        && !network.isInfiniteServer()
        && isSummedByCustomer();
  }

  /** Whether a service is felt for as long as it lasts, rather than counted at one moment. */
  private boolean followsThePath(Congestion node) {
    return influence.perWork(node) > 0
        || (influence instanceof Influence.OnLevel && !isSummedByCustomer());
  }

  private boolean isSummedByCustomer() {
    return influence instanceof Influence.OnCustomers
        || (influence instanceof Influence.OnLevel
            && StatisticDefinition.of(metric).summand() == StatisticDefinition.Summand.VALUE);
  }

  private void add(Episode episode) {
    if (episode.rate() > 0 && (episode.influence() != 0 || episode.usual() != 0)) {
      merged.merge(
          List.of(
              (long) Math.signum(episode.deviation()),
              step(Math.abs(episode.deviation())),
              step(episode.lag()),
              step(episode.span())),
          episode,
          Episode::merge);
    }
  }

  private static long step(double size) {
    return Math.round(STEPS * Math.log(size));
  }
}
