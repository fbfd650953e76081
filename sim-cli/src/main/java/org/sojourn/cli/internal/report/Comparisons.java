package org.sojourn.cli.internal.report;

import java.util.List;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Digits;
import org.sojourn.internal.data.Curve;

/** Shows users' data against a model. */
public final class Comparisons {
  private static final double LEAST_P_SHOWN = 1e-4;

  private Comparisons() {}

  /** Returns a p-value, without the digits of one too small to be accurate. */
  public static Cell pValue(double p) {
    return p < LEAST_P_SHOWN ? Cell.number("<0.0001") : Digits.significant(p, 2);
  }

  /** Returns a distribution function and its tail, on a logarithmic axis that the data set. */
  public static List<Chart> distribution(String subject, String xLabel, String model, Curve tail) {
    Curve body = tail.complement();
    return List.of(
        new Chart(subject + ": distribution", xLabel, "share up to this")
            .rangeY(0, 1)
            .line("observed", body.xs(), body.observed())
            .dashed(model, body.xs(), body.predicted()),
        tail(subject, xLabel, model, tail));
  }

  /** Returns a tail on a logarithmic axis that the data set. */
  public static Chart tail(String subject, String xLabel, String model, Curve tail) {
    return new Chart(subject + ": tail", xLabel, "share above this")
        .logY()
        .rangeY(tail.decadeBelowObserved(), 1)
        .line("observed", tail.xs(), tail.observed())
        .dashed(model, tail.xs(), tail.predicted());
  }
}
