package org.sojourn.core.internal.text;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells a misspelt name from the name of something else. A user who follows a hint from {@code sd}
 * to {@code cv} gets a wrong answer and no error, so every doubt is settled against the hint.
 *
 * <p>A hint is therefore given only for a misspelling or a synonym: {@code median} does not lead to
 * {@code mean}, nor {@code lambda2} to {@code lambda1}.
 */
final class Misspelling {
  private static final int MAX_NAME_LENGTH = 64;

  /** A word of so few letters is a symbol. */
  private static final int SHORT = 2;

  private static final List<String> ENDINGS = List.of("ed", "ing");

  /** With one letter changed, a shorter word is usually another word. */
  private static final int SHORTEST_FOR_A_WRONG_LETTER = 5;

  private static final int SHORTEST_FOR_TWO_EDITS = 8;

  private static final Pattern WORD = Pattern.compile("\\p{N}++|[\\p{L}\\p{M}]++");
  private static final Pattern INNER_CAPITAL = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})");
  private static final Pattern SEPARATOR = Pattern.compile("[-_\\s]");

  private Misspelling() {}

  /** Returns the one valid name that the typed name is a misspelling of, if there is just one. */
  static Optional<String> correction(String typed, Collection<String> valid) {
    if (typed.length() > MAX_NAME_LENGTH) {
      return Optional.empty();
    }
    if (valid.contains(typed)) {
      return Optional.of(typed);
    }
    List<String> words = words(typed);
    String letters = letters(typed);
    List<String> names =
        valid.stream().filter(name -> name.length() <= MAX_NAME_LENGTH).distinct().toList();
    List<String> meant = names.stream().filter(name -> letters(name).equals(letters)).toList();
    if (meant.isEmpty()) {
      meant = names.stream().filter(name -> misspells(words, words(name))).toList();
    }
    return meant.size() == 1 && !words.isEmpty() ? Optional.of(meant.get(0)) : Optional.empty();
  }

  /**
   * Compares word by word, so that {@code min_wait} is no nearer to {@code max_wait} than min to
   * max.
   */
  private static boolean misspells(List<String> typed, List<String> name) {
    if (typed.size() == name.size()) {
      return IntStream.range(0, name.size()).allMatch(i -> misspells(typed.get(i), name.get(i)));
    }
    // A word more or less, as in mu_a and mu, makes another name.
    String joined = String.join("", typed);
    String other = String.join("", name);
    return Collections.disjoint(typed, name)
        && distance(joined, other) == 1
        && misspells(joined, other);
  }

  private static boolean misspells(String typed, String word) {
    if (KnownWords.meanTheSame(typed, word)) {
      return true;
    }
    if (KnownWords.contains(typed)) {
      return false;
    }
    if (typed.length() > SHORT && ENDINGS.stream().anyMatch(end -> word.equals(typed + end))) {
      return true;
    }
    // Short terms are one edit from too many words to count as rivals.
    return isTypingError(typed, word)
        && KnownWords.all().stream()
            .filter(term -> term.length() > SHORT && !KnownWords.meanTheSame(term, word))
            .filter(term -> isTypingError(typed, term))
            .allMatch(term -> distance(typed, term) > distance(typed, word));
  }

  private static boolean isTypingError(String typed, String word) {
    if (Math.abs(typed.length() - word.length()) > 2
        || (typed + word).chars().anyMatch(Character::isDigit)) {
      return false;
    }
    int edits = distance(typed, word);
    if (edits != 1) {
      // Two letters at the front are a prefix, as in unanswered or decrease.
      return edits == 2
          && word.length() >= SHORTEST_FOR_TWO_EDITS
          && typed.charAt(0) == word.charAt(0);
    }
    int longer = Math.max(typed.length(), word.length());
    boolean mayChangeLetters =
        typed.length() == word.length() ? longer >= SHORTEST_FOR_A_WRONG_LETTER : longer > SHORT;
    return mayChangeLetters || alphabet(typed).equals(alphabet(word));
  }

  private static List<Integer> alphabet(String word) {
    return word.chars().distinct().sorted().boxed().toList();
  }

  private static List<String> words(String name) {
    return WORD.matcher(INNER_CAPITAL.matcher(name).replaceAll(" ").toLowerCase(Locale.ROOT))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private static String letters(String name) {
    return SEPARATOR.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
