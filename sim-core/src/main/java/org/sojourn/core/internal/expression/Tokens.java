package org.sojourn.core.internal.expression;

import java.util.Locale;

/** Cuts text into tokens, one at a time, and gives pasted typography its plain spelling. */
final class Tokens {
  private static final String SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  enum Kind {
    NUMBER,
    NAME,
    TEXT,
    SYMBOL,
    SUPERSCRIPT,
    END
  }

  /** A token's plain spelling; quoted text keeps its escapes, which depend on its use. */
  record Token(Kind kind, String text, int offset) {
    boolean is(String symbol) {
      return kind == Kind.SYMBOL && text.equals(symbol);
    }

    boolean isWord(String word) {
      return kind == Kind.NAME && text.equals(word);
    }
  }

  private final String source;
  private int position;

  Tokens(String source) {
    this.source = source;
  }

  Token next() {
    while (position < source.length() && isSpace(source.charAt(position))) {
      position++;
    }
    int start = position;
    if (start == source.length()) {
      return new Token(Kind.END, "", start);
    }
    int first = source.codePointAt(start);
    if (isDigit(start) || (first == '.' && isDigit(start + 1))) {
      return number();
    }
    if (Character.isLetter(first) || first == '_') {
      while (position < source.length() && isNamePart(source.codePointAt(position))) {
        position += Character.charCount(source.codePointAt(position));
      }
      return new Token(Kind.NAME, source.substring(start, position), start);
    }
    if (first == '∞') {
      position++;
      return new Token(Kind.NAME, "inf", start);
    }
    if (first == '⁻' || SUPERSCRIPT_DIGITS.indexOf(first) >= 0) {
      return superscript();
    }
    return switch (first) {
      case '"' -> quoted("\"");
      case '\'' -> quoted("'");
      case '“', '”', '„' -> quoted("“”\"");
      case '‘', '’' -> quoted("‘’'");
      default -> new Token(Kind.SYMBOL, symbol(), start);
    };
  }

  private Token number() {
    int start = position;
    skipDigits();
    if (at(position) == '.' && at(position + 1) != '.') {
      position++;
      skipDigits();
    }
    if (at(position) == 'e' || at(position) == 'E') {
      char sign = plain(at(position + 1));
      int digits = position + (sign == '-' || sign == '+' ? 2 : 1);
      if (isDigit(digits)) {
        position = digits;
        skipDigits();
      }
    }
    StringBuilder text = new StringBuilder();
    for (int i = start; i < position; i++) {
      if (at(i) != '_') {
        text.append(plain(at(i)));
      }
    }
    return new Token(Kind.NUMBER, text.toString(), start);
  }

  private void skipDigits() {
    while (isDigit(position) || (at(position) == '_' && isDigit(position + 1))) {
      position++;
    }
  }

  private Token superscript() {
    int start = position;
    StringBuilder digits = new StringBuilder();
    if (at(position) == '⁻') {
      digits.append('-');
      position++;
    }
    if (SUPERSCRIPT_DIGITS.indexOf(at(position)) < 0) {
      throw ExpressionFault.at(start, "write this power with ^, as in e^(-x)");
    }
    while (SUPERSCRIPT_DIGITS.indexOf(at(position)) >= 0) {
      digits.append(SUPERSCRIPT_DIGITS.indexOf(at(position++)));
    }
    return new Token(Kind.SUPERSCRIPT, digits.toString(), start);
  }

  private Token quoted(String closers) {
    int start = position++;
    while (position < source.length()) {
      if (closers.indexOf(at(position)) >= 0) {
        return new Token(Kind.TEXT, source.substring(start + 1, position++), start);
      }
      position += at(position) == '\\' ? 2 : 1;
    }
    throw ExpressionFault.at(start, "this quote is never closed; add " + at(start) + " after it");
  }

  private String symbol() {
    int start = position;
    char first = plain(at(position++));
    String pair =
        switch ("" + first + plain(at(position))) {
          case "<=", "=<" -> "<=";
          case ">=" -> ">=";
          case "!=", "<>" -> "!=";
          case "==" -> "==";
          case "**" -> "^";
          case ".." -> "..";
          case "&&" -> "&&";
          case "||" -> "||";
          default -> "";
        };
    if (!pair.isEmpty()) {
      position++;
      return pair;
    }
    return switch (first) {
      case '≤', '⩽', '≦' -> "<=";
      case '≥', '⩾', '≧' -> ">=";
      case '≠' -> "!=";
      case '+', '-', '*', '/', '^', '(', ')', '[', ']', ',', '.', '=', '<', '>', '!' ->
          String.valueOf(first);
      default -> throw ExpressionFault.at(start, stray(source.codePointAt(start)));
    };
  }

  private static String stray(int character) {
    String shown =
        Character.isISOControl(character)
            ? String.format(Locale.ROOT, "the control character U+%04X", character)
            : "'" + Character.toString(character) + "'";
    return shown
        + " cannot stand here; "
        + switch (character) {
          case ';' -> "separate arguments with commas, and write decimals with a point";
          case ':' ->
              "name an argument with =, as in mean=2, write a time as a number, and put a path in quotes";
          case '{', '}' -> "group with ( and )";
          case '%' -> "write a share as a number, as in 0.95";
          case '|' -> "write abs(x) for an absolute value";
          case '√' -> "write sqrt(x)";
          default -> "remove it, or put the text in quotes";
        };
  }

  private static char plain(char character) {
    return switch (character) {
      case '−', '–', '—', '‐', '‑' -> '-';
      case '×', '·', '⋅', '∗' -> '*';
      case '÷', '∕', '⁄' -> '/';
      case '（' -> '(';
      case '）' -> ')';
      case '，' -> ',';
      case '＝' -> '=';
      default -> character;
    };
  }

  private char at(int index) {
    return index < source.length() ? source.charAt(index) : '\0';
  }

  private boolean isDigit(int index) {
    return at(index) >= '0' && at(index) <= '9';
  }

  /** Format characters are the invisible ones: zero-width spaces and byte-order marks. */
  private static boolean isSpace(char character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || Character.getType(character) == Character.FORMAT;
  }

  private static boolean isNamePart(int character) {
    int type = Character.getType(character);
    return Character.isLetterOrDigit(character)
        || character == '_'
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || (character >= '₀' && character <= '₉');
  }
}
