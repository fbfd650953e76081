package org.sojourn.model.internal.yaml;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Keeps an unquoted call whole. In {@code [gamma(mean=1, cv=2)]} YAML sees two items. So the
 * punctuation between matching parentheses is swapped for Unicode non-characters, which the parser
 * takes for letters, and swapped back in the values that it returns.
 */
final class YamlCalls {
  private static final String PUNCTUATION = ",[]{}:#";
  private static final char FIRST_STAND_IN = '\uFDD0';
  private static final int MAX_SCANS = 8;
  private static final int DEEPEST_CALL = 256;

  private final char[] text;
  private final YamlScan scan;
  private final BitSet hidden = new BitSet();

  private YamlCalls(char[] text, YamlScan scan) {
    this.text = text;
    this.scan = scan;
  }

  /**
   * Returns the text with the punctuation of its calls hidden. The scanner says which parentheses
   * are outside quotes, comments and block scalars. But a call that it cuts up can mislead it about
   * what follows, so it is asked again until its answer stands.
   */
  static char[] hidden(char[] text) {
    char[] draft = text;
    for (int scans = 0; scans < MAX_SCANS; scans++) {
      char[] next = new YamlCalls(text, new YamlScan(draft)).hide();
      if (Arrays.equals(next, draft)) {
        break;
      }
      draft = next;
    }
    return draft;
  }

  /** Undoes {@link #hidden} in a parsed value. */
  static String restored(String value) {
    String text = value;
    for (int i = 0; i < PUNCTUATION.length(); i++) {
      text = text.replace((char) (FIRST_STAND_IN + i), PUNCTUATION.charAt(i));
    }
    return text;
  }

  private char[] hide() {
    int i = 0;
    while (i < text.length) {
      i = text[i] == '(' && (scan.isPlain(i) || !scan.reaches(i)) ? markCalls(i) : i + 1;
    }
    char[] draft = text.clone();
    hidden.stream()
        .filter(at -> PUNCTUATION.indexOf(text[at]) >= 0)
        .forEach(at -> draft[at] = (char) (FIRST_STAND_IN + PUNCTUATION.indexOf(text[at])));
    return draft;
  }

  /** Marks each pair of parentheses until the first one closes, and returns where to go on. */
  private int markCalls(int first) {
    // Outside brackets a comma cuts nothing, and only a quoted argument needs hiding.
    boolean bracketed = scan.isBracketed(first) || !scan.reaches(first);
    int[] open = new int[DEEPEST_CALL];
    int depth = 0;
    boolean quotes = false;
    char previous = ' ';
    for (int i = first; i < text.length; i++) {
      char c = text[i];
      if (c == '(' || c == '[') {
        if (depth == open.length) {
          return i;
        }
        open[depth++] = i;
      } else if (c == ')' || c == ']') {
        int start = open[--depth];
        if ((text[start] == '(') != (c == ')')) {
          return i;
        }
        if (c == ')' && (bracketed || quotes)) {
          hidden.set(start, i);
        }
        if (depth == 0) {
          return i + 1;
        }
      } else if ((c == '"' || c == '\'') && "=([,".indexOf(previous) >= 0) {
        int end = endOfArgument(i);
        if (end < 0) {
          return i;
        }
        quotes = true;
        i = end;
      } else if (endsValue(i) || (c == '\n' && !bracketed && !scan.isPlain(i))) {
        return i;
      }
      previous = c <= ' ' ? previous : c;
    }
    return text.length;
  }

  /** Returns the closing quote of a quoted argument or node name, or −1 if this starts neither. */
  private int endOfArgument(int quote) {
    int end = quote + 1;
    while (end < text.length && text[end] != text[quote] && text[end] != '\n') {
      end++;
    }
    int next = end + 1;
    while (next < text.length && text[next] <= ' ') {
      next++;
    }
    return next < text.length && text[end] != '\n' && ",)].".indexOf(text[next]) >= 0 ? end : -1;
  }

  /** Whether a brace, a comment or a key's colon stands here. */
  private boolean endsValue(int i) {
    return switch (text[i]) {
      case '{', '}' -> true;
      case '#' -> text[i - 1] <= ' ';
      case ':' -> i + 1 == text.length || text[i + 1] <= ' ';
      default -> false;
    };
  }
}
