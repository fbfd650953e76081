package org.sojourn;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Interval;

/**
 * How long a run must be for a precision, or what precision a length buys. Counts are doubles,
 * because a plan may call for more customers than a {@code long} holds. All but the time estimate
 * follows from the model, the options and the seed.
 *
 * @param model what was planned for
 * @param entries one for each metric, in the order asked
 * @param limiting the entry that sets the run's length or, if the length was given, the least
 *     precise one; empty if no entry has a figure
 * @param minimumCustomers about the fewest customers in a run that stops by precision, whatever the
 *     precision is; it is larger for a model that forgets its state slowly
 * @param customersPerBusyPeriod the mean number served in a busy period, which is Morimura's
 *     measure of how slowly a run gathers information; empty if it is not known or is beyond a
 *     double
 * @param pilotCustomers the length of the pilot run; 0 if none was needed
 * @param customersPerSecond this machine's speed with these metrics; empty if it was not measured
 * @param seconds the estimated time of the run on this machine
 * @param warnings what the reader must know before starting the run
 * @param runCustomers about the customers that the run would take, with the estimators that it
 *     would choose; the entries and the minimum are those of a plain run
 */
public record Plan(
    Model model,
    List<Entry> entries,
    Optional<Entry> limiting,
    double minimumCustomers,
    OptionalDouble customersPerBusyPeriod,
    long pilotCustomers,
    OptionalDouble customersPerSecond,
    OptionalDouble seconds,
    List<String> warnings,
    OptionalDouble runCustomers) {
  /** Copies the lists. */
  public Plan {
    entries = List.copyOf(entries);
    warnings = List.copyOf(warnings);
  }

  /**
   * Creates a plan that does not say what a run would take.
   *
   * @deprecated Results are for reading; this form lacks the later components.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public Plan(
      Model model,
      List<Entry> entries,
      Optional<Entry> limiting,
      double minimumCustomers,
      OptionalDouble customersPerBusyPeriod,
      long pilotCustomers,
      OptionalDouble customersPerSecond,
      OptionalDouble seconds,
      List<String> warnings) {
    this(
        model,
        entries,
        limiting,
        minimumCustomers,
        customersPerBusyPeriod,
        pilotCustomers,
        customersPerSecond,
        seconds,
        warnings,
        OptionalDouble.empty());
  }

  /** Returns the estimator that the run would spend most on; plain only if every entry's is. */
  public Estimator estimator() {
    return entries.stream()
        .filter(entry -> entry.estimator() != Estimator.PLAIN)
        .max(Comparator.comparingDouble(entry -> entry.runCustomers().orElse(0)))
        .map(Entry::estimator)
        .orElse(Estimator.PLAIN);
  }

  /** Returns the longest warm-up that any metric calls for, in customers. */
  public OptionalDouble warmUp() {
    return entries.stream().flatMapToDouble(entry -> entry.warmUp().stream()).max();
  }

  /** Where a metric's variance comes from. */
  public enum Method {
    /** Theory. */
    EXACT,
    /** A short seeded run. */
    PILOT;

    /** Returns the word that output shows. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The plan for one metric. Of {@code customers} and {@code precision}, one was given and the
   * other is the answer, which is infinite where the metric's variance is, and empty where the note
   * says why there is none.
   *
   * @param metric what is to be estimated
   * @param method where its variance comes from
   * @param customers the outside arrivals in the run, after any warm-up
   * @param cycles the busy cycles of the whole system that they make up, on average; for a model
   *     with a horizon or a period, the replications
   * @param precision the interval's half-width as a share of the metric's value
   * @param uncertainty the 95% range of the answer, if it comes from a pilot
   * @param bias the share by which a plain average over these customers is wrong if the system
   *     starts empty and nothing is discarded; negative if it is too low
   * @param warmUp the customers after which an empty start has worn off to within the precision
   * @param note why something is missing, or what to beware of
   * @param estimator the one that a run would use; all the figures above are those of a plain run
   * @param runCustomers about the customers that the run would take for this metric
   */
  public record Entry(
      Metric metric,
      Method method,
      OptionalDouble customers,
      OptionalDouble cycles,
      OptionalDouble precision,
      Optional<Interval> uncertainty,
      OptionalDouble bias,
      OptionalDouble warmUp,
      Optional<String> note,
      Estimator estimator,
      OptionalDouble runCustomers) {
    /**
     * Creates the entry of a plain run.
     *
     * @deprecated Results are for reading; this form lacks the later components.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Entry(
        Metric metric,
        Method method,
        OptionalDouble customers,
        OptionalDouble cycles,
        OptionalDouble precision,
        Optional<Interval> uncertainty,
        OptionalDouble bias,
        OptionalDouble warmUp,
        Optional<String> note) {
      this(
          metric,
          method,
          customers,
          cycles,
          precision,
          uncertainty,
          bias,
          warmUp,
          note,
          Estimator.PLAIN,
          customers);
    }

    /**
     * Returns the precision that another number of customers buys, by the square-root law; NaN if
     * this entry has no figure.
     */
    public double precisionWith(double otherCustomers) {
      return precision.orElse(Double.NaN)
          * Math.sqrt(customers.orElse(Double.NaN) / otherCustomers);
    }
  }
}
