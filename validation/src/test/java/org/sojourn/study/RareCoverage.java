package org.sojourn.study;

import static org.sojourn.study.MarkdownTable.header;
import static org.sojourn.study.MarkdownTable.percent;
import static org.sojourn.study.MarkdownTable.row;

import java.util.List;
import java.util.regex.Pattern;
import org.sojourn.core.internal.text.Numbers;

/** The coverage study's cells for the rare-event estimators. The filter "rare" picks them all. */
final class RareCoverage {
  private static final List<RareCell> CELLS =
      List.of(
          RareCell.of("M/M/inf", 20, "mean(busy_period)", 0.05),
          RareCell.of("M/D/inf", 20, "mean(served)", 0.05),
          RareCell.of("M/D/inf", 50, "mean(busy_cycle)", 0.1),
          RareCell.of("M/G/inf", 12, "mean(busy_period)", 0.05).with("lognormal(mean=1, cv=1.5)"),
          RareCell.of("E2/M/inf", 10, "mean(served)", 0.05),
          RareCell.of("M/M/15", 0.8, "mean(busy_period)", 0.05),
          RareCell.of("M/D/inf", 20, "var(busy_period)", 0.1),
          RareCell.of("M/M/inf", 15, "quantile(busy_period, 0.9)", 0.05),
          RareCell.of("M/M/1", 0.8, "survival(wait, 100)", 0.01),
          RareCell.of("D/M/1", 0.5, "survival(wait, 25)", 0.02),
          RareCell.of("M/G/1", 0.8, "survival(wait, 60)", 0.005).with("uniform(min=0, max=2)"),
          RareCell.of("M/M/1", 0.5, "quantile(sojourn, 0.999999999)", 0.0005)
              .exactly(2 * Math.log(1e9)),
          RareCell.of("M/M/1/85", 0.8, "loss", 0.1),
          RareCell.of("M/M/10/90", 0.8, "loss", 0.1),
          RareCell.of("M/D/1/42", 0.8, "loss", 0.05));

  private RareCoverage() {}

  /** Prints the table. A run that gave no interval, or a warning, counts as a miss. */
  static void print(Pattern filter, int times) {
    long held = 0;
    long runs = 0;
    for (RareCell cell : CELLS) {
      if (filter.matcher(cell.title() + " " + cell.metric() + " rare").find()) {
        if (runs == 0) {
          header("model", "metric", "precision", "coverage", "customers");
        }
        RareCell.Score score = cell.repeat(times, 1_000_000_000, Double.POSITIVE_INFINITY);
        row(
            cell.title(),
            "`" + cell.metric() + "`",
            Numbers.rounded(100 * cell.precision(), 2) + "%",
            percent((double) score.held() / times, 1),
            Numbers.rounded(score.customers(), 2));
        held += score.held();
        runs += times;
      }
    }
    if (runs > 0) {
      row("**pooled**", "", "", percent((double) held / (double) runs, 2), "");
    }
  }
}
