package org.sojourn.simulation.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.measure.Hazards;

/** A run's warnings. Metrics that share a trouble share a warning. */
final class Warnings {
  private static final int MOST_NAMED = 4;

  private Warnings() {}

  /** Returns those known before the first chunk. */
  static List<String> foreseen(Job job, List<Hazards> hazards) {
    return byNote(
        job,
        i ->
            job.isActive(i)
                ? hazards.get(i).missingMoment()
                : Optional.of(job.design().settings().get(i).obstacle()));
  }

  /** Returns those that the data gave rise to. A default metric that is rarely seen needs none. */
  static List<String> found(Job job, List<Reading> readings, boolean defaults) {
    return byNote(
        job,
        i ->
            switch (readings.get(i).quality()) {
              case SHAKY, TOO_SHORT, OVERFLOW -> readings.get(i).note();
              case TOO_RARE, UNSEEN -> readings.get(i).note().filter(note -> !defaults);
              case CERTAIN, SOUND, NO_MOMENT, PASSED_OVER -> Optional.empty();
            });
  }

  static String budgetSpent(Request request, double needed) {
    long budget = request.options().maxCustomers();
    return "the run was cut at its budget of "
        + Numbers.rounded((double) budget, 3)
        + " customers"
        + (needed > (double) budget && Double.isFinite(needed)
            ? "; this precision needs about " + Numbers.rounded(needed, 2)
            : "");
  }

  private static List<String> byNote(Job job, IntFunction<Optional<String>> notes) {
    Map<String, List<String>> metrics = new LinkedHashMap<>();
    for (int i = 0; i < job.metrics().size(); i++) {
      Optional<String> note = notes.apply(i);
      if (note.isPresent()) {
        metrics
            .computeIfAbsent(note.get(), key -> new ArrayList<>())
            .add(job.metrics().get(i).toString());
      }
    }
    List<String> warnings = new ArrayList<>();
    metrics.forEach((note, names) -> warnings.add(list(names) + ": " + note));
    return warnings;
  }

  private static String list(List<String> names) {
    return names.size() <= MOST_NAMED
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_NAMED - 1))
            + " and "
            + (names.size() - MOST_NAMED + 1)
            + " more";
  }
}
