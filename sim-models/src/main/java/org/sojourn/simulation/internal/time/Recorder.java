package org.sojourn.simulation.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.general.JobObserver;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.Measure;

/**
 * Passes what happens on a path to the probes of the metrics. A customer's tag is the segment in
 * which it arrived, so its outcome counts there however late it is known.
 */
final class Recorder implements JobObserver {
  private static final int ALL = -1;

  private final Network network;
  private final List<Probe> probes = new ArrayList<>();
  private final ScopeState[] scopes;

  /** The node of each scope, or {@link #ALL}. */
  private final int[] scopeNodes;

  /**
   * For each station, the scopes that hold it: those of its node, those of the system, and both.
   */
  private final ScopeState[][] ofNode;

  private final ScopeState[][] ofSystem;
  private final ScopeState[][] ofEither;

  /** Under sharing nobody in particular waits, so each class has its part of the excess. */
  private final boolean[] shares;

  private final int[] present;
  private final double[] shareWaiting;
  private final int[] servers;

  private DoubleSupplier clock = () -> 0;
  private int segment = UNOBSERVED;
  private double segmentBegan;
  private long outstanding;

  private record Key(int node, int customerClass) {}

  Recorder(Network network, List<Measure> measures, Segments segments) {
    this.network = network;
    Map<Key, ScopeState> byKey = new LinkedHashMap<>();
    for (Measure measure : measures) {
      Metric metric = measure.metric();
      Probe probe = new Probe(network, measure);
      probes.add(probe);
      int first = segments.first(metric);
      byKey
          .computeIfAbsent(keyOf(metric, probe), key -> new ScopeState(segments.size()))
          .watch(
              probe,
              first,
              probe.source == Probe.Source.INSTANT ? first + 1 : segments.end(metric));
    }
    scopes = byKey.values().toArray(ScopeState[]::new);
    scopeNodes = byKey.keySet().stream().mapToInt(Key::node).toArray();
    ofNode = holding(byKey, key -> key.node() != ALL);
    ofSystem = holding(byKey, key -> key.node() == ALL);
    ofEither = holding(byKey, key -> true);
    shares = new boolean[ofNode.length];
    for (int station = 0; station < shares.length; station++) {
      shares[station] = network.discipline(station % network.size()) == Discipline.PS;
    }
    present = new int[shares.length];
    shareWaiting = new double[shares.length];
    servers = new int[network.size()];
  }

  /** A stay of one visit is taken as that visit, whose outcome is known sooner. */
  private Key keyOf(Metric metric, Probe probe) {
    boolean ofOnlyNode =
        network.size() == 1
            && (network.isSingleVisit()
                || (probe.source != Probe.Source.CUSTOMERS
                    && probe.source != Probe.Source.DEPARTURES));
    return new Key(
        ofOnlyNode ? 0 : metric.node() == null ? ALL : network.indexOf(metric.node()),
        metric.customerClass() == null ? ALL : network.indexOfClass(metric.customerClass()));
  }

  private ScopeState[][] holding(Map<Key, ScopeState> byKey, Predicate<Key> wanted) {
    int size = network.size();
    return IntStream.range(0, network.classes().size() * size)
        .mapToObj(
            station ->
                Stream.of(station % size, ALL)
                    .flatMap(j -> Stream.of(new Key(j, station / size), new Key(j, ALL)))
                    .filter(wanted.and(byKey::containsKey))
                    .map(byKey::get)
                    .toArray(ScopeState[]::new))
        .toArray(ScopeState[][]::new);
  }

  /** Begins a path, of which nothing is observed yet. */
  void restart(DoubleSupplier time) {
    clock = time;
    segment = UNOBSERVED;
    outstanding = 0;
    Arrays.fill(present, 0);
    Arrays.fill(shareWaiting, 0);
    Arrays.setAll(servers, j -> network.node(j).servers());
    for (int k = 0; k < scopes.length; k++) {
      scopes[k].restart(scopeNodes[k] == ALL ? 0 : servers[scopeNodes[k]]);
    }
  }

  /** Ends the present segment and begins another, or none, before the events of this time. */
  void begin(int next, double time) {
    for (ScopeState scope : scopes) {
      scope.turn(clock.getAsDouble(), segment, time - segmentBegan, next);
    }
    segment = next;
    segmentBegan = time;
  }

  /** Notes the numbers present, after the events of the time at which the segment began. */
  void sample() {
    for (ScopeState scope : scopes) {
      scope.sample(segment);
    }
  }

  /** Whether the outcome of some tagged customer is not known yet. */
  boolean awaitsOutcomes() {
    return outstanding > 0;
  }

  /** Returns the sums since the last call. */
  BatchSums read() {
    BatchSums batchSums = new BatchSums(probes.size());
    for (int i = 0; i < probes.size(); i++) {
      probes.get(i).read(batchSums, i);
    }
    return batchSums;
  }

  @Override
  public int beginStay(int station) {
    return tag(ofSystem[station]);
  }

  @Override
  public int beginVisit(int station) {
    return tag(ofNode[station]);
  }

  @Override
  public void endStay(
      int station, int tag, Fate fate, double wait, double service, double untilStart) {
    if (fate == Fate.SERVED) {
      for (ScopeState scope : ofSystem[station]) {
        scope.depart();
      }
    }
    end(ofSystem[station], tag, fate, wait, service, untilStart);
  }

  @Override
  public void endVisit(
      int station, int tag, Fate fate, double wait, double service, double untilStart) {
    end(ofNode[station], tag, fate, wait, service, untilStart);
  }

  @Override
  public void complete(int station) {
    for (ScopeState scope : ofNode[station]) {
      scope.depart();
    }
  }

  @Override
  public void change(int station, int arriving, int waiting) {
    double now = clock.getAsDouble();
    for (ScopeState scope : ofEither[station]) {
      scope.change(now, arriving, shares[station] ? 0 : waiting);
    }
    if (shares[station]) {
      present[station] += arriving;
      share(station % network.size());
    }
  }

  @Override
  public void staff(int node, int onDuty) {
    servers[node] = onDuty;
    for (int k = 0; k < scopes.length; k++) {
      if (scopeNodes[k] == node) {
        scopes[k].staff(clock.getAsDouble(), onDuty);
      }
    }
    if (shares[node]) {
      share(node);
    }
  }

  private void share(int node) {
    int count = 0;
    for (int station = node; station < present.length; station += network.size()) {
      count += present[station];
    }
    double excess = Math.max(0, count - (double) servers[node]);
    for (int station = node; station < present.length; station += network.size()) {
      double part = excess == 0 ? 0 : excess * present[station] / count;
      for (ScopeState scope : ofEither[station]) {
        scope.changeShare(clock.getAsDouble(), part - shareWaiting[station]);
      }
      shareWaiting[station] = part;
    }
  }

  private int tag(ScopeState[] holders) {
    for (int k = 0; segment != UNOBSERVED && k < holders.length; k++) {
      if (holders[k].ofCustomers(segment).length > 0) {
        outstanding++;
        return segment;
      }
    }
    return UNOBSERVED;
  }

  private void end(
      ScopeState[] holders, int tag, Fate fate, double wait, double service, double untilStart) {
    if (tag != UNOBSERVED) {
      outstanding--;
      for (ScopeState scope : holders) {
        for (Probe probe : scope.ofCustomers(tag)) {
          probe.customer(fate, Math.max(0, wait), service, untilStart);
        }
      }
    }
  }
}
