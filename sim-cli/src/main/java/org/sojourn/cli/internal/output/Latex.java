package org.sojourn.cli.internal.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A fragment for the body of a LaTeX document. It needs no package. */
final class Latex implements Markup {
  /** Characters that pdfLaTeX knows only as mathematics, each followed by its command. */
  private static final String MATHEMATICS =
      """
      α \\alpha β \\beta γ \\gamma δ \\delta ε \\varepsilon ζ \\zeta η \\eta θ \\theta ι \\iota
      κ \\kappa λ \\lambda μ \\mu ν \\nu ξ \\xi π \\pi ρ \\rho σ \\sigma τ \\tau υ \\upsilon
      φ \\varphi χ \\chi ψ \\psi ω \\omega Γ \\Gamma Δ \\Delta Θ \\Theta Λ \\Lambda Ξ \\Xi Π \\Pi
      Σ \\Sigma Φ \\Phi Ψ \\Psi Ω \\Omega ∞ \\infty ≤ \\le ≥ \\ge ≠ \\ne ≈ \\approx ± \\pm
      × \\times · \\cdot − - → \\to ∫ \\int ∑ \\sum √ \\surd ∈ \\in ² ^2 ³ ^3 ⁿ ^n ⱼ _j ₀ _0 ₁ _1
      ₂ _2
      """;

  private final Map<Character, String> replacements = new HashMap<>();

  Latex() {
    String[] words = MATHEMATICS.strip().split("\\s+", -1);
    for (int i = 0; i < words.length; i += 2) {
      replacements.put(words[i].charAt(0), "$" + words[i + 1] + "$");
    }
    "#$%&_{}".chars().forEach(c -> replacements.put((char) c, "\\" + (char) c));
    // At the start of a row, these would be read as arguments of the line break before it.
    "[*".chars().forEach(c -> replacements.put((char) c, "{" + (char) c + "}"));
    replacements.putAll(
        Map.of(
            '\\', "\\textbackslash{}",
            '~', "\\textasciitilde{}",
            '^', "\\textasciicircum{}",
            '<', "\\textless{}",
            '>', "\\textgreater{}",
            '|', "\\textbar{}",
            '`', "{}`"));
  }

  @Override
  public String heading(String text) {
    return "\\subsection*{" + escaped(text) + "}";
  }

  @Override
  public String paragraph(String text) {
    return "\\noindent " + escaped(text);
  }

  @Override
  public String code(String text) {
    return text.lines()
        .map(line -> "\\noindent\\texttt{" + escaped(line) + "}")
        .collect(Collectors.joining("\n\n"));
  }

  @Override
  public String table(Table table) {
    StringBuilder columns = new StringBuilder();
    for (int column = 0; column < table.headers().size(); column++) {
      columns.append(table.isNumeric(column) ? 'r' : 'l');
    }
    List<String> lines = new ArrayList<>();
    lines.add("\\begin{tabular}{" + columns + "}");
    lines.add("\\hline");
    lines.add(row(table.headers().stream().map(Cell::text).toList()));
    lines.add("\\hline");
    table.rows().forEach(cells -> lines.add(row(cells)));
    lines.add("\\hline");
    lines.add("\\end{tabular}");
    table.notes().forEach(note -> lines.add("\n" + paragraph(note)));
    return String.join("\n", lines);
  }

  private String row(List<Cell> cells) {
    return cells.stream().map(this::cell).collect(Collectors.joining(" & ", "", " \\\\"));
  }

  private String cell(Cell cell) {
    String text = escaped(cell.text());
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

  private String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      escaped.append(replacements.getOrDefault(c, String.valueOf(c)));
      if (text.startsWith("--", i)) {
        escaped.append("{}"); // Two hyphens would join into a dash.
      }
    }
    return escaped.toString();
  }
}
