package org.sojourn.model;

import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.internal.network.StatisticDefinition;

/**
 * A number that can be simulated and, for many models, solved: {@code mean(BUSY_PERIOD)}, or {@code
 * quantile(WAIT, 0.99).at("base")}.
 *
 * @param statistic what is measured
 * @param variable what it is measured of; null if the statistic takes no variable
 * @param node the node's name; null for the whole system
 * @param argument the statistic's n, t, p or s; 0 if it takes none
 * @param customerClass the class's name; null for all customers
 * @param window its time; null for the whole horizon or period, or for the steady state
 */
public record Metric(
    Statistic statistic,
    @Nullable Variable variable,
    @Nullable String node,
    double argument,
    @Nullable String customerClass,
    @Nullable Window window) {
  private static final int HIGHEST_MOMENT = 100;

  /** The stretch of time [from, to), or one instant if its ends are equal. */
  public record Window(double from, double to) {
    /** Throws {@link InputException} unless 0 ≤ from ≤ to, and both are finite. */
    public Window {
      if (!(from >= 0 && to >= from && Double.isFinite(to))) {
        throw new InputException(
            "times must be finite and 0 or more, and a stretch must end after it begins, unlike "
                + Numbers.exact(from)
                + (Double.compare(from, to) == 0 ? "" : ".." + Numbers.exact(to)));
      }
      from += 0.0;
      to += 0.0;
    }

    /** Whether it is one instant. */
    public boolean isInstant() {
      return from == to;
    }

    /** Returns the window as a metric spells it: {@code at 3.9}, or {@code during 9..10}. */
    @Override
    public String toString() {
      return isInstant()
          ? "at " + Numbers.exact(from)
          : "during " + Numbers.exact(from) + ".." + Numbers.exact(to);
    }
  }

  /** Checks that the parts fit together, and throws {@link InputException} if they do not. */
  public Metric {
    if (statistic.takesVariable() != (variable != null)) {
      throw new InputException(
          statistic + (variable == null ? " needs a variable" : " takes no variable"));
    }
    argument = statistic.takesArgument() ? argument + 0.0 : 0; // Adding 0 turns -0 into 0.
    String fault = fault(statistic, variable, node, argument, customerClass);
    if (window != null && window.isInstant() && (variable == null || !variable.isTimeWeighted())) {
      fault =
          "only in_system and in_queue have a value at one time; give a stretch, as in 'during 9..10'";
    }
    if (fault != null) {
      throw new InputException(
          text(statistic, variable, node, argument, customerClass) + ": " + fault);
    }
  }

  /** Creates a metric of no particular time. */
  public Metric(
      Statistic statistic,
      @Nullable Variable variable,
      @Nullable String node,
      double argument,
      @Nullable String customerClass) {
    this(statistic, variable, node, argument, customerClass, null);
  }

  /** Creates a metric of all customers. */
  public Metric(
      Statistic statistic, @Nullable Variable variable, @Nullable String node, double argument) {
    this(statistic, variable, node, argument, null);
  }

  /** Returns E[X]. */
  public static Metric mean(Variable variable) {
    return new Metric(Statistic.MEAN, variable, null, 0);
  }

  /** Returns Var X. */
  public static Metric variance(Variable variable) {
    return new Metric(Statistic.VAR, variable, null, 0);
  }

  /** Returns E[Xⁿ], for n from 1 to 100. */
  public static Metric moment(Variable variable, int n) {
    return new Metric(Statistic.MOMENT, variable, null, n);
  }

  /** Returns P(X ≤ t). */
  public static Metric cdf(Variable variable, double t) {
    return new Metric(Statistic.CDF, variable, null, t);
  }

  /** Returns P(X &gt; t), which keeps its digits in the far tail, where 1 − P(X ≤ t) has none. */
  public static Metric survival(Variable variable, double t) {
    return new Metric(Statistic.SURVIVAL, variable, null, t);
  }

  /** Returns P(X = n), for a count X. */
  public static Metric pmf(Variable variable, long n) {
    return new Metric(Statistic.PMF, variable, null, (double) n);
  }

  /** Returns the least x with P(X ≤ x) ≥ p, for p strictly between 0 and 1. */
  public static Metric quantile(Variable variable, double p) {
    return new Metric(Statistic.QUANTILE, variable, null, p);
  }

  /** Returns E[exp(−sX)], for s ≥ 0. */
  public static Metric lst(Variable variable, double s) {
    return new Metric(Statistic.LST, variable, null, s);
  }

  /** Returns the peakedness of the busy period or busy cycle. */
  public static Metric peakedness(Variable variable) {
    return new Metric(Statistic.PEAKEDNESS, variable, null, 0);
  }

  /** Returns the modified peakedness of the busy period or busy cycle. */
  public static Metric modifiedPeakedness(Variable variable) {
    return new Metric(Statistic.MODIFIED_PEAKEDNESS, variable, null, 0);
  }

  /** Returns the mean entries into state n per cycle. */
  public static Metric entries(long n) {
    return new Metric(Statistic.ENTRIES, null, null, (double) n);
  }

  /** Returns the mean number of busy periods begun in [0, t] when one begins at 0. */
  public static Metric renewals(double t) {
    return new Metric(Statistic.RENEWALS, null, null, t);
  }

  /** Returns the limit of the variance of the number of busy periods begun in [0, t], over t. */
  public static Metric renewalsVarianceRate() {
    return new Metric(Statistic.RENEWALS_VARIANCE_RATE, null, null, 0);
  }

  /** Returns the chance of being empty at t after an empty start. */
  public static Metric empty(double t) {
    return new Metric(Statistic.EMPTY, null, null, t);
  }

  /** Returns the customers served per unit of time. */
  public static Metric throughput() {
    return new Metric(Statistic.THROUGHPUT, null, null, 0);
  }

  /** Returns the share of arrivals turned away. */
  public static Metric loss() {
    return new Metric(Statistic.LOSS, null, null, 0);
  }

  /** Returns busy server time over available server time. In a network it needs a node. */
  public static Metric utilization() {
    return new Metric(Statistic.UTILIZATION, null, null, 0);
  }

  /** Returns the share of arrivals who run out of patience. */
  public static Metric abandonment() {
    return new Metric(Statistic.ABANDONMENT, null, null, 0);
  }

  /**
   * Returns the share of all arrivals, lost and impatient ones included, whose service begins
   * within t.
   */
  public static Metric serviceLevel(double t) {
    return new Metric(Statistic.SERVICE_LEVEL, null, null, t);
  }

  /** Returns the same metric for one node. */
  public Metric at(String nodeName) {
    return new Metric(statistic, variable, nodeName, argument, customerClass, window);
  }

  /** Returns the same metric for the customers of one class. */
  public Metric forClass(String className) {
    return new Metric(statistic, variable, node, argument, className, window);
  }

  /** Returns the same statistic of a count at one time, after the events of that time. */
  public Metric atTime(double time) {
    return new Metric(statistic, variable, node, argument, customerClass, new Window(time, time));
  }

  /** Returns the same metric of those who arrive in [from, to), or its time average there. */
  public Metric during(double from, double to) {
    if (from == to) {
      throw new InputException("a stretch must end after it begins; for one time, use 'at'");
    }
    return new Metric(statistic, variable, node, argument, customerClass, new Window(from, to));
  }

  /** Returns the metric as the command line spells it, such as {@code cdf(base.wait[gold], 2)}. */
  @Override
  public String toString() {
    return text(statistic, variable, node, argument, customerClass)
        + (window == null ? "" : " " + window);
  }

  private static String text(
      Statistic statistic,
      @Nullable Variable variable,
      @Nullable String node,
      double argument,
      @Nullable String customerClass) {
    String scope = node == null ? "" : quotedIfNeeded(node) + ".";
    String whose = customerClass == null ? "" : "[" + quotedIfNeeded(customerClass) + "]";
    String number = statistic.takesArgument() ? Numbers.exact(argument) : "";
    if (variable == null) {
      return scope + statistic + (number.isEmpty() ? "" : "(" + number + ")") + whose;
    }
    return statistic
        + "("
        + scope
        + variable
        + whose
        + (number.isEmpty() ? "" : ", " + number)
        + ")";
  }

  static String quotedIfNeeded(String node) {
    return node.matches("[\\p{L}_][\\p{L}\\p{Nd}_]*")
        ? node
        : '"' + node.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static @Nullable String fault(
      Statistic statistic,
      @Nullable Variable variable,
      @Nullable String node,
      double x,
      @Nullable String customerClass) {
    if (!Double.isFinite(x)) {
      return "the argument must be a finite number";
    }
    boolean whole = x >= 0 && x == Math.rint(x);
    StatisticDefinition definition = StatisticDefinition.of(statistic);
    if (definition.summand() == StatisticDefinition.Summand.EQUAL
        && variable != null
        && !variable.isCount()) {
      return "pmf is for counts, and "
          + variable
          + " is a time; use "
          + text(Statistic.CDF, variable, node, x, customerClass);
    }
    if ((node != null || customerClass != null) && definition.countsRenewals()) {
      return "renewals are those of the whole system; use " + text(statistic, null, null, x, null);
    }
    if (definition.basis() == StatisticDefinition.Basis.PEAKEDNESS
        && variable != Variable.BUSY_PERIOD
        && variable != Variable.BUSY_CYCLE) {
      return "it is defined for busy periods and cycles only; use "
          + text(statistic, Variable.BUSY_PERIOD, node, x, customerClass);
    }
    return switch (definition.argument()) {
      case NONE -> null;
      case ORDER ->
          whole && x >= 1 && x <= HIGHEST_MOMENT
              ? null
              : "the order must be a whole number from 1 to " + HIGHEST_MOMENT;
      case COUNT -> whole ? null : "the count must be a whole number, 0 or more";
      case PROBABILITY -> x > 0 && x < 1 ? null : "p must lie strictly between 0 and 1, as in 0.99";
      case NON_NEGATIVE -> x >= 0 ? null : "the argument must be 0 or more";
    };
  }
}
