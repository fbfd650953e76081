package org.sojourn.model.internal.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.Discipline;

/** Reads the name of a discipline, in any letter case. */
final class DisciplineNames {
  /** What textbooks write in Kendall's notation. */
  private static final Map<String, Discipline> OTHER_NAMES =
      Map.of(
          "fifo", Discipline.FCFS,
          "lifo", Discipline.LCFS,
          "siro", Discipline.RANDOM,
          "processor_sharing", Discipline.PS);

  private DisciplineNames() {}

  static Optional<Discipline> find(String text) {
    String name = text.strip().toLowerCase(Locale.ROOT).replace('-', '_');
    return Arrays.stream(Discipline.values())
        .filter(discipline -> discipline.toString().equals(name))
        .findAny()
        .or(() -> Optional.ofNullable(OTHER_NAMES.get(name)));
  }

  static Discipline parse(String text) {
    List<String> names = Arrays.stream(Discipline.values()).map(Discipline::toString).toList();
    return find(text)
        .orElseThrow(
            () ->
                new InputException(
                    "unknown discipline " + Names.quoted(text) + "; " + Names.advice(text, names)));
  }
}
