package org.sojourn.core.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Advice for a misspelt name. */
public final class Names {
  private static final int LONGEST_COMPARED = 64;
  private static final int MOST_LISTED = 16;

  private Names() {}

  /** Returns "did you mean 'x'?" if a valid name is close, and otherwise lists the valid names. */
  public static String advice(String typed, Collection<String> valid) {
    if (valid.isEmpty()) {
      return "none is defined";
    }
    return nearest(typed, valid)
        .filter(name -> distance(typed, name) <= Math.max(2, name.length() / 2))
        .map(name -> "did you mean '" + name + "'?")
        .orElseGet(
            () ->
                "choose from "
                    + String.join(", ", valid.stream().limit(MOST_LISTED).toList())
                    + (valid.size() > MOST_LISTED ? ", …" : ""));
  }

  /** Returns a user's text in quotes, on one line and cut short if it would swamp a message. */
  public static String quoted(String text) {
    String line = text.strip().replace('\n', ' ');
    return "'"
        + (line.length() > LONGEST_COMPARED ? line.substring(0, LONGEST_COMPARED) + "…" : line)
        + "'";
  }

  /** Returns the valid name that is fewest edits away, ignoring letter case. */
  public static Optional<String> nearest(String typed, Collection<String> valid) {
    return valid.stream().min(Comparator.comparingInt(name -> distance(typed, name)));
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String first, String second) {
    String a = comparable(first);
    String b = comparable(second);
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

  private static String comparable(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
  }
}
