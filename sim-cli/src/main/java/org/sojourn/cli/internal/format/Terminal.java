package org.sojourn.cli.internal.format;

import java.util.ArrayList;
import java.util.List;
import org.jline.utils.WCWidth;
import org.sojourn.cli.internal.output.Block;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Markup;
import org.sojourn.cli.internal.output.Table;

/** Plain text with aligned columns. */
final class Terminal implements Markup {
  private static final String BOLD = "1";
  private static final String GREEN = "32";
  private static final String RED = "1;31";

  private final boolean colour;

  Terminal(boolean colour) {
    this.colour = colour;
  }

  @Override
  public boolean adjoins(Block first, Block second) {
    return first instanceof Block.Heading && second instanceof Block.Paragraph;
  }

  @Override
  public String heading(String text) {
    return styled(text, BOLD);
  }

  @Override
  public String paragraph(String text) {
    return text;
  }

  @Override
  public String code(String text) {
    return text.indent(2).stripTrailing();
  }

  @Override
  public String table(Table table) {
    List<List<Cell>> rows = new ArrayList<>(table.rows());
    rows.add(0, table.headers().stream().map(Cell::text).toList());
    int[] widths = new int[table.headers().size()];
    boolean[] numeric = new boolean[widths.length];
    List<Cell> rule = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      for (List<Cell> row : rows) {
        widths[column] = Math.max(widths[column], width(row.get(column).text()));
      }
      numeric[column] = table.isNumeric(column);
      rule.add(Cell.text("-".repeat(widths[column])));
    }
    rows.add(1, rule);
    List<String> lines = new ArrayList<>();
    for (List<Cell> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        Cell cell = row.get(column);
        String padding = " ".repeat(widths[column] - width(cell.text()));
        line.append(numeric[column] ? padding + styled(cell) : styled(cell) + padding).append("  ");
      }
      lines.add(line.toString().stripTrailing());
    }
    if (!table.notes().isEmpty()) {
      lines.add("");
      lines.addAll(table.notes());
    }
    return String.join("\n", lines);
  }

  private String styled(Cell cell) {
    return switch (cell.kind()) {
      case GOOD -> styled(cell.text(), GREEN);
      case BAD -> styled(cell.text(), RED);
      default -> cell.text();
    };
  }

  private String styled(String text, String style) {
    return colour ? "\033[" + style + "m" + text + "\033[0m" : text;
  }

  private static int width(String text) {
    return text.codePoints().map(c -> c < 0x7F ? 1 : Math.max(0, WCWidth.wcwidth(c))).sum();
  }
}
