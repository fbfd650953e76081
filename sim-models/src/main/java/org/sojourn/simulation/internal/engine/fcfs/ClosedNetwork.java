package org.sojourn.simulation.internal.engine.fcfs;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.sojourn.core.internal.calendar.EventQueue;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.EngineFactory;
import org.sojourn.simulation.internal.engine.OccupancySet;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * One closed class in a first-come network, on the calendar of an open one: whoever ends a cycle
 * leaves, and is the next to arrive. It follows the general engine's path.
 */
public final class ClosedNetwork implements PathEngine {
  /** The cycles between two looks at cancellation and the clock, beyond one for each member. */
  private static final int UPKEEP_EVERY = 512;

  /** Makes this engine where it applies. */
  public static final EngineFactory FACTORY =
      new EngineFactory() {
        @Override
        public Capabilities capabilities() {
          return new Capabilities(
              Set.of(Feature.CLASSES, Feature.CLOSED_CLASSES),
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
                  Statistic.UTILIZATION,
                  Statistic.SERVICE_LEVEL),
              Set.of(
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.QUEUE_TIME,
                  Variable.SOJOURN,
                  Variable.SERVICE));
        }

        /**
         * A lone member would leave the system empty, and one routed straight back keeps its place.
         */
        @Override
        public Optional<PathEngine> create(
            Network network, CollectorSet collectors, BooleanSupplier cancelled) {
          ClassTraffic only = network.classes().get(0);
          if (network.classes().size() > 1
              || only.population() < 2
              || only.routing(only.start(), only.start()) > 0
              || network.all().anyMatch(j -> network.canLeaveEarly(only, j))) {
            return Optional.empty();
          }
          RandomSources sources = new RandomSources(network);
          return sources.tolerance > 0
              ? Optional.empty()
              : Optional.of(new ClosedNetwork(network, collectors, sources, cancelled));
        }
      };

  private final RandomSources sources;
  private final OccupancySet occupancies;
  private final QueueingState state;
  private final BooleanSupplier cancelled;
  private final int population;
  private final int start;
  private int untilUpkeep;

  private ClosedNetwork(
      Network network, CollectorSet collectors, RandomSources sources, BooleanSupplier cancelled) {
    this.sources = sources;
    this.cancelled = cancelled;
    occupancies = new OccupancySet(network, collectors);
    state = new QueueingState(network, sources, occupancies, null);
    population = network.classes().get(0).population();
    start = network.classes().get(0).start();
  }

  @Override
  public void start(PathId pathId) {
    sources.restart(pathId);
    state.clear();
    untilUpkeep = 0;
  }

  @Override
  public void run(RunSegment segment) {
    EventQueue completions = state.completions;
    double duration = 0;
    for (long left = segment.cut(); left > 0; left--) {
      if (--untilUpkeep < 0) {
        upkeep();
      }
      double before = state.now;
      state.arrive(start, 0);
      while (state.system.present() == population && completions.hasEventBy(Double.MAX_VALUE)) {
        state.now = completions.firstTime();
        state.complete(completions.removeFirst());
      }
      duration += state.now - before;
    }
    occupancies.endSegment(state.now, duration);
  }

  @Override
  public long population() {
    return population;
  }

  private void upkeep() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    state.rewindClock();
    untilUpkeep = UPKEEP_EVERY + population;
  }
}
