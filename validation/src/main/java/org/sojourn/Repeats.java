package org.sojourn;

import java.util.List;
import org.sojourn.model.Metric;

/**
 * Independent repeats of one run.
 *
 * @param reports one for each repeat; their seeds count up from the one given
 * @param coverage one for each metric, in the order asked
 * @param disagrees whether more repeats disagree than false alarms can explain
 */
public record Repeats(List<Report> reports, List<Coverage> coverage, boolean disagrees) {
  /** Copies the lists. */
  public Repeats {
    reports = List.copyOf(reports);
    coverage = List.copyOf(coverage);
  }

  /**
   * How often a metric's interval held its exact value.
   *
   * @param metric the metric
   * @param intervals the repeats that had both an interval and a finite exact value
   * @param held those among them whose interval held the value
   */
  public record Coverage(Metric metric, int intervals, int held) {}
}
