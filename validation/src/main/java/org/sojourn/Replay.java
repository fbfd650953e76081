package org.sojourn;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sojourn.model.Metric;
import org.sojourn.simulation.Estimate;

/**
 * What a log shows, beside what M/G/∞ predicts from its own arrival rate and service times.
 *
 * @param customers the rows that were replayed
 * @param span the time from the first arrival to the last
 * @param unit the unit of every time; empty if the log has only plain numbers, in no stated unit
 * @param load the arrival rate times the mean service time; empty without service times or a span
 * @param arrivals whether the arrivals are such that the predictions apply
 * @param logged the log with everyone served on arrival; empty for a log of arrivals alone
 * @param queued the same customers in a first-come queue; empty unless the servers are limited
 * @param predictions the M/G/∞ value of each metric, in the order asked
 * @param notes what to know about how the log was read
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
    List<String> notes) {
  /** Copies the lists. */
  public Replay {
    predictions = List.copyOf(predictions);
    notes = List.copyOf(notes);
  }

  /**
   * The log's customers at one number of servers.
   *
   * @param servers that number, or {@code Node.INFINITE}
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
   * What M/G/∞ predicts for one metric.
   *
   * @param metric what was asked for
   * @param value its value at the log's arrival rate and with the log's service times
   */
  public record Prediction(Metric metric, ExactValue value) {}
}
