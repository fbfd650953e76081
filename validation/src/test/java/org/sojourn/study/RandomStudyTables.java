package org.sojourn.study;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.core.internal.text.Numbers;

/** Sums up a random study, and prints the tables of docs/intervals.md. */
record RandomStudyTables(List<RandomStudy.Trial> trials) {
  private static final int WORST = 12;

  List<RandomStudy.Score> scores() {
    return trials.stream().flatMap(trial -> trial.scores().stream()).toList();
  }

  static int sum(List<RandomStudy.Score> scores, ToIntFunction<RandomStudy.Score> part) {
    return scores.stream().mapToInt(part).sum();
  }

  /** Returns the scores, those least likely at a coverage of 90% first. */
  List<RandomStudy.Score> worstFirst() {
    return scores().stream().sorted(Comparator.comparingDouble(it -> it.chanceAt(0.9))).toList();
  }

  int runs() {
    return trials.stream().mapToInt(RandomStudy.Trial::runs).sum();
  }

  int alarms() {
    return trials.stream().mapToInt(RandomStudy.Trial::alarms).sum();
  }

  void print() {
    MarkdownTable.header(
        "models",
        "cases",
        "warned or gave no interval",
        "intervals without a warning",
        "held",
        "intervals with a warning",
        "held");
    Map<String, List<RandomStudy.Score>> families =
        scores().stream()
            .collect(
                Collectors.groupingBy(it -> it.family, LinkedHashMap::new, Collectors.toList()));
    families.forEach(RandomStudyTables::row);
    row("**fixed length**", scores().stream().filter(it -> it.fixedLength).toList());
    row("**by precision**", scores().stream().filter(it -> !it.fixedLength).toList());
    row("**pooled**", scores());
    MarkdownTable.header("runs", "said \"disagrees\"");
    MarkdownTable.row(Integer.toString(runs()), Integer.toString(alarms()));
    MarkdownTable.header("case", "runs", "without a warning", "held", "chance at 90%", "disagreed");
    Stream.concat(
            worstFirst().stream().limit(WORST), scores().stream().filter(it -> it.disagreed > 0))
        .distinct()
        .forEach(
            it ->
                MarkdownTable.row(
                    it.label,
                    Integer.toString(it.runs),
                    Integer.toString(it.unwarned),
                    share(it.unwarnedHeld, it.unwarned),
                    Numbers.rounded(it.chanceAt(0.9), 2),
                    Integer.toString(it.disagreed)));
  }

  /** Cases that warn get fewer runs, so in the share that warned each case has the same weight. */
  private static void row(String title, List<RandomStudy.Score> scores) {
    double warning =
        scores.stream().mapToDouble(it -> 1 - (double) it.unwarned / it.runs).average().orElse(0);
    int unwarned = sum(scores, it -> it.unwarned);
    int warned = sum(scores, it -> it.warned);
    MarkdownTable.row(
        title,
        Integer.toString(scores.size()),
        MarkdownTable.percent(warning, 0),
        Integer.toString(unwarned),
        share(sum(scores, it -> it.unwarnedHeld), unwarned),
        Integer.toString(warned),
        share(sum(scores, it -> it.warnedHeld), warned));
  }

  private static String share(int part, int whole) {
    return whole == 0 ? "" : MarkdownTable.percent((double) part / whole, 1);
  }
}
