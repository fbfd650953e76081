package org.sojourn.cli.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.sojourn.cli.internal.output.Block;
import org.sojourn.cli.internal.output.Markup;
import org.sojourn.cli.internal.output.Table;

/**
 * A fragment for the body of a LaTeX document. It needs no package.
 *
 * <p>pdfLaTeX compiles ASCII, Latin-1, Latin Extended-A (but for Ħ ħ ĸ Ŀ ŀ ŉ Ŧ ŧ ſ), the Greek
 * letters of mathematics, and superscript and subscript digits. It prints "?" for any other
 * character that the preamble has not set up. Those need LuaLaTeX or XeLaTeX, with {@code fontspec}
 * and fonts such as DejaVu Serif and DejaVu Sans Mono.
 */
final class Latex implements Markup {
  /** Text of this many characters fits on a line in any face. */
  private static final int SHORT_LINE = 24;

  @Override
  public String render(List<Block> blocks) {
    String body = Markup.super.render(blocks);
    return LatexCharacters.substitutesFor(body) + body;
  }

  @Override
  public String heading(String text) {
    return "\\subsection*{"
        + (text.length() > SHORT_LINE ? "\\raggedright " : "")
        + breakable(text)
        + "}";
  }

  @Override
  public String paragraph(String text) {
    return flushLeft(text, breakable(text));
  }

  @Override
  public String code(String text) {
    return text.lines()
        .map(line -> flushLeft(line, "\\texttt{" + breakable(line) + "}"))
        .collect(Collectors.joining("\n\n"));
  }

  @Override
  public String table(Table table) {
    List<String> parts = new ArrayList<>(new LatexTable(table).tabulars());
    table.notes().forEach(note -> parts.add(paragraph(note)));
    return String.join("\n\n", parts);
  }

  /** A justified line that cannot be hyphenated would run into the margin. */
  private static String flushLeft(String text, String markup) {
    return text.length() > SHORT_LINE
        ? "{\\raggedright " + markup + "\\par}"
        : "\\noindent " + markup;
  }

  /** Escapes text, and lets a line end within a long word such as a path. */
  private static String breakable(String text) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    int sinceBreak = 0;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      sinceBreak = text.charAt(i) == ' ' ? 0 : sinceBreak + 1;
      if (sinceBreak > SHORT_LINE) {
        pieces.add(text.substring(start, i));
        start = i;
        sinceBreak = 1;
      }
    }
    pieces.add(text.substring(start));
    return pieces.stream()
        .map(LatexCharacters::escaped)
        .collect(Collectors.joining("\\allowbreak{}"));
  }
}
