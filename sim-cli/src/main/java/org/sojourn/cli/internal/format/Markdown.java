package org.sojourn.cli.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Markup;
import org.sojourn.cli.internal.output.Table;

/** GitHub-flavoured Markdown. */
final class Markdown implements Markup {
  /** An underscore inside a word is not emphasis, and the colon of a URL would make a link. */
  private static final Pattern SPECIAL =
      Pattern.compile("[\\\\`*\\[\\]<>|&~$#@]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})|:(?=//)");

  private static final Pattern LIST_MARK = Pattern.compile("^(\\d*)((?<=\\d)[.)](?= )|^[-+=])");

  @Override
  public String heading(String text) {
    return "### " + escaped(text);
  }

  @Override
  public String paragraph(String text) {
    return LIST_MARK.matcher(escaped(text.strip())).replaceFirst("$1\\\\$2");
  }

  @Override
  public String code(String text) {
    String fence = "```";
    while (text.contains(fence)) {
      fence += "`";
    }
    return fence + "\n" + text + "\n" + fence;
  }

  @Override
  public String table(Table table) {
    List<String> lines = new ArrayList<>();
    lines.add(row(table.headers().stream().map(Markdown::escaped).toList()));
    lines.add(
        row(
            IntStream.range(0, table.headers().size())
                .mapToObj(column -> table.isNumeric(column) ? "---:" : "---")
                .toList()));
    table.rows().forEach(cells -> lines.add(row(cells.stream().map(Markdown::cell).toList())));
    if (!table.notes().isEmpty()) {
      lines.add("");
      table.notes().forEach(note -> lines.add("- " + paragraph(note)));
    }
    return String.join("\n", lines);
  }

  private static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |";
  }

  private static String cell(Cell cell) {
    String text = cell.text();
    // Renderers differ on these characters within a code span in a table.
    if (cell.kind() == Cell.Kind.CODE && text.matches("[^`|\\\\<]+")) {
      return "`" + text + "`";
    }
    return cell.kind() == Cell.Kind.BAD ? "**" + escaped(text) + "**" : escaped(text);
  }

  private static String escaped(String text) {
    return SPECIAL.matcher(text).replaceAll(match -> match.group().equals("<") ? "&lt;" : "\\\\$0");
  }
}
