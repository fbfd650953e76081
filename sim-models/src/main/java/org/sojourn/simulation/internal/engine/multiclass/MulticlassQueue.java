package org.sojourn.simulation.internal.engine.multiclass;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.calendar.EventQueue;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.PathProperties;
import org.sojourn.simulation.internal.engine.Collector;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.EngineFactory;
import org.sojourn.simulation.internal.engine.EventDrivenEngine;
import org.sojourn.simulation.internal.engine.ObservationBuffer;
import org.sojourn.simulation.internal.engine.Occupancy;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * One queue with unlimited room, which each customer visits once, under first come or priorities
 * without interruption. It follows the general engine's path in about half the time.
 *
 * <p>Its calendar holds only the ends of services. One who runs out of patience is found out on
 * reaching the head of the line, and is recorded then with the right times. The servers are all
 * busy meanwhile, so busy periods are right too; but the number present at each moment is not
 * known.
 */
public final class MulticlassQueue extends EventDrivenEngine {
  private static final int FIRST_BLOCK = 8;

  /** The clock is set back after this many arrivals for each customer that it must adjust. */
  private static final int REWIND_EVERY = 8;

  /** Makes this engine where it applies. */
  public static final EngineFactory FACTORY =
      new EngineFactory() {
        @Override
        public Capabilities capabilities() {
          return new Capabilities(
              Set.of(Feature.CLASSES, Feature.PRIORITY, Feature.PATIENCE),
              Set.of(
                  Statistic.MEAN,
                  Statistic.VAR,
                  Statistic.MOMENT,
                  Statistic.CDF,
                  Statistic.SURVIVAL,
                  Statistic.PMF,
                  Statistic.QUANTILE,
                  Statistic.LST,
                  Statistic.THROUGHPUT,
                  Statistic.LOSS,
                  Statistic.UTILIZATION,
                  Statistic.ABANDONMENT,
                  Statistic.SERVICE_LEVEL),
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.IDLE_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.QUEUE_TIME,
                  Variable.SOJOURN,
                  Variable.SERVICE));
        }

        @Override
        public Optional<PathEngine> create(
            Network network, CollectorSet collectors, BooleanSupplier cancelled) {
          if (!PathProperties.hasPromptStays(network)
              || !network.isSingleVisit()
              || !network.hasRenewalArrivals()
              || network.node(0).capacity() != Node.INFINITE
              || collectors.system().needsPath()
              || collectors.needsOwnPaths()) {
            return Optional.empty();
          }
          RandomSources sources = new RandomSources(network);
          return sources.tolerance > 0
              ? Optional.empty()
              : Optional.of(new MulticlassQueue(network, collectors, sources, cancelled));
        }
      };

  /** One class: its streams, its line, and its collector if it has one of its own. */
  private record Kind(
      Variates services, @Nullable Variates patience, PriorityLine line, @Nullable Collector own) {}

  private final RandomSources sources;
  private final BooleanSupplier cancelled;
  private final Occupancy system;
  private final EventQueue completions;
  private final int servers;
  private final Kind[] kinds;

  /** The first priority comes first. */
  private final PriorityLine[] lines;

  private final int[] classes = new int[ObservationBuffer.BLOCK];
  private final double[] gaps = new double[ObservationBuffer.BLOCK];
  private int position;
  private int limit;
  private long sinceRewind;
  private double now;

  private MulticlassQueue(
      Network network, CollectorSet collectors, RandomSources sources, BooleanSupplier cancelled) {
    super(network, collectors);
    this.sources = sources;
    this.cancelled = cancelled;
    system = occupancies.system;
    completions = completionQueue(network);
    servers = network.node(0).servers();
    SortedMap<Integer, PriorityLine> byPriority = new TreeMap<>();
    kinds = new Kind[network.classes().size()];
    for (int k = 0; k < kinds.length; k++) {
      int station = k;
      ClassTraffic traffic = network.classes().get(k);
      Occupancy own = occupancies.ofClass(k);
      kinds[k] =
          new Kind(
              sources.services[k],
              traffic
                  .patience(0)
                  .map(law -> sources.add(RandomSources.Kind.PATIENCE, station, law))
                  .orElse(null),
              byPriority.computeIfAbsent(
                  network.has(Feature.PRIORITY) ? traffic.priority() : 0,
                  priority -> new PriorityLine()),
              own == null ? null : own.collector);
    }
    lines = byPriority.values().toArray(PriorityLine[]::new);
  }

  @Override
  public void start(PathId pathId) {
    sources.restart(pathId);
    occupancies.clear();
    completions.clear();
    Arrays.stream(lines).forEach(PriorityLine::clear);
    position = 0;
    limit = 0;
    sinceRewind = 0;
    now = 0;
  }

  @Override
  public void run(RunSegment segment) {
    long cycles = 0;
    double duration = 0;
    boolean ended = false;
    for (long customers = 1, cut = segment.cut(); !ended && customers <= cut; customers++) {
      double gap = arrive();
      duration += gap;
      ended = pass(gap) && (++cycles == segment.maxCycles() || customers >= segment.quota());
    }
    occupancies.endSegment(now, duration);
  }

  @Override
  protected double startWithGap(PathId pathId) {
    start(pathId);
    return sources.arrivals.firstGap();
  }

  @Override
  protected double arrive() {
    if (position == limit) {
      refill();
    }
    int customerClass = classes[position];
    Kind kind = kinds[customerClass];
    double service = kind.services().next();
    double patience = kind.patience() == null ? Double.POSITIVE_INFINITY : kind.patience().next();
    system.collector.recordArrivals(1);
    if (kind.own() != null) {
      kind.own().recordArrivals(1);
    }
    system.enter(now);
    if (system.present() <= servers) {
      serve(kind, 0, service);
    } else {
      kind.line().add(now, service, patience, customerClass);
    }
    return gaps[position++];
  }

  @Override
  protected boolean pass(double gap) {
    double end = now + gap;
    while (completions.hasEventBy(end)) {
      now = completions.firstTime();
      completions.removeFirst();
      boolean taken = false;
      while (!taken && system.present() > servers) {
        taken = takeNext();
      }
      system.leave(now, true);
    }
    now = end;
    if (system.present() > 0) {
      return false;
    }
    system.endIdlePeriod(now);
    completions.clear();
    occupancies.rewind(now);
    now = 0;
    return true;
  }

  /** Takes the first in line, and returns false if they had gone. */
  private boolean takeNext() {
    int level = 0;
    while (lines[level].isEmpty()) {
      level++;
    }
    PriorityLine line = lines[level];
    if (hasGone(line)) {
      abandon(line);
      return false;
    }
    serve(kinds[line.firstClass()], now - line.firstArrival(), line.firstService());
    line.removeFirst();
    return true;
  }

  private boolean hasGone(PriorityLine line) {
    return now - line.firstArrival() > line.firstPatience();
  }

  private void serve(Kind kind, double wait, double service) {
    completions.add(now + service, 0);
    system.collector.recordCustomer(wait, service);
    if (kind.own() != null) {
      kind.own().recordCustomer(wait, service);
    }
  }

  private void abandon(PriorityLine line) {
    Collector own = kinds[line.firstClass()].own();
    system.collector.recordAbandonment(line.firstPatience(), 0);
    if (own != null) {
      own.recordAbandonment(line.firstPatience(), 0);
    }
    line.removeFirst();
    system.leave(now, false);
  }

  @Override
  protected double tolerance() {
    return 0;
  }

  @Override
  protected int queueLength(int node) {
    return Math.max(0, system.present() - servers);
  }

  private void refill() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    checkStable();
    sinceRewind += limit;
    if (sinceRewind > REWIND_EVERY * (population() + 1)) {
      double amount = completions.rewind(now);
      occupancies.rewind(amount);
      for (PriorityLine line : lines) {
        line.rewind(amount);
      }
      now -= amount;
      sinceRewind = 0;
    }
    position = 0;
    limit = Math.min(ObservationBuffer.BLOCK, Math.max(FIRST_BLOCK, 2 * limit));
    sources.arrivals.fill(classes, gaps, limit);
  }
}
