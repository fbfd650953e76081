package org.sojourn.core.internal.text;

import java.util.Collection;

/** Advice for a misspelt name. */
public final class Names {
  private static final int MAX_QUOTED_LENGTH = 64;
  private static final int MAX_LISTED = 32;

  private Names() {}

  /** Returns "did you mean 'x'?" for a mere misspelling, and otherwise lists the valid names. */
  public static String advice(String typed, Collection<String> valid) {
    if (valid.isEmpty()) {
      return "none is defined";
    }
    return Misspelling.correction(typed, valid)
        .map(name -> "did you mean '" + name + "'?")
        .orElseGet(
            () ->
                "choose from "
                    + String.join(", ", valid.stream().limit(MAX_LISTED).toList())
                    + (valid.size() > MAX_LISTED ? ", …" : ""));
  }

  /** Returns a user's text in quotes, on one line and cut short if it would swamp a message. */
  public static String quoted(String text) {
    String line = text.strip().replace('\n', ' ');
    return "'"
        + (line.length() > MAX_QUOTED_LENGTH ? line.substring(0, MAX_QUOTED_LENGTH) + "…" : line)
        + "'";
  }
}
