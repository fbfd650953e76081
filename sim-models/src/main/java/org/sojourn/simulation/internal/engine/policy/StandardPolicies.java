package org.sojourn.simulation.internal.engine.policy;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.Dispatch;
import org.sojourn.model.Node;
import org.sojourn.model.ShiftChange;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.general.ArrivalProcess;
import org.sojourn.simulation.internal.engine.general.Policies;
import org.sojourn.simulation.internal.engine.general.Router;
import org.sojourn.simulation.internal.engine.general.Scheduler;
import org.sojourn.simulation.internal.engine.general.ServiceNode;
import org.sojourn.simulation.internal.engine.random.Arrivals;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/** The policies of every model that can be written. */
public class StandardPolicies implements Policies {
  /** Creates them. They have no state. */
  public StandardPolicies() {}

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.LAST_COME,
        Feature.RANDOM_ORDER,
        Feature.SHORTEST_FIRST,
        Feature.PRIORITY,
        Feature.PREEMPTIVE_PRIORITY,
        Feature.PREEMPTIVE_LAST_COME,
        Feature.SHORTEST_REMAINING,
        Feature.SHARING,
        Feature.CLASSES,
        Feature.CLOSED_CLASSES,
        Feature.FINITE_SOURCES,
        Feature.PATIENCE,
        Feature.BALKING,
        Feature.BATCHES,
        Feature.SHORTEST_QUEUE,
        Feature.ROUND_ROBIN);
  }

  @Override
  public Scheduler scheduler(Network network, int index, ServiceNode node, RandomSources sources) {
    Scheduler own = ofDiscipline(network, index, node, sources);
    Node stated = network.node(index);
    return own instanceof Nonpreemptive line
            && stated.schedule().isPresent()
            && stated.shiftChange() == ShiftChange.PREEMPT
        ? new PreemptedByShifts(node, line)
        : own;
  }

  private static Scheduler ofDiscipline(
      Network network, int index, ServiceNode node, RandomSources sources) {
    return switch (network.discipline(index)) {
      case FCFS -> new Nonpreemptive.FirstCome(node);
      case LCFS -> new Nonpreemptive.LastCome(node);
      case RANDOM ->
          new Nonpreemptive.AtRandom(node, sources.addUniform(RandomSources.Kind.ORDER, index));
      case SJF -> new Nonpreemptive.ShortestFirst(node);
      case PRIORITY -> new Nonpreemptive.ByPriority(node, levels(network));
      case PREEMPTIVE_PRIORITY -> new Preemptive.ByPriority(node, levels(network));
      case PREEMPTIVE_LCFS -> new Preemptive.LastCome(node);
      case SRPT -> new Preemptive.ShortestRemaining(node, sources.tolerance);
      case PS -> new ProcessorSharing(node, sources.tolerance);
    };
  }

  /** Returns for each station its class's rank among the distinct priorities, from 0. */
  private static int[] levels(Network network) {
    int[] priorities = network.classes().stream().mapToInt(ClassTraffic::priority).toArray();
    int[] distinct = Arrays.stream(priorities).distinct().sorted().toArray();
    return IntStream.range(0, priorities.length * network.size())
        .map(station -> Arrays.binarySearch(distinct, priorities[station / network.size()]))
        .toArray();
  }

  @Override
  public Router router(Network network, Dispatch rule, int station, RandomSources sources) {
    int[] candidates = rule.nodes().stream().mapToInt(network::indexOf).toArray();
    return switch (rule.rule()) {
      case SHORTEST_QUEUE ->
          new ShortestQueue(candidates, sources.addUniform(RandomSources.Kind.DISPATCH, station));
      case ROUND_ROBIN -> new RoundRobin(candidates);
    };
  }

  /**
   * Streams that do not form one renewal process are kept apart, so that their ties have an order.
   */
  @Override
  public List<ArrivalProcess> arrivals(Network network, RandomSources sources) {
    if (network.has(Feature.FINITE_SOURCES)) {
      return List.of();
    }
    Stream<ArrivalProcess> processes = streams(network, sources);
    if (!network.has(Feature.BATCHES)) {
      return processes.toList();
    }
    Variates[] sizes = new Variates[network.classes().size() * network.size()];
    Arrays.setAll(
        sizes, station -> sources.add(RandomSources.Kind.BATCH, station, batch(network, station)));
    return processes.<ArrivalProcess>map(each -> new BatchArrivals(each, sizes)).toList();
  }

  private static Stream<ArrivalProcess> streams(Network network, RandomSources sources) {
    if (network.features().isEmpty()
        || (network.hasRenewalArrivals() && network.timeline().isStationary())) {
      return Stream.of(new RenewalArrivals(sources.arrivals));
    }
    return Arrivals.laws(network).entrySet().stream()
        .map(each -> stream(network, each.getKey(), each.getValue(), sources));
  }

  private static ArrivalProcess stream(
      Network network, int station, Law gaps, RandomSources sources) {
    return network
        .classes()
        .get(station / network.size())
        .varyingRate(station % network.size())
        .<ArrivalProcess>map(rate -> new VaryingPoissonArrivals(rate, station, sources))
        .orElseGet(() -> new RenewalArrivals(Arrivals.ofStation(station, gaps)));
  }

  private static Law batch(Network network, int station) {
    return network
        .classes()
        .get(station / network.size())
        .batch(station % network.size())
        .orElseGet(() -> Law.of(Distributions.deterministic(1)));
  }
}
