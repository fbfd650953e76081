package org.sojourn.simulation.internal.engine.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.Discipline;
import org.sojourn.model.Dispatch;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.general.ArrivalProcess;
import org.sojourn.simulation.internal.engine.random.RandomSources;
import org.sojourn.simulation.internal.engine.random.RandomSources.Kind;

/**
 * A second simulator, written from the definitions alone: no calendar, no heaps, no virtual time.
 * At each step it scans every customer for the next thing to happen. It shares only the random
 * streams.
 */
final class NaiveSimulator {
  private static final double SAME = 1e-9;

  private static final class Customer {
    int kind;
    int node;
    int next;
    boolean keepsPlace;
    boolean serving;
    boolean begun;
    long joinedAs;
    long timedAs;
    double service;
    double left;
    double joinedAt;
    double deadline;
    double untilStart;
    double allWait;
    double allService;
    double allUntilStart;
  }

  private final Network network;
  private final RandomSources sources;
  private final double threshold;
  private final Map<String, Variates> streams = new HashMap<>();
  private final Map<String, Integer> turns = new HashMap<>();
  private final List<List<Customer>> present = new ArrayList<>();

  /** The order in which a random draw numbers those who wait. */
  private final List<List<Customer>> lots = new ArrayList<>();

  private final List<Customer> moving = new ArrayList<>();
  private final List<Customer> returning = new ArrayList<>();
  private final List<Customer> outside = new ArrayList<>();
  private final List<ArrivalProcess> processes;
  private final double[] arrivalTimes;
  private final PathId path;
  private final Map<String, double[][]> sums = new HashMap<>();
  private double now;
  private long counter;

  NaiveSimulator(Network network, PathId path, double threshold) {
    this.network = network;
    this.path = path;
    this.threshold = threshold;
    sources = new RandomSources(network);
    processes = new StandardPolicies().arrivals(network, sources);
    sources.restart(path);
    for (int j = 0; j < network.size(); j++) {
      present.add(new ArrayList<>());
      lots.add(new ArrayList<>());
    }
    for (int k = 0; k < network.classes().size(); k++) {
      for (int i = 0; i < traffic(k).population(); i++) {
        returning.add(customer(k, traffic(k).start()));
      }
      for (int i = 0; network.has(Feature.FINITE_SOURCES) && i < network.node(0).sources(); i++) {
        if (i == 0) {
          returning.add(customer(k, 0));
        } else {
          goOutside(customer(k, 0));
        }
      }
    }
    arrivalTimes = new double[processes.size()];
    for (int p = 0; p < arrivalTimes.length; p++) {
      processes.get(p).restart(path);
      arrivalTimes[p] = p == 0 && returning.isEmpty() ? 0 : processes.get(p).firstGap(null);
    }
  }

  /** Returns a total at a node and of a class, either of which may be −1 for all. */
  double sum(String what, int node, int kind) {
    return table(what)[node + 1][kind + 1];
  }

  double time() {
    return now;
  }

  /** Runs until just before one more than this many arrivals. */
  void run(int arrivals) {
    int batch = -1;
    for (int n = 0; n < arrivals; n++) {
      if (batch < 0 && !returning.isEmpty()) {
        enter(returning.remove(0));
      } else {
        int p = batch >= 0 ? batch : dueProcess();
        int station = processes.get(p).nextStation();
        enter(customer(station / network.size(), station % network.size()));
        arrivalTimes[p] += processes.get(p).nextGap(null);
        batch = processes.get(p).isWithinBatch() ? p : -1;
      }
      while (batch < 0
          && (doSomething() || (returning.isEmpty() && dueProcess() < 0 && passTime()))) {}
    }
  }

  private int dueProcess() {
    return IntStream.range(0, arrivalTimes.length)
        .filter(p -> arrivalTimes[p] <= now + SAME)
        .findFirst()
        .orElse(-1);
  }

  private Optional<Customer> first(Stream<Customer> candidates) {
    return candidates.min(Comparator.comparingLong(c -> c.timedAs));
  }

  private Stream<Customer> everyone() {
    return present.stream().flatMap(List::stream);
  }

  private boolean doSomething() {
    Optional<Customer> served = first(everyone().filter(c -> c.serving && c.left <= SAME));
    Optional<Customer> tired =
        first(
            Stream.concat(everyone().filter(c -> !c.begun), outside.stream())
                .filter(c -> c.deadline <= now + SAME));
    if (served.isPresent()) {
      complete(served.get());
    } else if (tired.isPresent() && outside.remove(tired.get())) {
      returning.add(tired.get());
    } else if (tired.isPresent()) {
      abandon(tired.get());
    } else if (!moving.isEmpty()) {
      Customer c = moving.remove(0);
      if (!join(c)) {
        leaveEarly(c, "lost");
      }
    } else {
      return false;
    }
    return true;
  }

  private double speed(Customer c) {
    double share = (double) network.node(c.node).servers() / present.get(c.node).size();
    return !c.serving ? 0 : network.discipline(c.node) == Discipline.PS ? Math.min(1, share) : 1;
  }

  private boolean passTime() {
    double next =
        Stream.of(
                Arrays.stream(arrivalTimes),
                outside.stream().mapToDouble(c -> c.deadline),
                everyone().filter(c -> !c.begun).mapToDouble(c -> c.deadline),
                everyone().filter(c -> c.serving).mapToDouble(c -> now + c.left / speed(c)))
            .flatMapToDouble(times -> times)
            .min()
            .orElseThrow();
    double step = next - now;
    for (Customer c : everyone().toList()) {
      c.left -= step * speed(c);
      for (int node : new int[] {c.node, -1}) {
        add("present", node, c, step);
        add("waiting", node, c, step * (1 - speed(c)));
        add("busy", node, c, step * speed(c));
      }
    }
    now = next;
    return true;
  }

  private void enter(Customer c) {
    c.allWait = c.allService = c.allUntilStart = 0;
    add("offered", -1, c, 1);
    if (!join(c)) {
      add("lost", -1, c, 1);
      leave(c);
    }
  }

  private boolean join(Customer c) {
    int j = c.node = c.next;
    int station = c.kind * network.size() + j;
    long places =
        present.get(j).size()
            + Stream.concat(moving.stream(), returning.stream())
                .filter(o -> o.keepsPlace && o.next == j)
                .count();
    List<Double> balking = traffic(c.kind).balking(j);
    add("offered", j, c, 1);
    if (!c.keepsPlace
        && ((!balking.isEmpty()
                && uniform(Kind.BALKING, station)
                    < balking.get((int) Math.min(places, balking.size() - 1)))
            || places == network.node(j).capacity())) {
      add("lost", j, c, 1);
      if (network.isSingleVisit()) {
        sources.draws.next(station);
      }
      return false;
    }
    int slot = sources.draws.next(station);
    c.left = c.service = sources.draws.services[slot];
    c.next = sources.draws.routes[slot];
    c.keepsPlace = c.serving = c.begun = false;
    c.joinedAt = now;
    c.joinedAs = counter++;
    c.deadline =
        now
            + traffic(c.kind)
                .patience(j)
                .map(law -> draw(Kind.PATIENCE, station, law))
                .orElse(Double.POSITIVE_INFINITY);
    present.get(j).add(c);
    lots.get(j).add(c);
    assign(j);
    c.timedAs = c.begun ? c.timedAs : counter++;
    return true;
  }

  private boolean interrupts(int j) {
    return Set.of(
            Discipline.PS,
            Discipline.SRPT,
            Discipline.PREEMPTIVE_LCFS,
            Discipline.PREEMPTIVE_PRIORITY)
        .contains(network.discipline(j));
  }

  private Comparator<Customer> order(int j) {
    ToDoubleFunction<Customer> key =
        switch (network.discipline(j)) {
          case FCFS, RANDOM, PS -> c -> 0;
          case LCFS, PREEMPTIVE_LCFS -> c -> (double) -c.joinedAs;
          case PRIORITY, PREEMPTIVE_PRIORITY -> c -> traffic(c.kind).priority();
          case SJF -> c -> c.service;
          case SRPT -> c -> Math.rint(c.left / SAME) + 0.0;
        };
    return Comparator.comparingDouble(key).thenComparingLong(c -> c.joinedAs);
  }

  /** Decides afresh who has the servers. */
  private void assign(int j) {
    int servers =
        network.discipline(j) == Discipline.PS ? Node.INFINITE : network.node(j).servers();
    List<Customer> ranked = present.get(j).stream().sorted(order(j)).toList();
    if (interrupts(j)) {
      ranked.stream().skip(servers).forEach(c -> c.serving = false);
    }
    List<Customer> waiting = ranked.stream().filter(c -> !c.serving).toList();
    if (waiting.isEmpty() || ranked.size() - waiting.size() == servers) {
      return;
    }
    Customer c = waiting.get(0);
    if (network.discipline(j) == Discipline.RANDOM && c.joinedAs != counter - 1) {
      c = lots.get(j).get((int) (uniform(Kind.ORDER, j) * waiting.size()));
    }
    c.serving = true;
    c.timedAs = counter++;
    if (!c.begun) {
      c.begun = true;
      c.untilStart = now - c.joinedAt;
      removeLot(c);
    }
    if (!interrupts(j)) {
      recordVisit(c, c.untilStart);
    }
  }

  private void removeLot(Customer c) {
    List<Customer> lot = lots.get(c.node);
    Collections.swap(lot, lot.indexOf(c), lot.size() - 1);
    lot.remove(lot.size() - 1);
  }

  private void recordVisit(Customer c, double wait) {
    c.allWait += wait;
    c.allService += c.service;
    c.allUntilStart += c.untilStart;
    recordServed(c.node, c, wait, c.service, c.untilStart);
    if (network.isSingleVisit()) {
      recordServed(-1, c, wait, c.service, c.untilStart);
    }
  }

  private void recordServed(int node, Customer c, double wait, double service, double untilStart) {
    add("served", node, c, 1);
    add("joined", node, c, 1);
    add("wait", node, c, wait);
    add("squared wait", node, c, wait * wait);
    add("queue_time", node, c, wait);
    add("sojourn", node, c, wait + service);
    add("in time", node, c, untilStart <= threshold + SAME ? 1 : 0);
  }

  private void complete(Customer c) {
    int j = c.node;
    present.get(j).remove(c);
    counter++;
    assign(j);
    if (interrupts(j)) {
      recordVisit(c, now - c.joinedAt - c.service);
    }
    traffic(c.kind).dispatch(j).ifPresent(rule -> c.next = choose(rule, j));
    c.keepsPlace = c.next == j;
    if (c.next != network.size() && c.next != traffic(c.kind).start()) {
      moving.add(c);
      return;
    }
    if (!network.isSingleVisit()) {
      recordServed(-1, c, c.allWait, c.allService, c.allUntilStart);
    }
    leave(c);
  }

  private int choose(Dispatch rule, int j) {
    List<Integer> nodes = rule.nodes().stream().map(network::indexOf).toList();
    if (rule.rule() == Dispatch.Rule.ROUND_ROBIN) {
      return nodes.get((turns.merge(j + " " + rule, 1, Integer::sum) - 1) % nodes.size());
    }
    ToLongFunction<Integer> length =
        node ->
            present.get(node).size()
                + Stream.concat(moving.stream(), returning.stream())
                    .filter(o -> o.next == node)
                    .count();
    long least = nodes.stream().mapToLong(length).min().orElseThrow();
    List<Integer> tied = nodes.stream().filter(node -> length.applyAsLong(node) == least).toList();
    int owner =
        IntStream.iterate(0, k -> k + 1)
            .filter(k -> traffic(k).dispatch(j).equals(Optional.of(rule)))
            .findFirst()
            .orElseThrow();
    return tied.get((int) (uniform(Kind.DISPATCH, owner * network.size() + j) * tied.size()));
  }

  private void abandon(Customer c) {
    present.get(c.node).remove(c);
    removeLot(c);
    c.allWait += now - c.joinedAt;
    add("abandoned", c.node, c, 1);
    add("joined", c.node, c, 1);
    add("queue_time", c.node, c, now - c.joinedAt);
    leaveEarly(c, "abandoned");
  }

  private void leaveEarly(Customer c, String how) {
    add(how, -1, c, 1);
    add("joined", -1, c, 1);
    add("queue_time", -1, c, c.allWait);
    leave(c);
  }

  private void leave(Customer c) {
    if (traffic(c.kind).isClosed()) {
      c.next = traffic(c.kind).start();
      returning.add(c);
    } else if (network.has(Feature.FINITE_SOURCES)) {
      goOutside(c);
    }
  }

  private void goOutside(Customer c) {
    c.next = 0;
    c.deadline = now + draw(Kind.GAP, 0, traffic(0).gaps(0).orElseThrow());
    c.timedAs = counter++;
    outside.add(c);
  }

  private static Customer customer(int kind, int node) {
    Customer c = new Customer();
    c.kind = kind;
    c.next = node;
    return c;
  }

  private ClassTraffic traffic(int kind) {
    return network.classes().get(kind);
  }

  private double uniform(Kind kind, int station) {
    return draw(kind, station, Law.of(Distributions.uniform(0, 1)));
  }

  private double draw(Kind kind, int station, Law law) {
    return streams
        .computeIfAbsent(
            kind + " " + station,
            key -> {
              Variates stream = new Variates(law, kind.at(station));
              stream.restart(path);
              return stream;
            })
        .next();
  }

  private void add(String what, int node, Customer c, double amount) {
    double[] row = table(what)[node + 1];
    row[0] += amount;
    row[c.kind + 1] += amount;
  }

  private double[][] table(String what) {
    return sums.computeIfAbsent(
        what, key -> new double[network.size() + 1][network.classes().size() + 1]);
  }
}
