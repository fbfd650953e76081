package org.sojourn.internal.fit;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sojourn.Fit;
import org.sojourn.Fit.Candidate;
import org.sojourn.Fit.Quality;
import org.sojourn.core.DataFile;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Deterministic;
import org.sojourn.core.internal.law.family.Empirical;
import org.sojourn.core.internal.law.family.TruncatedNormal;
import org.sojourn.core.internal.table.ColumnRequest;
import org.sojourn.core.internal.table.DailyHours;
import org.sojourn.core.internal.table.DurationSample;
import org.sojourn.core.internal.table.RecordingGrid;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Numbers;

/** Fits the catalogue's laws to a column, and ranks them by the Bayesian information criterion. */
public final class Fitting {
  private static final double LEVEL = 0.01;
  private static final double CLOSE_DISTANCE = 0.01;

  /** A law that is close in the body may still miss the tail, and queues feel that. */
  private static final double CLOSE_MEAN = 0.02;

  private static final double CLOSE_DEVIATION = 0.1;
  private static final int FEW = 30;

  private Fitting() {}

  /** Fits the lengths of time in a column. */
  public static Fit column(DataFile file, String column) {
    return of(
        DurationSample.read(file, FileSetting.Syntax.ofCaller(), ColumnRequest.durations(column)),
        true);
  }

  /** Fits the gaps between the instants in a column. */
  public static Fit gaps(DataFile file, String column) {
    return of(
        DurationSample.read(file, FileSetting.Syntax.ofCaller(), ColumnRequest.instants(column)),
        false);
  }

  /** Fits those gaps in the time of the opening hours alone. */
  public static Fit gaps(DataFile file, String column, DailyHours hours) {
    return of(DurationSample.gapsWithin(file, FileSetting.Syntax.ofCaller(), column, hours), false);
  }

  /** Fits the time from one column of instants to another. */
  public static Fit between(DataFile file, String from, String to) {
    return of(DurationSample.between(file, FileSetting.Syntax.ofCaller(), from, to), true);
  }

  /**
   * A gap of 0 is only two arrivals within one tick, but a service of 0 may never have been one.
   */
  private static Fit of(DurationSample sample, boolean doubtsZeros) {
    List<String> notes = new ArrayList<>(sample.notes());
    long zeros = Arrays.stream(sample.values()).filter(value -> value == 0).count();
    if (doubtsZeros && zeros > 0) {
      notes.add(
          "Values of 0: %s of %s. They are fitted as lengths of time. If they stand for customers who were never served, leave them out, as in %s."
              .formatted(
                  zeros,
                  sample.values().length,
                  Caller.choose("--where 'outcome!=HANG'", "DataFile.where(\"outcome!=HANG\")")));
    }
    Fit fit = of(Empirical.of(sample), sample.unit(), notes);
    return new Fit(
        fit.count(),
        fit.empirical(),
        fit.unit(),
        fit.candidates(),
        fit.conclusion(),
        fit.notes(),
        sample.reading(),
        sample.warnings());
  }

  /** Fits values that are already read. */
  public static Fit of(Empirical data, Optional<ChronoUnit> unit, List<String> readingNotes) {
    List<String> notes = new ArrayList<>(readingNotes);
    double greatest = data.quantile(1);
    if (greatest - data.quantile(0) <= RecordingGrid.rounding(greatest)) {
      Candidate constant =
          new Candidate(
              new Deterministic(data.quantile(0.5)),
              1,
              0,
              Math.log(data.size()),
              0,
              1,
              Quality.FITS);
      return new Fit(
          data.size(),
          data,
          unit,
          List.of(constant),
          "Every value is the same.",
          notes,
          "",
          List.of());
    }
    Likelihood likelihood = new Likelihood(data, unit);
    if (likelihood.step > 0) {
      notes.add(
          "The values are taken as rounded to steps of "
              + Numbers.rounded(likelihood.step, 6)
              + ".");
    }
    List<Candidate> candidates =
        new ParameterEstimates(likelihood)
            .all().stream()
                .map(fitted -> assess(likelihood, fitted.law(), fitted.parameters()))
                .sorted(Comparator.comparingDouble(Candidate::bic))
                .toList();
    for (Candidate candidate : candidates) {
      if (candidate.quality() != Quality.REJECTED
          && candidate.distribution() instanceof TruncatedNormal law) {
        law.note().ifPresent(notes::add);
      }
    }
    return new Fit(
        data.size(),
        data,
        unit,
        candidates,
        conclusion(data.size(), candidates),
        notes,
        "",
        List.of());
  }

  private static Candidate assess(Likelihood sample, Law law, int parameters) {
    double logarithm = sample.logarithm(law);
    double bic = parameters * Math.log(sample.data.size()) - 2 * logarithm;
    GoodnessOfFit fit = GoodnessOfFit.of(sample, law, parameters);
    Quality quality = Quality.REJECTED;
    if (fit.pValue() >= LEVEL && Double.isFinite(logarithm)) {
      quality = Quality.FITS;
    } else if (fit.distance() <= CLOSE_DISTANCE && hasTheMomentsOf(sample.data, law)) {
      quality = Quality.CLOSE;
    }
    return new Candidate(law, parameters, logarithm, bic, fit.distance(), fit.pValue(), quality);
  }

  private static boolean hasTheMomentsOf(Law data, Law law) {
    return Math.abs(law.mean() / data.mean() - 1) <= CLOSE_MEAN
        && Math.abs(Math.sqrt(law.variance() / data.variance()) - 1) <= CLOSE_DEVIATION;
  }

  private static String conclusion(int count, List<Candidate> candidates) {
    List<Candidate> standing =
        candidates.stream().filter(c -> c.quality() != Quality.REJECTED).toList();
    if (standing.isEmpty()) {
      return "None of the laws fits.";
    }
    if (count < FEW) {
      return "There are too few values to tell the laws apart, or to reject a wrong one.";
    }
    if (standing.get(0).quality() == Quality.CLOSE) {
      return "The best law is close but not exact: so many values show up even a slight difference.";
    }
    return standing.size() == 1 ? "One law fits." : standing.size() + " laws fit.";
  }
}
