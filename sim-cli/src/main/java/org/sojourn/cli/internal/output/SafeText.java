package org.sojourn.cli.internal.output;

import java.util.Locale;
import java.util.stream.Collectors;

/** Makes users' text safe to show: nothing in it can move the cursor or reorder the line. */
public final class SafeText {
  private SafeText() {}

  /** Returns the text on one line, with control characters spelt out. */
  public static String line(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\r' || c == '\t' || c == 0x2028 || c == 0x2029) {
        shown.append(' ');
      } else if (Character.isISOControl(c) || reorders(c)) {
        shown.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  /** Returns the text with its line breaks kept, and other control characters spelt out. */
  public static String lines(String text) {
    return text.lines().map(SafeText::line).collect(Collectors.joining("\n"));
  }

  private static boolean reorders(char c) {
    return (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
  }
}
