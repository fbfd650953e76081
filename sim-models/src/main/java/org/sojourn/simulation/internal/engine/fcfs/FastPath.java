package org.sojourn.simulation.internal.engine.fcfs;

import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.EngineFactory;
import org.sojourn.simulation.internal.engine.PathEngine;

/** The engines for models that have no {@link Feature}. */
public enum FastPath implements EngineFactory {
  /** Single queues with unlimited room, servers in a line and infinite-server networks. */
  RECURSION {
    @Override
    public Capabilities capabilities() {
      return new Capabilities(
          Set.of(),
          Set.of(
              Statistic.MEAN,
              Statistic.VAR,
              Statistic.MOMENT,
              Statistic.CDF,
              Statistic.SURVIVAL,
              Statistic.PMF,
              Statistic.QUANTILE,
              Statistic.LST,
              Statistic.PEAKEDNESS,
              Statistic.MODIFIED_PEAKEDNESS,
              Statistic.RENEWALS_VARIANCE_RATE,
              Statistic.THROUGHPUT,
              Statistic.UTILIZATION,
              Statistic.ABANDONMENT,
              Statistic.SERVICE_LEVEL,
              Statistic.LOSS),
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
      if (collectors.queueLengthObserver().isPresent()) {
        return Optional.empty();
      }
      if (Recursion.applies(network, collectors)) {
        return Optional.of(new Recursion(network, collectors, cancelled));
      }
      if (MultiServerRecursion.applies(network, collectors)) {
        return Optional.of(new MultiServerRecursion(network, collectors, cancelled));
      }
      return TandemRecursion.applies(network, collectors)
          ? Optional.of(new TandemRecursion(network, collectors, cancelled))
          : Optional.empty();
    }
  },

  /** Any such network, on a calendar of service completions. */
  CALENDAR {
    @Override
    public Capabilities capabilities() {
      return new Capabilities(
          Set.of(),
          Set.of(
              Statistic.MEAN,
              Statistic.VAR,
              Statistic.MOMENT,
              Statistic.CDF,
              Statistic.SURVIVAL,
              Statistic.PMF,
              Statistic.QUANTILE,
              Statistic.LST,
              Statistic.PEAKEDNESS,
              Statistic.MODIFIED_PEAKEDNESS,
              Statistic.RENEWALS_VARIANCE_RATE,
              Statistic.THROUGHPUT,
              Statistic.UTILIZATION,
              Statistic.ABANDONMENT,
              Statistic.SERVICE_LEVEL,
              Statistic.LOSS,
              Statistic.ENTRIES,
              Statistic.RENEWALS,
              Statistic.EMPTY),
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
              Variable.SERVICE,
              Variable.PEAK));
    }

    @Override
    public Optional<PathEngine> create(
        Network network, CollectorSet collectors, BooleanSupplier cancelled) {
      return Optional.of(new EventEngine(network, collectors, cancelled));
    }
  }
}
