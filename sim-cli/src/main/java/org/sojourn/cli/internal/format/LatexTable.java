package org.sojourn.cli.internal.format;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Table;

/**
 * Lays a table out on the pages of LaTeX's standard classes. A {@code tabular} can be neither
 * broken nor scaled without a package, so a wide table takes smaller type, then wraps its widest
 * entries, and at last continues its columns below; a long one becomes several.
 *
 * <p>Each of those has at most 34 lines, and repeats the headers. Widths are reckoned for Computer
 * Modern, so a wider font may need wider lines.
 */
final class LatexTable {
  /** The narrowest line of the article class at 10, 11 or 12 pt, scaled to type of 10 pt. */
  private static final double LINE_WIDTH = 329;

  /** With its headers, a tabular this long fits on a page at 12 pt. */
  private static final int MAX_LINES = 34;

  /** No column is wrapped to less than this. */
  private static final double NARROWEST_WRAP = 110;

  /** A size of type, with its width relative to the normal size and the gap between columns. */
  private enum Size {
    NORMAL("", 1, 12),
    SMALL("\\small\\setlength{\\tabcolsep}{4pt}", 0.925, 8),
    FOOTNOTE("\\footnotesize\\setlength{\\tabcolsep}{3pt}", 0.85, 6);

    private final String command;
    private final double scale;
    private final double gap;

    Size(String command, double scale, double gap) {
      this.command = command;
      this.scale = scale;
      this.gap = gap;
    }
  }

  private final Table table;
  private final List<Cell> headers;
  private final List<Integer> allColumns;
  private final double[] widths;
  private final Size size;

  LatexTable(Table table) {
    this.table = table;
    headers = table.headers().stream().map(Cell::text).toList();
    allColumns = IntStream.range(0, headers.size()).boxed().toList();
    widths = new double[headers.size()];
    Arrays.setAll(widths, j -> Math.max(LatexCell.width(headers.get(j)), widestEntry(j)));
    size =
        Arrays.stream(Size.values())
            .filter(each -> width(allColumns, each) <= LINE_WIDTH)
            .findFirst()
            .orElse(Size.FOOTNOTE);
    if (!fits(allColumns)) {
      narrowColumns();
    }
  }

  List<String> tabulars() {
    List<String> tabulars = new ArrayList<>();
    for (List<Integer> columns : columnGroups()) {
      List<String> head = lines(headers, columns);
      int room = Math.max(1, MAX_LINES - head.size());
      List<String> body = new ArrayList<>();
      for (List<Cell> row : table.rows()) {
        List<String> lines = lines(row, columns);
        for (int i = 0; i < lines.size(); i++) {
          // A row is divided between two tabulars only if it is longer than one.
          if (!body.isEmpty() && body.size() + (i == 0 ? lines.size() : 1) > room) {
            tabulars.add(tabular(columns, head, body));
            body.clear();
          }
          body.add(lines.get(i));
        }
      }
      tabulars.add(tabular(columns, head, body));
    }
    return tabulars;
  }

  /** Wraps the headers, and then lowers one limit on all columns until the table fits. */
  private void narrowColumns() {
    Arrays.setAll(widths, j -> Math.max(widestHeaderWord(j), widestEntry(j)));
    for (double limit = LINE_WIDTH / size.scale;
        limit >= NARROWEST_WRAP && !fits(allColumns);
        limit--) {
      for (int j = 0; j < widths.length; j++) {
        widths[j] = Math.min(widths[j], limit);
      }
    }
  }

  /** Divides the columns into groups that fit, each begun by the columns that name the row. */
  private List<List<Integer>> columnGroups() {
    List<Integer> naming = namingColumns();
    List<List<Integer>> groups = new ArrayList<>();
    List<Integer> group = new ArrayList<>(naming);
    for (int column = naming.size(); column < widths.length; column++) {
      group.add(column);
      if (!fits(group)) {
        groups.add(group.subList(0, group.size() - 1));
        group = new ArrayList<>(naming);
        group.add(column);
      }
    }
    groups.add(group);
    return groups;
  }

  /** Returns a sweep's parameters and the first column of text, as far as they leave room. */
  private List<Integer> namingColumns() {
    int firstText = allColumns.stream().filter(j -> !table.isNumeric(j)).findFirst().orElse(0);
    int count = firstText + 1;
    double room = LINE_WIDTH - size.scale * (NARROWEST_WRAP + 1) - size.gap;
    while (count > 1 && width(allColumns.subList(0, count), size) > room) {
      count--;
    }
    return allColumns.subList(0, count);
  }

  private List<String> lines(List<Cell> row, List<Integer> columns) {
    List<List<Cell>> wrapped =
        columns.stream().map(j -> LatexCell.lines(row.get(j), widths[j])).toList();
    return IntStream.range(0, wrapped.stream().mapToInt(List::size).max().orElseThrow())
        .mapToObj(
            line ->
                wrapped.stream()
                    .map(cell -> line < cell.size() ? LatexCell.markup(cell.get(line)) : "")
                    .collect(joining(" & ", "", " \\\\\n")))
        .toList();
  }

  private String tabular(List<Integer> columns, List<String> head, List<String> body) {
    String tabular =
        "\\begin{tabular}{"
            + columns.stream().map(j -> table.isNumeric(j) ? "r" : "l").collect(joining())
            + "}\n\\hline\n"
            + String.join("", head)
            + "\\hline\n"
            + String.join("", body)
            + "\\hline\n\\end{tabular}";
    return "\\medskip\\noindent"
        + (size == Size.NORMAL ? "\n" + tabular : "{" + size.command + "%\n" + tabular + "}")
        + "\\par\\medskip";
  }

  private boolean fits(List<Integer> columns) {
    return width(columns, size) <= LINE_WIDTH;
  }

  private double width(List<Integer> columns, Size type) {
    return columns.stream().mapToDouble(j -> type.scale * widths[j] + type.gap).sum();
  }

  private double widestEntry(int column) {
    return table.rows().stream()
        .mapToDouble(row -> LatexCell.width(row.get(column)))
        .max()
        .orElse(0);
  }

  private double widestHeaderWord(int column) {
    return Arrays.stream(headers.get(column).text().split(" ", -1))
        .mapToDouble(word -> LatexCell.width(Cell.text(word)))
        .max()
        .orElse(0);
  }
}
