package org.sojourn.benchmarks;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.core.internal.text.Numbers;

/**
 * A Markdown table. A figure that was not measured is NaN; rows and tables of those are left out.
 */
final class ResultTable {
  private static final String ABSENT = "–";

  private final String title;
  private final String note;
  private final List<String> header;
  private final List<String> rows = new ArrayList<>();

  ResultTable(String title, String note, String... header) {
    this.title = title;
    this.note = note;
    this.header = List.of(header);
  }

  static String figure(double value) {
    return Double.isNaN(value) ? ABSENT : Numbers.rounded(value, 3);
  }

  static String ratio(double value) {
    return Double.isNaN(value) ? ABSENT : figure(value) + "×";
  }

  void add(String label, String... cells) {
    if (Arrays.stream(cells).anyMatch(cell -> !cell.equals(ABSENT))) {
      rows.add("| " + label + " | " + String.join(" | ", cells) + " |");
    }
  }

  /** Prints the table, and returns false if it has no row to print. */
  boolean print(PrintStream out) {
    if (rows.isEmpty()) {
      return false;
    }
    out.println("\n## " + title + "\n\n" + note + "\n");
    out.println("| " + String.join(" | ", header) + " |");
    out.println("|---" + "|--:".repeat(header.size() - 1) + "|");
    rows.forEach(out::println);
    return true;
  }
}
