package org.sojourn.simulation.internal.adequacy;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.model.internal.network.StatisticDefinition.Basis;
import org.sojourn.simulation.internal.adequacy.Congestion.Overload;
import org.sojourn.simulation.internal.adequacy.DiscretizedLaw.Cell;
import org.sojourn.simulation.internal.traffic.GapSource;
import org.sojourn.simulation.internal.traffic.QueueScales;
import org.sojourn.simulation.internal.traffic.Visits;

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

  /** For a metric of one class among several, its visits to the target for each outside arrival. */
  private final double classShare;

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
    classShare =
        scales
            .own(target.index())
            .map(own -> own.offered() / arrivalRate)
            .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the risk that a metric's episodes carry. */
  static CoverageRisk of(NetworkScales scales, Metric metric) {
    List<Congestion> scope =
        MomentConditions.scope(scales.network(), metric).mapToObj(scales::node).toList();
    Basis basis = StatisticDefinition.of(metric).basis();
    boolean losses =
        basis == Basis.ARRIVALS || basis == Basis.ABANDONMENTS || basis == Basis.DEPARTURES;
    if (losses && scope.stream().anyMatch(Congestion::canLose)) {
      scope = scope.stream().filter(Congestion::canLose).toList();
    }
    return new Episodes(scales, metric, scope).collect();
  }

  private CoverageRisk collect() {
    boolean[] inScope = new boolean[network.size()];
    scope.forEach(node -> inScope[node.index()] = true);
    boolean coupled = MomentConditions.isCoupled(network);
    boolean[] upstream = network.upstreamOf(j -> inScope[j] || coupled);
    ArrivalEpisodes arrivals =
        new ArrivalEpisodes(scales, influence, target, ofVisit(target), this::addSampled);
    Map<Integer, List<GapSource>> sources =
        scales.sources().stream().collect(Collectors.groupingBy(GapSource::node));
    for (int j = 0; j < network.size(); j++) {
      Congestion node = scales.node(j);
      if (upstream[j] && node.flow() > 0) {
        if (inScope[j]) {
          addServices(node);
          scales.own(j).ifPresent(own -> addOwnServices(own, node));
          addPatience(node);
        } else if (node.canBeBusy()) {
          addInterruptions(node);
        }
        arrivals.addLateArrivals(node);
        sources.getOrDefault(j, List.of()).forEach(source -> addArrivals(arrivals, source));
      }
    }
    scales.detours().stream().filter(detour -> inScope[detour.node()]).forEach(this::addDetour);
    return new CoverageRisk(merged.values(), influence.baseVariance());
  }

  private void addArrivals(ArrivalEpisodes arrivals, GapSource source) {
    arrivals.addGaps(source);
    Optional<Law> sizes = source.traffic().batch(source.node());
    for (Congestion node : scope) {
      if (sizes.isPresent() && node.service() > 0 && source.traffic().visits(node.index())) {
        arrivals.addBatches(source, sizes.get(), node);
      }
    }
  }

  /** A service counts by itself, by the work that it adds, and by any overload that it starts. */
  private void addServices(Congestion node) {
    DiscretizedLaw law = scales.cells(scales.service(node.index()));
    double visits = node.throughput() / arrivalRate;
    boolean perVisit = metric.node() != null && influence instanceof Influence.OnCustomers;
    double usual = ofWork(node, law.median()) * (perVisit ? 1 : Math.min(1, visits));
    for (Cell cell : law.cells()) {
      double rate = visits * cell.probability();
      double length = arrivalRate * cell.value() * node.slowdown();
      double own = ofWork(node, cell.value());
      double lag = countsAtDeparture(node) ? length : 0;
      double span = followsThePath(node) ? length : 0;
      double chance = node.overloadChance(cell);
      double slowed = chance < 1 ? ofSlowdown(node, cell.value()) : 0;
      double alone = Math.max(own, ofItself(node, cell.value()) + slowed);
      addSampled(new Episode(rate * (1 - chance), alone, usual, slowed, lag, span));
      if (chance > 0) {
        Overload overload = new Overload(cell.value(), node.unserved(cell));
        double added = influence.ofOverload(node, overload);
        span = added > 0 ? arrivalRate * node.recovery(overload) : span;
        addSampled(new Episode(rate * chance, own + added, usual, added, lag, span));
      }
    }
  }

  /** The services of a class that makes up a share p of the visits each weigh 1/p in its metric. */
  private void addOwnServices(Visits own, Congestion node) {
    DiscretizedLaw law = scales.cells(own.service());
    double weight = node.throughput() / own.served();
    double usual = weight * influence.ofService(node, law.median());
    for (Cell cell : law.cells()) {
      double length = arrivalRate * cell.value() * node.slowdown();
      add(
          new Episode(
              own.served() / arrivalRate * cell.probability(),
              weight * influence.ofService(node, cell.value()),
              usual,
              0,
              countsAtDeparture(node) ? length : 0,
              influence instanceof Influence.OnLevel ? length : 0));
    }
  }

  /** Those who are overtaken for good stay for all of their patience, as if it were a service. */
  private void addPatience(Congestion node) {
    QueueScales queue = node.queue();
    if (queue == null || !queue.outlastsPatience()) {
      return;
    }
    for (Visits visits : scales.own(node.index()).map(List::of).orElse(queue.rivals())) {
      for (Law patience : visits.traffic().patience(node.index()).stream().toList()) {
        DiscretizedLaw law = scales.cells(patience);
        double weight = Double.isFinite(classShare) ? node.flow() / visits.offered() : 1;
        double usual = weight * influence.ofPatience(law.median());
        for (Cell cell : law.cells()) {
          double rate =
              Math.max(0, visits.offered() - visits.served()) / arrivalRate * cell.probability();
          double length = arrivalRate * cell.value();
          boolean level = influence instanceof Influence.OnLevel;
          add(
              new Episode(
                  rate,
                  weight * influence.ofPatience(cell.value()),
                  usual,
                  0,
                  level ? 0 : length,
                  level ? length : 0));
        }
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
    for (Cell cell : scales.cells(scales.service(node.index())).cells()) {
      double chance = node.overloadChance(cell);
      double share = Math.max(chance * node.unserved(cell), node.allBusy() / node.servers());
      Overload pause = new Overload(cell.value(), share);
      double flood = spill * node.backlog(pause) / node.flow();
      double added = chance * influence.ofOverload(target, new Overload(flood, 1));
      addSampled(
          new Episode(
              node.throughput() / arrivalRate * cell.probability(),
              reaching * cell.value() * share * ofVisit(target) + added,
              0,
              added,
              0,
              arrivalRate * node.recovery(pause)));
    }
  }

  static double felt(double length, double longest) {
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
              countsAtDeparture(node) ? length : 0,
              followsThePath(node) ? length : 0));
    }
  }

  /** At a single server, what a service does beyond the ordinary is counted as its overload. */
  private double ofWork(Congestion node, double length) {
    boolean blocks = node.servers() == 1 && node.blocks() && node.hasQueue() && node.load() <= 1;
    return ofItself(node, length)
        + influence.perWork(node) * (blocks ? felt(length, node.ordinaryTime()) : length);
  }

  /** In the metric of a class, only its own services count by themselves. */
  private double ofItself(Congestion node, double length) {
    return Double.isFinite(classShare) && !(influence instanceof OnCycles)
        ? 0
        : influence.ofService(node, length);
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
   * In a network with queues, the system's totals take a customer's times when it leaves. So does a
   * node that may interrupt a service.
   */
  private boolean countsAtDeparture(Congestion node) {
    boolean atExit =
        metric.node() == null && !network.isSingleVisit() && !network.isInfiniteServer();
    return (atExit || node.slowdown() > 1) && isSummedByCustomer();
  }

  /** Whether a service is felt for as long as it lasts, rather than counted at one moment. */
  private boolean followsThePath(Congestion node) {
    return influence.perWork(node) > 0
        || (influence instanceof Influence.OnLevel && !isSummedByCustomer());
  }

  private boolean isSummedByCustomer() {
    return influence instanceof Influence.OnCustomers
        || (influence instanceof Influence.OnLevel
            && network.features().isEmpty()
            && StatisticDefinition.of(metric).summand() == StatisticDefinition.Summand.VALUE);
  }

  /**
   * A rare class misses most short episodes. If m of its members are due in one, and m is below 1,
   * it meets the share m of them, and each then weighs 1/m.
   */
  private void addSampled(Episode episode) {
    double ordinary =
        target.hasQueue() ? target.variability() / (target.slack() * target.slack()) : 0;
    double due = classShare * (1 + episode.span() + ordinary);
    add(due < 1 ? episode.thinned(due) : episode);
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
