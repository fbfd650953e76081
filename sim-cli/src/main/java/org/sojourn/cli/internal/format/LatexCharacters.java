package org.sojourn.cli.internal.format;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Spells any character so that LaTeX compiles it without a package. */
final class LatexCharacters {
  /** Characters that pdfLaTeX knows only as mathematics, each followed by its command. */
  private static final String MATHEMATICS =
      """
      α \\alpha β \\beta γ \\gamma δ \\delta ε \\varepsilon ζ \\zeta η \\eta θ \\theta ι \\iota
      κ \\kappa λ \\lambda μ \\mu ν \\nu ξ \\xi π \\pi ρ \\rho σ \\sigma τ \\tau υ \\upsilon
      φ \\varphi χ \\chi ψ \\psi ω \\omega Γ \\Gamma Δ \\Delta Θ \\Theta Λ \\Lambda Ξ \\Xi Π \\Pi
      Σ \\Sigma Φ \\Phi Ψ \\Psi Ω \\Omega ∞ \\infty ≤ \\le ≥ \\ge ≠ \\ne ≈ \\approx ± \\pm
      × \\times · \\cdot − - → \\to ∫ \\int ∑ \\sum √ \\surd ∈ \\in ⁰ ^0 ¹ ^1 ² ^2 ³ ^3 ⁴ ^4 ⁵ ^5
      ⁶ ^6 ⁷ ^7 ⁸ ^8 ⁹ ^9 ⁺ ^+ ⁻ ^- ⁱ ^i ⁿ ^n ₀ _0 ₁ _1 ₂ _2 ₃ _3 ₄ _4 ₅ _5 ₆ _6 ₇ _7 ₈ _8 ₉ _9
      ₊ _+ ₋ _- ᵢ _i ⱼ _j ₖ _k ₙ _n
      """;

  /** Characters that the default font encoding lacks, each followed by its command in T1. */
  private static final String T1 =
      """
      « \\guillemotleft » \\guillemotright ‹ \\guilsinglleft › \\guilsinglright
      ‚ \\quotesinglbase „ \\quotedblbase Ð \\DH ð \\dh Þ \\TH þ \\th Đ \\DJ đ \\dj Ŋ \\NG ŋ \\ng
      Ą \\k{A} ą \\k{a} Ę \\k{E} ę \\k{e} Į \\k{I} į \\k{i} Ǫ \\k{O} ǫ \\k{o} Ų \\k{U} ų \\k{u}
      ˛ \\k{}
      """;

  /** The fonts of the Unicode engines, which alone define Umathchar, have those already. */
  private static final String SELECT_T1 =
      "\\ifdefined\\Umathchar\\else\\fontencoding{T1}\\selectfont\\fi";

  /** pdfLaTeX reads all else up to the end of Latin Extended-A, and this punctuation. */
  private static final String UNREAD_LATIN = "ĦħĸĿŀŉŦŧſ";

  private static final int LAST_LATIN = 0x17F;
  private static final String READ_PUNCTUATION = "–—‘’“”†‡•…‰€™";

  private static final String ADVICE =
      """
      % Some characters below need LuaLaTeX or XeLaTeX, with a font that has them chosen by fontspec.
      % pdfLaTeX prints a question mark for each one that the preamble has not set up.
      """;

  private static final Map<Character, String> SPELLINGS = spellings();

  private LatexCharacters() {}

  static String escaped(String text) {
    String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < composed.length(); i++) {
      char c = composed.charAt(i);
      escaped.append(SPELLINGS.getOrDefault(c, String.valueOf(c)));
      if (composed.startsWith("--", i)) {
        escaped.append("{}"); // Two hyphens would join into a dash.
      }
    }
    return escaped.toString();
  }

  /**
   * Returns the lines that must precede markup if it holds other scripts. pdfLaTeX looks a
   * character up as the command "u8:" and its bytes, and stops if there is none; the Unicode
   * engines never look.
   */
  static String substitutesFor(String markup) {
    String substitutes =
        markup
            .codePoints()
            .filter(c -> c > LAST_LATIN || UNREAD_LATIN.indexOf(c) >= 0)
            .filter(c -> READ_PUNCTUATION.indexOf(c) < 0)
            .distinct()
            .mapToObj(Character::toString)
            .map(c -> "\\expandafter\\providecommand\\csname u8:\\detokenize{" + c + "}")
            .map(name -> name + "\\endcsname{?}\n")
            .collect(joining());
    return substitutes.isEmpty() ? "" : ADVICE + substitutes + "\n";
  }

  private static Map<Character, String> spellings() {
    Map<Character, String> spellings =
        new HashMap<>(
            Map.of(
                '\\', "\\textbackslash{}",
                '~', "\\textasciitilde{}",
                '^', "\\textasciicircum{}",
                '<', "\\textless{}",
                '>', "\\textgreater{}",
                '|', "\\textbar{}",
                '`', "{}`"));
    add(spellings, MATHEMATICS, command -> "$" + command + "$");
    add(spellings, T1, command -> "{" + SELECT_T1 + command + "}");
    "#$%&_{}".chars().forEach(c -> spellings.put((char) c, "\\" + (char) c));
    // At the start of a row, these would be read as arguments of the line break before it.
    "[*".chars().forEach(c -> spellings.put((char) c, "{" + (char) c + "}"));
    return Map.copyOf(spellings);
  }

  private static void add(
      Map<Character, String> spellings, String pairs, UnaryOperator<String> setting) {
    String[] words = pairs.strip().split("\\s+", -1);
    for (int i = 0; i < words.length; i += 2) {
      spellings.put(words[i].charAt(0), setting.apply(words[i + 1]));
    }
  }
}
