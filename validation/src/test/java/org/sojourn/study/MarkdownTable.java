package org.sojourn.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.Locale;

/** Prints a study's tables to standard output. */
final class MarkdownTable {
  private static final PrintStream OUT = new PrintStream(System.out, true, UTF_8);

  private MarkdownTable() {}

  static void header(String... titles) {
    OUT.println();
    row(titles);
    OUT.println("|" + "---|".repeat(titles.length));
  }

  static void row(String... cells) {
    OUT.println("| " + String.join(" | ", cells) + " |");
  }

  static String percent(double share, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f%%", 100 * share);
  }
}
