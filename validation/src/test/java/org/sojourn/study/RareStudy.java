package org.sojourn.study;

import static org.sojourn.study.MarkdownTable.header;
import static org.sojourn.study.MarkdownTable.percent;
import static org.sojourn.study.MarkdownTable.row;

import java.util.SplittableRandom;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;

/** The command behind scripts/random-study rare: the rare-event estimators on random models. */
public final class RareStudy {
  private static final int REPEATS = 12;
  private static final long BUDGET = 20_000_000;

  private final SplittableRandom random;
  private final RandomLaws laws;

  private RareStudy(long seed) {
    random = new SplittableRandom(seed);
    laws = new RandomLaws(random);
  }

  /** Takes the number of models, and the seed. */
  public static void main(String[] arguments) {
    int models = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100;
    RareStudy study = new RareStudy(arguments.length > 1 ? Long.parseLong(arguments[1]) : 1);
    header("model", "metric", "runs", "without a warning", "held");
    int sound = 0;
    int held = 0;
    for (int i = 0; i < models; i++) {
      RareCell cell = study.cell();
      try {
        RareCell.Score score = cell.repeat(REPEATS, BUDGET, BUDGET);
        row(cell.title(), cell.metric(), "" + score.runs(), "" + score.sound(), "" + score.held());
        sound += score.sound();
        held += score.held();
      } catch (InputException e) {
        row(cell.title(), cell.metric(), String.valueOf(e.getMessage()), "", "");
      }
    }
    row("**pooled**", "", "", "" + sound, percent((double) held / sound, 1));
  }

  private RareCell cell() {
    double load = laws.uniform(0.1, 0.9);
    String tail = "survival(wait, " + laws.logUniform(3, 100) + ")";
    String room = "/1/" + laws.whole(3, 40);
    return switch (random.nextInt(8)) {
      case 0, 1 ->
          RareCell.of("M/G/inf", laws.logUniform(0.5, 15), "mean(busy_period)", 0.1)
              .with(random.nextBoolean() ? laws.any() : light(1));
      case 2, 3 -> cell("G/G/inf", gaps(1 / laws.uniform(2, 9)), smooth(1), "mean(served)");
      case 4 -> cell("M/G/1", "exponential(rate=" + load + ")", light(1), tail);
      case 5 -> cell("G/M/1", gaps(1 / load), "", tail);
      case 6 ->
          random.nextBoolean()
              ? cell("M/G" + room, "exponential(rate=" + load / 2 + ")", smooth(1), "loss")
              : cell("G/M" + room, gaps(1 / load), "", "loss");
      default -> {
        int servers = laws.whole(2, 60);
        yield RareCell.of(
            "M/M/" + servers + "/" + (servers + laws.whole(1, 30) - 1), load, "loss", 0.1);
      }
    };
  }

  private static RareCell cell(String form, String gaps, String service, String metric) {
    return new RareCell(form, "", gaps, service, metric, 0.1, Double.NaN);
  }

  private String gaps(double mean) {
    return switch (random.nextInt(6)) {
      case 0 -> "lognormal(mean=%s, cv=%s)".formatted(brief(mean), laws.logUniform(0.2, 3));
      case 1 -> "pareto(mean=%s, shape=%s)".formatted(brief(mean), laws.logUniform(2.1, 8));
      case 2 -> "weibull(mean=%s, shape=%s)".formatted(brief(mean), laws.logUniform(0.7, 4));
      case 3 -> "deterministic(%s)".formatted(brief(mean));
      case 4 -> rareBranch(mean);
      default -> smooth(mean);
    };
  }

  private String light(double mean) {
    double chance = laws.logUniform(1e-6, 0.1);
    return switch (random.nextInt(4)) {
      case 0 -> rareBranch(mean);
      case 1 ->
          "discrete(values=[0, %s, %s], probs=[0.1, 0.9 - %s, %s])"
              .formatted(mean, brief(mean * laws.uniform(2, 10)), chance / 10, chance / 10);
      default -> smooth(mean);
    };
  }

  private String rareBranch(double mean) {
    double chance = laws.logUniform(1e-6, 0.01);
    return new RandomLaws.RareBranch(chance, mean, mean * laws.logUniform(2, 30)).toString();
  }

  /** A light-tailed law with a bounded density, on which the references are accurate. */
  private String smooth(double mean) {
    double spread = laws.uniform(0.2, 1) * mean;
    return switch (random.nextInt(5)) {
      case 0 -> "gamma(mean=%s, shape=%s)".formatted(brief(mean), laws.logUniform(1, 12));
      case 1 -> "uniform(min=%s, max=%s)".formatted(brief(mean - spread), brief(mean + spread));
      case 2 ->
          "triangular(min=0, mode=%s, max=%s)".formatted(brief(spread), brief(3 * mean - spread));
      case 3 -> "weibull(mean=%s, shape=%s)".formatted(brief(mean), laws.logUniform(1, 4));
      default -> "hyperexponential(mean=%s, cv=%s)".formatted(brief(mean), laws.uniform(1.1, 2));
    };
  }

  private static String brief(double value) {
    return Numbers.rounded(value, 3);
  }
}
