package org.sojourn.simulation.internal.time;

import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.engine.Observer;
import org.sojourn.simulation.internal.engine.general.JobObserver;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.measure.MetricReader;

/** The sums of one metric, which a {@link Recorder} feeds only within the metric's window. */
final class Probe {
  /** Blocks are short, since a table over time may have thousands of probes. */
  private static final int BLOCK = 32;

  /** What a probe is fed. */
  enum Source {
    /** The outcome of each arrival. */
    CUSTOMERS,
    /** The numbers present, with how long they last. */
    LEVELS,
    /** The numbers present at one instant. */
    INSTANT,
    /** Departures, and the time that passes. */
    DEPARTURES
  }

  final Source source;
  private final StatisticDefinition.Basis basis;
  private final Variable variable;
  private final double threshold;

  /** Takes the values of any statistic of a variable but its mean. */
  private @Nullable Observer observer;

  private final @Nullable MetricReader reader;
  private final double[] values;
  private final double[] weights;
  private int buffered;

  private double weight;
  private double total;

  /** The weight of the values above 0, which tells whether waits are rare. */
  private double positive;

  Probe(Network network, Measure measure) {
    Metric metric = measure.metric();
    Metric.Window window = network.timeline().windowOf(metric);
    basis = StatisticDefinition.of(metric).basis();
    variable = StatisticDefinition.variable(metric);
    threshold = measure.threshold();
    source =
        switch (basis) {
          case VARIABLE ->
              !variable.isTimeWeighted()
                  ? Source.CUSTOMERS
                  : window.isInstant() ? Source.INSTANT : Source.LEVELS;
          case ARRIVALS, ABANDONMENTS, SERVICE_STARTS -> Source.CUSTOMERS;
          case SERVER_TIME -> Source.LEVELS;
          case DEPARTURES -> Source.DEPARTURES;
          case PEAKEDNESS, RENEWAL_CYCLE, STATE_ENTRIES, RENEWAL_PATH, EMPTY_START ->
              throw new InputException("no engine can simulate " + metric + " over time");
        };
    boolean buffers =
        basis == StatisticDefinition.Basis.VARIABLE && metric.statistic() != Statistic.MEAN;
    OptionalDouble timeScale =
        source == Source.LEVELS
            ? OptionalDouble.of(window.to() - window.from())
            : OptionalDouble.empty();
    values = new double[buffers ? BLOCK : 0];
    weights = new double[values.length];
    reader = buffers ? measure.attach(taker -> observer = taker, timeScale) : null;
  }

  void customer(JobObserver.Fate fate, double wait, double service, double untilStart) {
    boolean served = fate == JobObserver.Fate.SERVED;
    switch (basis) {
      case ARRIVALS ->
          add(fate == JobObserver.Fate.REFUSED || fate == JobObserver.Fate.LOST ? 1 : 0, 1);
      case ABANDONMENTS -> add(fate == JobObserver.Fate.ABANDONED ? 1 : 0, 1);
      case SERVICE_STARTS -> add(served && untilStart <= threshold ? 1 : 0, 1);
      default -> {
        if (variable == Variable.QUEUE_TIME ? fate != JobObserver.Fate.REFUSED : served) {
          add(
              variable == Variable.SERVICE
                  ? service
                  : variable == Variable.SOJOURN ? wait + service : wait,
              1);
        }
      }
    }
  }

  void level(int present, double waiting, int servers, double duration) {
    if (basis == StatisticDefinition.Basis.SERVER_TIME) {
      weight += servers * duration;
      total += (present - waiting) * duration;
    } else {
      add(variable == Variable.IN_SYSTEM ? present : waiting, duration);
    }
  }

  void departures(long count, double duration) {
    weight += duration;
    total += (double) count;
  }

  /** Adds to a unit all that has been seen since the last call. */
  void read(BatchSums batchSums, int index) {
    if (reader != null) {
      flush();
      reader.read(batchSums, index);
    } else {
      batchSums.add(index, weight, total, positive);
      weight = 0;
      total = 0;
      positive = 0;
    }
  }

  private void add(double value, double itsWeight) {
    if (reader == null) {
      weight += itsWeight;
      total += value * itsWeight;
      positive += Math.signum(value) * itsWeight;
      return;
    }
    values[buffered] = value;
    weights[buffered] = itsWeight;
    if (++buffered == BLOCK) {
      flush();
    }
  }

  private void flush() {
    Objects.requireNonNull(observer).accept(values, weights, buffered);
    buffered = 0;
  }
}
