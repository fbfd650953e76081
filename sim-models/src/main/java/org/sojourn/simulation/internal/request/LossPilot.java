package org.sojourn.simulation.internal.request;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.statistics.Groups;
import org.sojourn.core.internal.statistics.Inference;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.core.internal.statistics.SmoothFunction;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.internal.network.CarriedTraffic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.Collector;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.selection.Engines;

/**
 * Measures the losses that no formula gives, and so the real load of the nodes behind them. Its
 * seed is fixed, so that whether a model is stable does not depend on the seed of a run.
 */
public final class LossPilot {
  private static final PathId PATH = new PathId(0, -3, 0);
  private static final int BATCHES = 32;
  private static final long FIRST_BATCH = 1 << 11;

  /** The visits to nodes after which the pilot settles for the bounds that it has. */
  private static final double MAX_VISITS = 1 << 25;

  /** Student's t with 31 degrees of freedom passes this about once in a million times. */
  private static final double STANDARD_ERRORS = 6;

  /** Losses that may be due without one having been seen. */
  private static final double UNSEEN_LOSSES = 30;

  /** A load is known well enough once its bounds span this share of it, or of 1 − load. */
  private static final double RESOLUTION = 0.25;

  /** Nearer to 1 than this, a load no longer changes how slowly a queue of this room forgets. */
  private static final double CRITICAL_PLACES = 4;

  private final Network network;
  private final CarriedTraffic known;
  private final CollectorSet collectors;
  private final Map<Integer, Collector> watched = new LinkedHashMap<>();
  private final PathEngine engine;

  private LossPilot(Network network, CarriedTraffic known) {
    this.network = network;
    this.known = known;
    collectors = new CollectorSet(network);
    for (int j : known.unknownLosses()) {
      watched.put(j, collectors.watch(network.name(j)));
    }
    engine = Engines.ALL.create(network, List.of(Metric.loss()), collectors, () -> false);
  }

  /**
   * Returns a model's real traffic.
   *
   * @throws InputException if that overloads a node
   */
  public static CarriedTraffic traffic(Model model, Network network) {
    CarriedTraffic known = CarriedTraffic.of(network);
    return known.unknownLosses().length == 0
        ? known
        : new LossPilot(network, known).run(model, LossPilot::isResolved);
  }

  /** Refuses what {@link #traffic} would, and takes no longer than that decision needs. */
  public static void requireStable(Model model) {
    Network network = Network.of(model);
    if (!network.timeline().isStationary()) {
      return; // A horizon needs no stability, and the pilot of a periodic run looks for growth.
    }
    if (!network.features().isEmpty()) {
      TrafficPilot.requireStable(model, network);
      return;
    }
    CarriedTraffic known = CarriedTraffic.of(network);
    if (!isStable(network, known)) {
      new LossPilot(network, known).run(model, LossPilot::isStable);
    }
  }

  /** Each round is twice as long as the last, and has all the earlier ones for its warm-up. */
  private CarriedTraffic run(Model model, BiPredicate<Network, CarriedTraffic> isEnough) {
    double visits = network.all().mapToDouble(network::flow).sum() / network.arrivalRate();
    long batch = (long) Math.ceil(FIRST_BATCH / Math.max(1, visits / 16));
    engine.start(PATH);
    engine.run(RunSegment.of(BATCHES * batch));
    for (; ; batch *= 2) {
      CarriedTraffic traffic = measure(batch);
      traffic.requireStable(model);
      if (4 * BATCHES * visits * (double) batch > MAX_VISITS || isEnough.test(network, traffic)) {
        return traffic;
      }
    }
  }

  private CarriedTraffic measure(long batch) {
    Groups[] losses = new Groups[network.size()];
    watched.keySet().forEach(j -> losses[j] = new Groups());
    for (int k = 0; k < BATCHES; k++) {
      collectors.clear();
      engine.run(RunSegment.of(batch));
      watched.forEach(
          (j, collector) ->
              losses[j].add((double) collector.offered(), (double) collector.lost(), 0));
    }
    return known.withLosses(j -> bound(j, losses[j], -1), j -> bound(j, losses[j], 1));
  }

  /**
   * Beyond the sampling error, a loss may yet rise while the room fills, and by the work of
   * services longer than any that the pilot has met.
   */
  private double bound(int j, Groups losses, int side) {
    double offered = losses.weight();
    if (offered <= UNSEEN_LOSSES) {
      return Math.max(0, side);
    }
    Inference loss = RatioInference.of(losses, SmoothFunction.RATIO);
    double noise = STANDARD_ERRORS * loss.standardError() + UNSEEN_LOSSES / offered;
    if (side < 0) {
      return loss.value() - noise;
    }
    Law service = network.service(j);
    double unmet = service.stopLoss(service.quantile(1 - UNSEEN_LOSSES / offered));
    double byLongServices = network.flow(j) * unmet / network.node(j).servers();
    return loss.value() + noise + byLongServices + network.node(j).capacity() / offered;
  }

  private static boolean isStable(Network network, CarriedTraffic traffic) {
    return traffic.unknownLosses().length == 0 || network.all().noneMatch(traffic::mayBeOverloaded);
  }

  private static boolean isResolved(Network network, CarriedTraffic traffic) {
    return network.all().allMatch(j -> isResolved(network, traffic, j));
  }

  private static boolean isResolved(Network network, CarriedTraffic traffic, int j) {
    double least = traffic.leastLoad(j);
    double most = traffic.mostLoad(j);
    double room = (double) network.node(j).capacity() - network.node(j).servers();
    double margin = Math.max(Math.max(1 - most, least - 1), CRITICAL_PLACES / room);
    return most - least <= RESOLUTION * Math.min(most, margin);
  }
}
