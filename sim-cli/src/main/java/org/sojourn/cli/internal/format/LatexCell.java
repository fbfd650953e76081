package org.sojourn.cli.internal.format;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.cli.internal.output.Cell;

/** Sets an entry of a table in LaTeX, and bounds its width in Computer Modern at 10 pt. */
final class LatexCell {
  private static final double BOLD = 1.16;
  private static final double TYPEWRITER = 5.25;
  private static final double WIDEST = 10.3;

  /** The "e" of 1e9 is set as "× 10". */
  private static final double TIMES_TEN = 22.3;

  private LatexCell() {}

  static String markup(Cell cell) {
    String text = LatexCharacters.escaped(cell.text());
    return switch (cell.kind()) {
      case CODE -> "\\texttt{" + text + "}";
      case BAD -> "\\textbf{" + text + "}";
      case NUMBER ->
          text.replaceAll("(?<!\\w)-(?=\\d|inf)", "\\$-\\$")
              .replaceAll("(?<=\\d)e(-?\\d+)", "\\${}\\\\times10^{$1}\\$")
              .replaceAll("\\binf\\b", "\\$\\\\infty\\$");
      default -> text;
    };
  }

  /** Returns the width in points, or a little more. */
  static double width(Cell cell) {
    return cell.text().chars().mapToDouble(c -> width((char) c, cell.kind())).sum();
  }

  /** Breaks an entry into lines, at spaces where it has them. */
  static List<Cell> lines(Cell cell, double widest) {
    List<Cell> lines = new ArrayList<>();
    String text = cell.text();
    int start = 0;
    do {
      int end = start;
      double width = 0;
      while (end < text.length()) {
        width += width(text.charAt(end), cell.kind());
        if (width > widest + 1e-6 && end > start && !Character.isLowSurrogate(text.charAt(end))) {
          break;
        }
        end++;
      }
      int space = end < text.length() ? text.lastIndexOf(' ', end) : -1;
      lines.add(new Cell(text.substring(start, space > start ? space : end), cell.kind()));
      start = space > start ? space + 1 : end;
    } while (start < text.length());
    return lines;
  }

  private static double width(char c, Cell.Kind kind) {
    return switch (kind) {
      case CODE -> c > '~' || c == '<' || c == '>' ? WIDEST : TYPEWRITER;
      case BAD -> BOLD * roman(c);
      case NUMBER -> c == 'e' ? TIMES_TEN : c == '-' ? roman('+') : roman(c);
      default -> roman(c);
    };
  }

  private static double roman(char c) {
    if ("il.,'[]".indexOf(c) >= 0) {
      return 2.8;
    }
    if (" fjrst()-_I".indexOf(c) >= 0) {
      return 4;
    }
    if (c > '~' || "MW".indexOf(c) >= 0) {
      return WIDEST;
    }
    if (Character.isDigit(c) || "acegoz/".indexOf(c) >= 0) {
      return 5;
    }
    return Character.isLowerCase(c) && c != 'm' && c != 'w' ? 5.6 : 8.4;
  }
}
