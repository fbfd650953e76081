package org.sojourn.model.internal;

import java.util.regex.Pattern;
import org.sojourn.core.InputException;

/**
 * Respells what people write, and YAML would misread, before it is parsed. Every value keeps its
 * line and column.
 *
 * <p>In {@code [gamma(mean=1, cv=2)]} YAML sees two items. So the punctuation between matching
 * parentheses is swapped for Unicode non-characters, which the parser takes for letters, and
 * swapped back in the values that it returns.
 */
final class YamlSpelling {
  private static final String PUNCTUATION = ",[]:#";
  private static final char FIRST_STAND_IN = '\uFDD0';
  private static final char NO_BREAK_SPACE = '\u00A0';

  /** Starts a line that is a comment in JSON with comments, or a fence pasted from Markdown. */
  private static final Pattern FOREIGN_COMMENT = Pattern.compile("(?m)^(`(?=``)|[ \\t]*+/(?=/))");

  /** JSON's first bracket, which comments may precede. */
  private static final Pattern OPENS_WITH_BRACE = Pattern.compile("(\\s++|#.*+)*+\\{");

  private YamlSpelling() {}

  /** Returns the text to parse. */
  static String respelt(String written, String file) {
    String text = FOREIGN_COMMENT.matcher(written).replaceAll("#");
    if (text.indexOf('\t') >= 0 && !OPENS_WITH_BRACE.matcher(text).lookingAt()) {
      refuseMixedIndents(text, file);
    }
    char[] chars = text.replace('\t', ' ').replace(NO_BREAK_SPACE, ' ').toCharArray();
    char previous = '\n';
    int i = 0;
    while (i < chars.length) {
      char c = chars[i];
      if (startsComment(chars, i)) {
        i = find(chars, i, '\n');
      } else if ((c == '"' || c == '\'') && "\n:,-[{'".indexOf(previous) >= 0) {
        i = closingQuote(chars, i) + 1;
      } else {
        i = c == '(' ? hideWithinParentheses(chars, i) : i + 1;
      }
      previous = c == ' ' ? previous : c;
    }
    return new String(chars);
  }

  /** Undoes {@link #respelt} in a parsed value. */
  static String restored(String value) {
    String text = value;
    for (int i = 0; i < PUNCTUATION.length(); i++) {
      text = text.replace((char) (FIRST_STAND_IN + i), PUNCTUATION.charAt(i));
    }
    return text;
  }

  /** Hides the punctuation up to the matching parenthesis, if any, and returns where to go on. */
  private static int hideWithinParentheses(char[] chars, int open) {
    int depth = 0;
    for (int i = open; i < chars.length; i++) {
      char c = chars[i];
      if (c == '(' || c == '[') {
        depth++;
      } else if ((c == ')' || c == ']') && --depth == 0) {
        if (c == ')') {
          hide(chars, open, i);
        }
        return i + 1;
      } else if ((c == '"' || c == '\'') && (chars[i - 1] == '=' || chars[i - 1] == '(')) {
        for (i++; i < chars.length && chars[i] != c; i++) {
          if (chars[i] == '\n') {
            return i;
          }
        }
      } else if (c == '{' || c == '}' || startsComment(chars, i) || endsKey(chars, i)) {
        return i;
      }
    }
    return chars.length;
  }

  private static void hide(char[] chars, int from, int to) {
    for (int i = from; i < to; i++) {
      int index = PUNCTUATION.indexOf(chars[i]);
      if (index >= 0) {
        chars[i] = (char) (FIRST_STAND_IN + index);
      }
    }
  }

  private static boolean startsComment(char[] chars, int i) {
    return chars[i] == '#' && (i == 0 || chars[i - 1] <= ' ');
  }

  private static boolean endsKey(char[] chars, int i) {
    return chars[i] == ':' && (i + 1 == chars.length || chars[i + 1] <= ' ');
  }

  private static int closingQuote(char[] chars, int open) {
    int i = open + 1;
    while (i < chars.length && chars[i] != chars[open]) {
      i += chars[i] == '\\' && chars[open] == '"' ? 2 : 1;
    }
    return i;
  }

  private static int find(char[] chars, int from, char wanted) {
    int i = from;
    while (i < chars.length && chars[i] != wanted) {
      i++;
    }
    return i;
  }

  /** Tabs alone indent as clearly as spaces alone. Mixed, the nesting depends on the editor. */
  private static void refuseMixedIndents(String text, String file) {
    char style = 0;
    int number = 0;
    for (String line : text.lines().toList()) {
      number++;
      String content = line.stripLeading();
      String indent = line.substring(0, line.length() - content.length());
      if (indent.isEmpty() || content.isEmpty() || content.startsWith("#")) {
        continue;
      }
      style = style == 0 ? indent.charAt(0) : style;
      if (indent.charAt(0) != style || indent.contains(" \t")) {
        throw new InputException(
            new Place(file, number, 1) + ": tabs and spaces both indent this file; use spaces");
      }
    }
  }
}
