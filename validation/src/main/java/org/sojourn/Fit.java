package org.sojourn;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sojourn.core.Distribution;

/**
 * The catalogue's laws, fitted to a column and ranked.
 *
 * @param count the number of values
 * @param empirical the law of the values themselves
 * @param unit their unit; empty if they are plain numbers in no stated unit
 * @param candidates the fitted laws, lowest BIC first
 * @param conclusion the finding, in plain words
 * @param notes what to know about how the column was read and fitted
 * @param reading one line on how each column was read, with its first value
 * @param warnings signs that the column does not hold what it is taken to
 */
public record Fit(
    long count,
    Distribution empirical,
    Optional<ChronoUnit> unit,
    List<Candidate> candidates,
    String conclusion,
    List<String> notes,
    String reading,
    List<String> warnings) {
  /** Copies the lists. */
  public Fit {
    candidates = List.copyOf(candidates);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  /**
   * Creates a fit with no account of its reading.
   *
   * @deprecated Results are for reading; this form lacks the later components.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public Fit(
      long count,
      Distribution empirical,
      Optional<ChronoUnit> unit,
      List<Candidate> candidates,
      String conclusion,
      List<String> notes) {
    this(count, empirical, unit, candidates, conclusion, notes, "", List.of());
  }

  /** Returns the first candidate that is not rejected, or nothing if no law fits. */
  public Optional<Candidate> best() {
    return candidates.stream().filter(law -> law.quality() != Quality.REJECTED).findFirst();
  }

  /** How well a law fits. Later releases may add constants. */
  public enum Quality {
    /** The test of fit does not reject it at the 1% level. */
    FITS,
    /** The sample is large enough to reject it, but no probability is off by more than 0.01. */
    CLOSE,
    /** The data do not follow it. */
    REJECTED;

    /** Returns the word used in output, such as {@code fits}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One fitted law.
   *
   * @param distribution the law, with its parameters rounded as they are printed
   * @param parameters how many were estimated
   * @param logLikelihood comparable only among the candidates of one fit
   * @param bic the Bayesian information criterion; lower is better
   * @param distance the greatest difference between its distribution function and the data's
   * @param pValue the chance of so poor a fit if the law were right
   * @param quality the verdict
   */
  public record Candidate(
      Distribution distribution,
      int parameters,
      double logLikelihood,
      double bic,
      double distance,
      double pValue,
      Quality quality) {}
}
