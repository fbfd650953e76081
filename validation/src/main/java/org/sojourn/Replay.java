package org.sojourn;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sojourn.model.Metric;
import org.sojourn.simulation.Estimate;

/**
 * What a log shows, beside what theory predicts from its own arrival rate and service times.
 *
 * @param customers the rows that were replayed
 * @param span the time from the first arrival to the last
 * @param unit the unit of every time; empty if the log has only plain numbers, in no stated unit
 * @param load the arrival rate times the mean service time of those served; empty without service
 *     times or a span
 * @param arrivals whether the arrivals are such that the predictions apply
 * @param logged the log with its own waits or, if it has none, with everyone served on arrival;
 *     empty for counts, or for arrivals alone
 * @param queued the same customers in a first-come queue; empty unless the servers are limited
 * @param predictions the M/G/∞ value of each metric, in the order asked; unknown if the log has
 *     waits
 * @param notes what to know about how the log was read
 * @param queuePredictions the M/G/c value of each metric, with patience if some leave; none unless
 *     the servers are limited
 * @param hasWaits whether the log says when service began. If not, its waits of 0 are not observed.
 * @param openTime the part of the span that rates count: all but closed hours and missing intervals
 * @param reading one line on how each column was read
 * @param warnings signs that the log was read wrongly, each with its likely cause
 */
public record Replay(
    long customers,
    double span,
    Optional<ChronoUnit> unit,
    OptionalDouble load,
    ArrivalPattern arrivals,
    Optional<Observation> logged,
    Optional<Observation> queued,
    List<Prediction> predictions,
    List<String> notes,
    List<Prediction> queuePredictions,
    boolean hasWaits,
    double openTime,
    String reading,
    List<String> warnings) {
  /** Copies the lists. */
  public Replay {
    predictions = List.copyOf(predictions);
    notes = List.copyOf(notes);
    queuePredictions = List.copyOf(queuePredictions);
    warnings = List.copyOf(warnings);
  }

  /**
   * Creates the replay of a log without waits.
   *
   * @deprecated Results are for reading; this form lacks the later components.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public Replay(
      long customers,
      double span,
      Optional<ChronoUnit> unit,
      OptionalDouble load,
      ArrivalPattern arrivals,
      Optional<Observation> logged,
      Optional<Observation> queued,
      List<Prediction> predictions,
      List<String> notes) {
    this(
        customers,
        span,
        unit,
        load,
        arrivals,
        logged,
        queued,
        predictions,
        notes,
        List.of(),
        false,
        span,
        "",
        List.of());
  }

  /**
   * The log's customers at one number of servers.
   *
   * @param servers that number, or {@code Node.INFINITE} for the log as it stands
   * @param cycles the complete busy cycles. The last busy period is left out, since later arrivals
   *     might have lengthened it.
   * @param mostPresent the most customers present at once
   * @param longestWait the longest time that anyone queued
   * @param estimates the value of each metric, in the order of the predictions. An interval is a
   *     95% one, by batch means, and is given only for averages over a long, steady log.
   */
  public record Observation(
      int servers, long cycles, long mostPresent, double longestWait, List<Estimate> estimates) {
    /** Copies the list. */
    public Observation {
      estimates = List.copyOf(estimates);
    }
  }

  /**
   * What theory predicts for one metric.
   *
   * @param metric what was asked for
   * @param value its value at the log's arrival rate and with the log's service times
   * @param approximation a standard approximation, where there is one and no exact value
   */
  public record Prediction(
      Metric metric, ExactValue value, Optional<ApproximateValue> approximation) {
    /**
     * Creates a prediction with no approximation.
     *
     * @deprecated Results are for reading; this form lacks the later components.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Prediction(Metric metric, ExactValue value) {
      this(metric, value, Optional.empty());
    }
  }
}
