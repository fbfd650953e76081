package org.sojourn.simulation.internal.pilot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassStability;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.PathProperties;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.measure.TransientPaths;
import org.sojourn.simulation.internal.request.CycleReach;
import org.sojourn.simulation.internal.request.Request;

/**
 * Chooses a run's method by short seeded runs, which share no random number with the run itself.
 * They use the automatic engine whatever was asked for, so that both engines get one design.
 */
public final class Pilot {
  /** A system empties often if this many cycles come within {@link #SHORT_LOOK} customers. */
  private static final int MANY_CYCLES = 128;

  private static final long SHORT_LOOK = 1 << 17;

  /** Beyond this load, early cycles say nothing: they may be the calm before a long service. */
  private static final double RARELY_EMPTY_LOAD = 7;

  /** The search for rare cycles takes at most this share of the budget. */
  private static final int SEARCH_SHARE = 2_000;

  private static final int FEW_CYCLES = 4;
  private static final int MIN_PATHS = 1_000;

  private final Request request;
  private final Network network;
  private final BooleanSupplier cancelled;
  private final List<Design.Setting> settings;

  private Pilot(Request request, BooleanSupplier cancelled) {
    this.request = request;
    this.cancelled = cancelled;
    network = request.network();
    settings =
        new ArrayList<>(Collections.nCopies(request.metrics().size(), new Design.Setting(0, "")));
  }

  public static Design design(Request request, CycleReach reach, BooleanSupplier cancelled) {
    Design chosen = new Pilot(request, cancelled).choose(reach);
    return CentrePilot.find(request, BatchLengths.lengthen(request, chosen), cancelled);
  }

  /**
   * Whether a run that needs no cycles is sure to use batch means, as is known before any pilot.
   */
  public static boolean needsBatches(Network network) {
    return !PathProperties.regeneratesWhenEmpty(network)
        || (!isSingleServer(network) && network.offeredLoad() > RARELY_EMPTY_LOAD);
  }

  /** Returns a job with streams of its own, for a pilot to run. */
  static Job trial(Request request, List<Metric> metrics, Design design) {
    return new Job(
        request.model(),
        request.network(),
        metrics,
        request.options().seed() ^ Long.MIN_VALUE,
        request.engines(),
        design);
  }

  /** Returns how far a pilot may look for events that are rare. */
  static long searchLength(Request request) {
    return Math.min(
        request.mostCustomers(),
        Math.max(SHORT_LOOK, request.options().maxCustomers() / SEARCH_SHARE));
  }

  private Design choose(CycleReach reach) {
    passOverImpossible();
    boolean byCycles = request.stop().countsCycles();
    if (!byCycles && !anyActive(metric -> !StatisticDefinition.isTransient(metric))) {
      return plain(IntervalMethod.REPLICATIONS);
    }
    if (PathProperties.regeneratesWhenEmpty(network)) {
      if (!cyclesAreTooLong() && (isSingleServer(network) || emptiesOften())) {
        return plain(IntervalMethod.REGENERATIVE);
      }
      if ((byCycles || anyActive(this::needsSystemCycles)) && cyclesCanBeSeen(reach)) {
        return plain(IntervalMethod.REGENERATIVE);
      }
      passOver(
          this::needsSystemCycles,
          "out of reach: the system empties too rarely to be seen within "
              + Numbers.rounded((double) request.cycleAllowance(), 3)
              + " customers"
              + request.cycleAdvice());
    }
    boolean seesCycles =
        byCycles
            && !PathProperties.regeneratesWhenEmpty(network)
            && cyclesCanBeSeen(CycleReach.UNKNOWN);
    return WarmUp.design(request, settings, seesCycles, cancelled);
  }

  private void passOverImpossible() {
    if (!PathProperties.regeneratesWhenEmpty(network)) {
      passOver(
          metric -> StatisticDefinition.of(metric).countsRenewals(),
          (network.features().isEmpty()
                  ? "with several arrival streams, not all Poisson,"
                  : "in this model")
              + " busy periods do not form a renewal process");
    }
    passOver(
        metric ->
            StatisticDefinition.isTransient(metric)
                && MIN_PATHS * (TransientPaths.pathLength(network, metric) - 1)
                    > (double) request.options().maxCustomers(),
        "out of reach: too few paths of this length fit in the budget of customers");
  }

  /** A stable single server forgets its past no faster than it empties, so cycles always serve. */
  private static boolean isSingleServer(Network network) {
    return network.isSingleVisit() && network.node(0).servers() == 1 && network.load(0) < 1;
  }

  private boolean emptiesOften() {
    return network.offeredLoad() <= RARELY_EMPTY_LOAD
        && seesCycles(MANY_CYCLES, SHORT_LOOK, isSaturated() ? SHORT_LOOK : 0);
  }

  /** A few long cycles of a slow class would hold most of a fast class's customers. */
  private boolean cyclesAreTooLong() {
    return anyActive(metric -> request.runLength(metric).outrunsTheSystem());
  }

  /** A saturated node, or one whose stability is in doubt, may empty often before it fills. */
  private boolean isSaturated() {
    return network.all().anyMatch(j -> network.hasQueue(j) && network.load(j) >= 1)
        || (!network.features().isEmpty()
            && !network.all().allMatch(new ClassStability(network)::isProved));
  }

  private boolean cyclesCanBeSeen(CycleReach reach) {
    if (reach != CycleReach.UNKNOWN) {
      return reach == CycleReach.WITHIN;
    }
    long length =
        Math.min(
            searchLength(request), request.cycleAllowance() / request.fewestCycles() * FEW_CYCLES);
    return seesCycles(FEW_CYCLES, length, SHORT_LOOK);
  }

  private boolean seesCycles(int cycles, long within, long after) {
    CollectorSet collectors = new CollectorSet(network);
    List<Metric> read = List.of(Metric.mean(Variable.BUSY_CYCLE));
    PathEngine engine = request.engines().create(network, read, collectors, cancelled);
    engine.start(new PathId(request.options().seed(), -1, 0));
    engine.run(RunSegment.of(after));
    collectors.clear();
    engine.run(new RunSegment(within, false, cycles, within));
    return collectors.system().weight(Variable.BUSY_CYCLE) >= cycles;
  }

  private boolean needsSystemCycles(Metric metric) {
    return StatisticDefinition.isPerCycle(metric)
        && network.classesOf(metric).size() == network.classes().size()
        && (metric.node() == null || network.isSingleVisit());
  }

  private boolean anyActive(Predicate<Metric> test) {
    for (int i = 0; i < settings.size(); i++) {
      if (settings.get(i).isActive() && test.test(request.metrics().get(i))) {
        return true;
      }
    }
    return false;
  }

  private void passOver(Predicate<Metric> test, String obstacle) {
    for (int i = 0; i < settings.size(); i++) {
      if (settings.get(i).isActive() && test.test(request.metrics().get(i))) {
        settings.set(i, new Design.Setting(0, obstacle));
      }
    }
  }

  private Design plain(IntervalMethod method) {
    return Design.withoutWarmUp(method, settings);
  }
}
