package org.sojourn.internal.size;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import org.sojourn.core.InputException;
import org.sojourn.internal.size.trial.StaffingTrial;
import org.sojourn.internal.size.trial.Standing;
import org.sojourn.model.Target;

/** Says why a search found no count that meets the targets. */
final class CountRefusal {
  private CountRefusal() {}

  /** Takes the trials by their counts, up to the last that was worth trying. */
  static InputException of(
      SizedNode node, NavigableMap<Integer, StaffingTrial> trials, int targets) {
    Optional<StaffingTrial> stable =
        trials.descendingMap().values().stream()
            .filter(trial -> trial.unstableNode().isEmpty())
            .findFirst();
    Optional<String> instability =
        trials.lastEntry().getValue().candidate(target -> false).instability();
    if (stable.isEmpty()) {
      return Unattainable.because(
          "no number of servers at '"
              + node.name()
              + "' makes the model stable: "
              + instability.orElseThrow());
    }
    StaffingTrial trial = stable.get();
    int count = trial.servers().get(0);
    List<Target> missed = trial.targets(Standing.MISSED);
    Target target =
        missed.stream()
            .filter(each -> !Trend.of(node, each).mayRecover())
            .findFirst()
            .orElse(missed.get(0));
    String value = trial.describe(target);
    if (instability.isPresent()) {
      return Unattainable.because(
          target, "at " + count + ", " + value + ", and with more, " + instability.get());
    }
    Optional<Target> rival =
        Optional.ofNullable(trials.lowerEntry(count))
            .flatMap(
                below ->
                    below.getValue().targets(Standing.MISSED).stream()
                        .filter(each -> !each.equals(target))
                        .findFirst());
    return switch (Trend.of(node, target)) {
      case FLAT -> Unattainable.because(target, value + " at any count");
      case HURTS ->
          rival.isPresent()
              ? Unattainable.because(
                  "the targets contradict each other: %s needs %s servers or more, but there %s, which more servers take further from %s"
                      .formatted(rival.get(), count, value, target))
              : Unattainable.because(
                  target,
                  "%s at %s, the fewest that will do, and more take it further away"
                      .formatted(value, count));
      case HELPS, UNKNOWN ->
          Unattainable.because(
              target,
              (count == node.most()
                          ? "at %s, the most that '%s' can use, %s"
                          : "at %s, where hardly anybody waits at '%s', %s")
                      .formatted(count, node.name(), value)
                  + (Trend.of(node, target) == Trend.HELPS
                      ? ""
                      : "; no smaller count meets "
                          + (targets > 1 ? "all targets" : "it")
                          + " either")
                  + (node.isPlaceOf(target.metric()) ? "" : ", so look to another node"));
    };
  }
}
