package org.sojourn.model.internal.syntax;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Names;

/**
 * A family of laws in Kendall's notation.
 *
 * @param family M, D, E or G; or T, which stands for Mt
 * @param phases the k of Ek, and otherwise 0
 */
record KendallLetter(char family, int phases) {
  /** Reads a letter; {@code count} gives the value of the digits or name after an E. */
  static KendallLetter parse(String text, ToIntFunction<String> count) {
    String letter = text.toUpperCase(Locale.ROOT);
    if (letter.matches("M_?T")) {
      return new KendallLetter('T', 0);
    }
    if (letter.matches("M|D|GI?")) {
      return new KendallLetter(letter.charAt(0), 0);
    }
    return new KendallLetter(
        'E',
        count.applyAsInt(
            phasesOf(text)
                .orElseThrow(
                    () ->
                        new InputException(
                            "unknown letter "
                                + Names.quoted(text)
                                + "; use M, D, E with its phases (as in E2), or G for any other"
                                + " law"))));
  }

  /** Returns what follows the E of an Erlang letter. */
  static Optional<String> phasesOf(String text) {
    return text.matches("[Ee]_?(\\d++|[A-Za-z])")
        ? Optional.of(text.replaceFirst("[Ee]_?", ""))
        : Optional.empty();
  }

  boolean isGeneral() {
    return family == 'G';
  }

  /** Whether it stands for Poisson arrivals whose rate varies. */
  boolean isVarying() {
    return family == 'T';
  }

  boolean admits(Law law) {
    return switch (family) {
      case 'M', 'T' -> law.isExponential();
      case 'D' -> law.isConstant();
      case 'E' -> law.erlangPhases() == phases;
      default -> true;
    };
  }

  /** Returns the family's one law with this mean. A general letter has none. */
  Law withMean(double mean) {
    String law =
        switch (family) {
          case 'M' -> "exponential(mean=m)";
          case 'D' -> "deterministic(m)";
          default -> "erlang(k=k, mean=m)";
        };
    return DistributionSyntax.parse(law, Map.of("m", mean, "k", (double) phases), Path.of(""));
  }

  /** Returns what the letter promises, for a message. */
  String meaning() {
    return switch (family) {
      case 'M' -> "exponential";
      case 'T' -> "Poisson";
      case 'D' -> "deterministic";
      default -> "Erlang with " + phases + " phases";
    };
  }

  @Override
  public String toString() {
    return isVarying() ? "Mt" : family == 'E' ? "E" + phases : String.valueOf(family);
  }
}
