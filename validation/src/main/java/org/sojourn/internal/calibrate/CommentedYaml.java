package org.sojourn.internal.calibrate;

import java.util.regex.Pattern;

/** Writes a model file. Users' text stays text, in values and in comments. */
final class CommentedYaml {
  private static final int WIDTH = 100;

  private final StringBuilder text = new StringBuilder();

  /** Returns text as a scalar that reads back as it is. */
  static String quoted(String name) {
    StringBuilder scalar = new StringBuilder("\"");
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c == '"' || c == '\\') {
        scalar.append('\\').append(c);
      } else {
        scalar.append(isPlain(c) ? String.valueOf(c) : "\\u%04x".formatted((int) c));
      }
    }
    return scalar.append('"').toString();
  }

  /** Whether a character can neither end a line nor be taken for a space. */
  private static boolean isPlain(int c) {
    return c == ' '
        || !(Character.isISOControl(c)
            || Character.isSpaceChar(c)
            || c == 0xFEFF
            || (c >= 0xFFFD && c <= 0xFFFF));
  }

  CommentedYaml comment(int depth, String words) {
    StringBuilder line = new StringBuilder();
    words.codePoints().forEach(c -> line.appendCodePoint(isPlain(c) ? c : ' '));
    return wrapped("  ".repeat(depth) + "# ", line.toString(), " ");
  }

  /** Starts a map. */
  CommentedYaml key(int depth, String key) {
    text.append("  ".repeat(depth)).append(key).append(":\n");
    return this;
  }

  /** Adds a scalar that must stay on its line. */
  CommentedYaml entry(int depth, String key, Object value) {
    text.append("  ".repeat(depth)).append(key).append(": ").append(value).append('\n');
    return this;
  }

  /** Adds a law or a schedule, on several lines if it is long. */
  CommentedYaml call(int depth, String key, String call) {
    return 2 * depth + key.length() + 2 + call.length() <= WIDTH
        ? entry(depth, key, call)
        : entry(depth, key, ">-").wrapped("  ".repeat(depth + 1), call, "(?<=,) ");
  }

  CommentedYaml blank() {
    text.append('\n');
    return this;
  }

  private CommentedYaml wrapped(String margin, String words, String separator) {
    StringBuilder line = new StringBuilder();
    for (String word : Pattern.compile(separator).splitAsStream(words).toList()) {
      if (!line.isEmpty() && margin.length() + line.length() + word.length() >= WIDTH) {
        text.append(margin).append(line).append('\n');
        line.setLength(0);
      }
      line.append(line.isEmpty() ? "" : " ").append(word);
    }
    text.append(margin).append(line).append('\n');
    return this;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
