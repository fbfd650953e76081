package org.sojourn.model.internal.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.core.InputException;
import org.sojourn.model.Discipline;

/**
 * The parts of a short form, A/S/c/K/N/D, of which the last three are optional. Patience is added
 * to any count, as in {@code M/M/20+M}.
 *
 * @param counts the servers, and any capacity and sources
 */
record KendallParts(
    String arrivals,
    String service,
    List<String> counts,
    Optional<String> patience,
    Optional<Discipline> discipline) {
  private static final Pattern PATIENCE =
      Pattern.compile("(?is)(.*\\S)\\s*+\\+\\s*+(M|D|GI?|E_?(?:\\d++|[a-z]))");

  /** Splits a short form. A last part that names a discipline is one, unless it is a parameter. */
  static KendallParts of(String text, Set<String> parameters) {
    List<String> parts =
        new ArrayList<>(Arrays.stream(text.split("[/|]", -1)).map(String::strip).toList());
    Optional<String> patience = Optional.empty();
    for (int i = 2; i < parts.size() && patience.isEmpty(); i++) {
      Matcher added = PATIENCE.matcher(parts.get(i));
      if (added.matches()) {
        parts.set(i, added.group(1));
        patience = Optional.of(added.group(2));
      }
    }
    String last = parts.get(parts.size() - 1);
    Optional<Discipline> discipline =
        parts.size() > 3 && !parameters.contains(last)
            ? DisciplineNames.find(last)
            : Optional.empty();
    int end = parts.size() - (discipline.isPresent() ? 1 : 0);
    if (end < 3 || end > 5 || parts.contains("")) {
      throw new InputException(
          "write arrivals/service/servers, and any capacity, sources and discipline, as in M/G/2, M/M/1/11 or M/G/1/PS");
    }
    return new KendallParts(
        parts.get(0), parts.get(1), List.copyOf(parts.subList(2, end)), patience, discipline);
  }

  /** Returns all that may be a parameter's name. */
  Stream<String> words(String text) {
    Stream<String> phases =
        Stream.concat(Stream.of(arrivals, service), patience.stream())
            .flatMap(letter -> KendallLetter.phasesOf(letter).stream());
    Stream<String> last =
        discipline.stream().map(order -> text.replaceFirst("(?s).*[/|]", "").strip());
    return Stream.of(phases, counts.stream(), last).flatMap(words -> words);
  }
}
