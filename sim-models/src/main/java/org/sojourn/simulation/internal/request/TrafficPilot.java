package org.sojourn.simulation.internal.request;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.NodeFault;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.adequacy.NetworkScales;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.MeasuredEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.traffic.NetworkFlows;
import org.sojourn.simulation.internal.traffic.Visits;

/**
 * Measures the rates of a model with features, where congestion decides them, and looks for growth
 * in each queue whose stability no rule decides. Its seed is fixed, so that whether a model is
 * stable does not depend on the seed of a run.
 *
 * <p>After n customers a stable queue holds no more work than a random walk reaches, a few times
 * σ√n. One that holds more throughout a round, and more than in the round before, grows on the
 * fluid scale (Dai, 1996). That also finds a network whose queues take turns to grow.
 *
 * <p>It looks for growth within 8 million visits.
 */
final class TrafficPilot {
  private static final PathId PATH = new PathId(0, -3, 0);
  private static final int SLICES = 16;
  private static final long FIRST_ROUND = 1 << 15;

  /** The visits to nodes after which the pilot settles for the rates that it has. */
  private static final double MAX_VISITS = 1 << 23;

  /** A random walk ends this many standard deviations out about twice in 10⁹ times. */
  private static final double STANDARD_DEVIATIONS = 6;

  /** Even regular laws are allowed this much noise, for the queues that their beats build. */
  private static final double LEAST_VARIABILITY = 0.1;

  /** Steady growth doubles a backlog in each round; turn by turn it is less regular. */
  private static final double GROWTH = 1.25;

  /** A round that outlasts this many measured memories has measured them well enough. */
  private static final int MEMORIES = 50;

  /** The warm-up is this many times what it takes to fill the system. */
  private static final int FILLINGS = 4;

  /** For each class at each node: its arrivals, its services and its number present. */
  private static final int PER_VISITS = 3;

  private final Model model;
  private final Network network;
  private final NetworkFlows offered;
  private final MeasuredEngine measured;
  private final ToDoubleFunction<Law> bulk;
  private long customers;

  /** The least backlog in doubt in a slice of the last round; 0 if a node served nobody in one. */
  private double leastBacklog;

  private TrafficPilot(Model model, NetworkFlows offered) {
    this.model = model;
    this.offered = offered;
    network = offered.network();
    bulk = NetworkScales.bulkVariabilities();
    List<Metric> metrics = offered.all().stream().flatMap(this::metrics).toList();
    Design design =
        Design.withoutWarmUp(
            IntervalMethod.BATCH_MEANS,
            Collections.nCopies(metrics.size(), new Design.Setting(0, "")));
    measured =
        new MeasuredEngine(new Job(model, network, metrics, 0, Engines.ALL, design), () -> false);
  }

  /**
   * Returns a model's real rates.
   *
   * @throws InputException if a queue grows without bound
   */
  static NetworkFlows flows(Model model, Network network) {
    NetworkFlows offered = NetworkFlows.offered(network);
    boolean fixed =
        offered.all().stream()
            .noneMatch(
                each ->
                    network.population(each.traffic()) < Node.INFINITE
                        || network.canLeaveEarly(each.traffic(), each.node()));
    boolean known =
        fixed
            && !network.has(Feature.SHORTEST_QUEUE)
            && offered.all().stream().noneMatch(offered::isInDoubt);
    return known || !RunLength.understands(network)
        ? offered
        : new TrafficPilot(model, offered).run();
  }

  /** Refuses what {@link #flows} would, and runs only if a queue is in doubt. */
  static void requireStable(Model model, Network network) {
    NetworkFlows offered = NetworkFlows.offered(network);
    if (offered.all().stream().anyMatch(offered::isInDoubt)) {
      flows(model, network);
    }
  }

  private Stream<Metric> metrics(Visits visits) {
    String name = visits.traffic().name();
    return Stream.of(Metric.loss(), Metric.throughput(), Metric.mean(Variable.IN_SYSTEM))
        .map(metric -> metric.at(network.name(visits.node())))
        .map(metric -> name == null ? metric : metric.forClass(name));
  }

  /** Each round is as long as all before it, which are its warm-up. */
  private NetworkFlows run() {
    double visits = Math.max(1, Visits.sum(offered.all(), Visits::offered) / offered.arrivalRate());
    double longest = Math.max(SLICES, MAX_VISITS / visits / 2);
    double filled = FILLINGS * filling();
    measured.engine().start(PATH);
    customers = (long) Math.min(longest, Math.max(FIRST_ROUND / Math.max(1, visits / 16), filled));
    measured.engine().run(RunSegment.of(customers));
    measured.read();
    for (double before = Double.POSITIVE_INFINITY; ; before = leastBacklog) {
      long slice = customers / SLICES + 1;
      NetworkFlows flows = measure(slice);
      boolean settled = (double) customers >= 2 * filled;
      if (settled
          && leastBacklog > Math.max(GROWTH * before, STANDARD_DEVIATIONS * spread(flows))) {
        throw unstable(flows);
      }
      double memory =
          network.classes().stream()
              .mapToDouble(each -> flows.measuredMemory(each, bulk))
              .max()
              .orElse(0);
      if ((double) customers > longest || MEMORIES * memory <= (double) (SLICES * slice)) {
        return flows;
      }
    }
  }

  /** Returns the customers that the services, populations and limited queues may come to hold. */
  private double filling() {
    double held = network.offeredLoad();
    for (Visits each : offered.all()) {
      int j = each.node();
      int most = network.mostPresent(List.of(each.traffic()), j);
      double waiting =
          each.traffic()
              .patience(j)
              .map(law -> each.offered() * law.mean())
              .orElse(Double.POSITIVE_INFINITY);
      boolean fills =
          network.hasQueue(j)
              && network.load(j) >= 1
              && (most < Node.INFINITE || Double.isFinite(waiting));
      held += fills ? Math.min(most, waiting) : each.traffic().start() == j ? most : 0;
    }
    return held;
  }

  /** A class that was hardly seen keeps the rates that it is offered. */
  private NetworkFlows measure(long slice) {
    List<Visits> pairs = offered.all();
    double[][] sums = new double[pairs.size()][PER_VISITS];
    double time = 0;
    leastBacklog = Double.POSITIVE_INFINITY;
    for (int s = 0; s < SLICES; s++) {
      measured.engine().run(RunSegment.of(slice));
      BatchSums read = measured.read();
      double length = read.weight(1);
      double backlog = 0;
      double served = 0;
      for (int i = 0; i < pairs.size(); i++) {
        sums[i][0] += read.weight(PER_VISITS * i);
        sums[i][1] += read.first(PER_VISITS * i + 1);
        sums[i][2] += read.first(PER_VISITS * i + 2);
        Visits each = pairs.get(i);
        served += offered.stability().isProved(each.node()) ? 0 : read.first(PER_VISITS * i + 1);
        if (offered.isInDoubt(each) && length > 0) {
          double waiting =
              read.first(PER_VISITS * i + 2) / length - network.node(each.node()).servers();
          backlog += Math.max(0, waiting) * each.service().mean();
        }
      }
      leastBacklog = Math.min(leastBacklog, served > 0 ? backlog : 0);
      time += length;
    }
    customers += SLICES * slice;
    if (!(time > 0)) {
      return offered;
    }
    List<Visits> all = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      Visits each = pairs.get(i);
      boolean fixed =
          offered.stability().leastFlow(each.traffic(), each.node()) >= each.offered() * (1 - 1e-9)
              && !network.has(Feature.SHORTEST_QUEUE);
      double rate = fixed ? each.offered() : (sums[i][0] + 1) / (time + 1 / each.offered());
      double share =
          network.canLeaveEarly(each.traffic(), each.node())
              ? Math.min(1, (sums[i][1] + 1) / (sums[i][0] + 1))
              : 1;
      all.add(new Visits(each.traffic(), each.node(), rate, rate * share, sums[i][2] / time));
    }
    boolean limited = network.has(Feature.CLOSED_CLASSES) || network.has(Feature.FINITE_SOURCES);
    return new NetworkFlows(
        network,
        offered.stability(),
        limited ? (double) (SLICES * slice) / time : offered.arrivalRate(),
        all);
  }

  /**
   * Returns σ√n for all unbounded queues, since one may flood another; infinity if a law has no
   * variance.
   */
  private double spread(NetworkFlows flows) {
    List<Visits> unbounded =
        flows.all().stream()
            .filter(each -> !flows.stability().isBounded(each.traffic(), each.node()))
            .toList();
    ToDoubleFunction<Law> variability =
        law -> Math.max(LEAST_VARIABILITY, law.variance() / (law.mean() * law.mean()));
    return Math.sqrt((double) customers * flows.workVariance(unbounded, variability));
  }

  private InputException unstable(NetworkFlows flows) {
    Visits worst =
        flows.all().stream()
            .filter(flows::isInDoubt)
            .max(Comparator.comparingDouble(Visits::backlog))
            .orElseThrow();
    String node = network.name(worst.node());
    String name = worst.traffic().name();
    return NodeFault.unstable(
        model,
        node,
        "node '"
            + node
            + "' is unstable: in a pilot of "
            + Numbers.rounded((double) customers, 2)
            + " customers, "
            + (name == null ? "its queue" : "the queue of class '" + name + "'")
            + " grew steadily"
            + (network.load(worst.node()) < 1 ? ", although its offered load is below 1" : "")
            + "; lower the arrivals, add servers or give it a capacity or patience");
  }
}
