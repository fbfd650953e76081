package org.sojourn;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.internal.time.Stretches;
import org.sojourn.simulation.Estimate;

/**
 * A model of one queue estimated from a log, and how near a run of it comes to that log.
 *
 * @param text the model as a commented file, which needs no other file
 * @param model what that text reads as; empty if its queue would grow without bound
 * @param customers the arrivals in the log
 * @param estimates how each part of the model was found, in plain words
 * @param figures the whole log beside the model, and then each class
 * @param stretches the same for each stretch of the period; none if no period was given
 * @param findings where the model does not reproduce the log, in plain words; none if it does
 * @param isComplete whether the model was run to the end, or there was nothing to run it for
 * @param reading one line on how each column was read
 * @param notes what to know about how the log was read
 * @param warnings signs that the log was read wrongly, each with its likely cause
 */
public record Calibration(
    String text,
    Optional<Model> model,
    long customers,
    List<String> estimates,
    List<Figure> figures,
    List<Stretch> stretches,
    List<String> findings,
    boolean isComplete,
    String reading,
    List<String> notes,
    List<String> warnings) {

  /** Copies the lists. */
  public Calibration {
    estimates = List.copyOf(estimates);
    figures = List.copyOf(figures);
    stretches = List.copyOf(stretches);
    findings = List.copyOf(findings);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  /**
   * One metric in the log and in the model.
   *
   * @param metric what is measured
   * @param logged its value in the log; empty if the log does not show it
   * @param modelled its value in a run of the model, with a 95% interval
   * @param verdict they disagree if the gap matters and a log so long would not show it by chance;
   *     empty if either is missing
   */
  public record Figure(
      Metric metric, OptionalDouble logged, Estimate modelled, Optional<Verdict> verdict) {}

  /**
   * One stretch of the period.
   *
   * @param label its name, such as 09:00-10:00
   * @param window its place in the period
   * @param rate the arrivals per unit of time, of all classes
   * @param servers the model's servers, or {@code Node.INFINITE}
   * @param figures those of the customers who arrive in it; none if nobody does
   */
  public record Stretch(
      String label, Metric.Window window, double rate, int servers, List<Figure> figures) {
    /** Copies the list. */
    public Stretch {
      figures = List.copyOf(figures);
    }
  }

  /** What to estimate. Instances are immutable. */
  public static final class Options {
    private final OptionalDouble period;
    private final OptionalDouble every;
    private final OptionalInt servers;
    private final Optional<String> classColumn;

    private Options(
        OptionalDouble period,
        OptionalDouble every,
        OptionalInt servers,
        Optional<String> classColumn) {
      this.period = period;
      this.every = every;
      this.servers = servers;
      this.classColumn = classColumn;
    }

    /** Returns a constant rate and one class, with the servers estimated from the log. */
    public static Options defaults() {
      return new Options(
          OptionalDouble.empty(), OptionalDouble.empty(), OptionalInt.empty(), Optional.empty());
    }

    /**
     * Returns these options with a rate and staffing for each stretch of a period that repeats.
     * Both lengths are in the log's unit. A day starts at midnight, and a week on Monday.
     */
    public Options withPeriod(double length, double stretch) {
      if (!(stretch > 0
          && stretch <= length
          && length <= Stretches.MOST * stretch
          && Double.isFinite(length))) {
        throw new InputException(
            "a period must be positive and hold from 1 to 2,000 stretches, unlike %s in stretches of %s"
                .formatted(Numbers.exact(length), Numbers.exact(stretch)));
      }
      return new Options(
          OptionalDouble.of(length), OptionalDouble.of(stretch), servers, classColumn);
    }

    /** Returns these options with this many servers at all times, or {@code Node.INFINITE}. */
    public Options withServers(int count) {
      if (count < 1) {
        throw new InputException("the servers must be 1 or more, or inf, not " + count);
      }
      return new Options(period, every, OptionalInt.of(count), classColumn);
    }

    /** Returns these options with a class for each value in a column. */
    public Options withClassColumn(String column) {
      return new Options(period, every, servers, Optional.of(column));
    }

    /** Returns the length of the period, if the rate repeats. */
    public OptionalDouble period() {
      return period;
    }

    /** Returns the length of a stretch, if the rate repeats. */
    public OptionalDouble every() {
      return every;
    }

    /** Returns the servers, unless they are to be estimated. */
    public OptionalInt servers() {
      return servers;
    }

    /** Returns the column of classes, if there is one. */
    public Optional<String> classColumn() {
      return classColumn;
    }
  }
}
