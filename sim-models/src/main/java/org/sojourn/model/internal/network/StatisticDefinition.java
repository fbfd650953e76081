package org.sojourn.model.internal.network;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/**
 * All that runs, logs and plans need to know about a statistic: what is observed, what is summed of
 * each observation, and what function of the sums it is. A new statistic is one line of {@code
 * define}; its range and the moments that it needs follow from that line.
 */
public record StatisticDefinition(Basis basis, Summand summand, Form form, Argument argument) {
  /** What one observation is. */
  public enum Basis {
    /** A value of the metric's variable. */
    VARIABLE,
    /** The same, of a busy period or cycle, transformed at 1/α: see {@link Peakedness}. */
    PEAKEDNESS,
    /** A busy cycle of the whole system, as a step of a renewal process. */
    RENEWAL_CYCLE,
    /** A busy cycle, with its entries into one state. */
    STATE_ENTRIES,
    /** A unit of time, with the customers who leave in it. */
    DEPARTURES,
    /** An arrival, who may be turned away. */
    ARRIVALS,
    /** An arrival, who may run out of patience. */
    ABANDONMENTS,
    /** An arrival, whose service may begin in time. */
    SERVICE_STARTS,
    /** A unit of one server's time, with the part of it that is busy. */
    SERVER_TIME,
    /** A path of its own on which a busy period begins at time 0, with the busy periods begun. */
    RENEWAL_PATH,
    /** A path of its own from an empty start, which may be empty at its end. */
    EMPTY_START
  }

  /** What is summed of an observation x, where a is the metric's argument. */
  public enum Summand {
    /** x. */
    VALUE,
    /** xᵃ. */
    POWER,
    /** x − c and its square, for a centre c near the mean. */
    DEVIATION,
    /** 1 if x ≤ a. */
    AT_MOST,
    /** 1 if x > a. */
    ABOVE,
    /** 1 if x = a. */
    EQUAL,
    /** exp(−ax). */
    DECAY,
    /** 1, in the bucket of a histogram that holds x. */
    BUCKET,
    /** The events, or the time, that the basis names. */
    COUNT,
    /** 1 if the event that the basis names happens. */
    EVENT
  }

  /** How the statistic is estimated from the sums. */
  public enum Form {
    AVERAGE,
    VARIANCE,
    /** Var Z / E[Z]³. */
    VARIANCE_RATE,
    QUANTILE
  }

  /** What the statistic's number may be. */
  public enum Argument {
    NONE,
    ORDER,
    COUNT,
    PROBABILITY,
    NON_NEGATIVE
  }

  private static final Map<Statistic, StatisticDefinition> ALL = new EnumMap<>(Statistic.class);

  static {
    for (Statistic statistic : Statistic.values()) {
      ALL.put(statistic, define(statistic));
    }
  }

  private static StatisticDefinition define(Statistic statistic) {
    return switch (statistic) {
      case MEAN -> average(Basis.VARIABLE, Summand.VALUE, Argument.NONE);
      case MOMENT -> average(Basis.VARIABLE, Summand.POWER, Argument.ORDER);
      case CDF -> average(Basis.VARIABLE, Summand.AT_MOST, Argument.NON_NEGATIVE);
      case SURVIVAL -> average(Basis.VARIABLE, Summand.ABOVE, Argument.NON_NEGATIVE);
      case PMF -> average(Basis.VARIABLE, Summand.EQUAL, Argument.COUNT);
      case LST -> average(Basis.VARIABLE, Summand.DECAY, Argument.NON_NEGATIVE);
      case PEAKEDNESS, MODIFIED_PEAKEDNESS ->
          average(Basis.PEAKEDNESS, Summand.DECAY, Argument.NONE);
      case ENTRIES -> average(Basis.STATE_ENTRIES, Summand.COUNT, Argument.COUNT);
      case THROUGHPUT -> average(Basis.DEPARTURES, Summand.COUNT, Argument.NONE);
      case LOSS -> average(Basis.ARRIVALS, Summand.EVENT, Argument.NONE);
      case ABANDONMENT -> average(Basis.ABANDONMENTS, Summand.EVENT, Argument.NONE);
      case SERVICE_LEVEL -> average(Basis.SERVICE_STARTS, Summand.EVENT, Argument.NON_NEGATIVE);
      case UTILIZATION -> average(Basis.SERVER_TIME, Summand.COUNT, Argument.NONE);
      case RENEWALS -> average(Basis.RENEWAL_PATH, Summand.COUNT, Argument.NON_NEGATIVE);
      case EMPTY -> average(Basis.EMPTY_START, Summand.EVENT, Argument.NON_NEGATIVE);
      case VAR ->
          new StatisticDefinition(Basis.VARIABLE, Summand.DEVIATION, Form.VARIANCE, Argument.NONE);
      case RENEWALS_VARIANCE_RATE ->
          new StatisticDefinition(
              Basis.RENEWAL_CYCLE, Summand.DEVIATION, Form.VARIANCE_RATE, Argument.NONE);
      case QUANTILE ->
          new StatisticDefinition(
              Basis.VARIABLE, Summand.BUCKET, Form.QUANTILE, Argument.PROBABILITY);
    };
  }

  private static StatisticDefinition average(Basis basis, Summand summand, Argument argument) {
    return new StatisticDefinition(basis, summand, Form.AVERAGE, argument);
  }

  /** Returns the definition of a statistic. */
  public static StatisticDefinition of(Statistic statistic) {
    return Objects.requireNonNull(ALL.get(statistic));
  }

  /** Returns the definition of a metric's statistic. */
  public static StatisticDefinition of(Metric metric) {
    return of(metric.statistic());
  }

  /** Whether the statistic is that of a variable which the metric names. */
  public boolean takesVariable() {
    return basis == Basis.VARIABLE || basis == Basis.PEAKEDNESS;
  }

  /** Whether the system's busy periods must form a renewal process. */
  public boolean countsRenewals() {
    return basis == Basis.RENEWAL_CYCLE || basis == Basis.RENEWAL_PATH;
  }

  /** Whether it is read from a histogram. */
  public boolean isQuantile() {
    return form == Form.QUANTILE;
  }

  /** Whether the average lies between 0 and 1. Otherwise it is merely not negative. */
  public boolean isProbability() {
    return switch (summand) {
      case AT_MOST, ABOVE, EQUAL, DECAY, EVENT -> true;
      case VALUE, POWER, DEVIATION, BUCKET, COUNT -> false;
    };
  }

  /** Returns the power of its variable that a metric averages; 0 for a bounded function of it. */
  public static int order(Metric metric) {
    return switch (of(metric).summand) {
      case VALUE -> 1;
      case DEVIATION -> 2;
      case POWER -> (int) metric.argument();
      case AT_MOST, ABOVE, EQUAL, DECAY, BUCKET, COUNT, EVENT -> 0;
    };
  }

  /** Returns the variable whose sampling behaviour a metric shares. */
  public static Variable variable(Metric metric) {
    return switch (of(metric).basis) {
      case VARIABLE, PEAKEDNESS -> Objects.requireNonNull(metric.variable());
      case RENEWAL_CYCLE -> Variable.BUSY_CYCLE;
      case ABANDONMENTS, SERVICE_STARTS -> Variable.QUEUE_TIME;
      case STATE_ENTRIES, DEPARTURES, ARRIVALS, SERVER_TIME, RENEWAL_PATH, EMPTY_START ->
          Variable.IN_SYSTEM;
    };
  }

  /** Whether a metric needs paths of its own from an empty start. */
  public static boolean isTransient(Metric metric) {
    return of(metric).basis == Basis.RENEWAL_PATH || of(metric).basis == Basis.EMPTY_START;
  }

  /** Whether a metric has one observation for each busy cycle of its node, or of the system. */
  public static boolean isPerCycle(Metric metric) {
    return of(metric).basis == Basis.STATE_ENTRIES || variable(metric).isPerCycle();
  }
}
