package org.sojourn.cli.internal.output;

/** One entry of a table. {@link NumberCells} makes those that hold numbers. */
public record Cell(String text, Kind kind) {
  /** A missing value. */
  public static final Cell NONE = new Cell("-", Kind.NUMBER);

  public static final Cell EMPTY = text("");

  /** How an entry is set. */
  public enum Kind {
    TEXT,
    /** A metric, a formula or a law, in a fixed-width face. */
    CODE,
    /** Set to the right. */
    NUMBER,
    GOOD,
    BAD
  }

  public Cell {
    text = SafeText.line(text);
  }

  public static Cell text(Object text) {
    return new Cell(text.toString(), Kind.TEXT);
  }

  public static Cell code(Object text) {
    return new Cell(text.toString(), Kind.CODE);
  }

  /** Returns an entry for a number that is already written, such as "3.2%" or "12 s". */
  public static Cell number(String text) {
    return new Cell(text, Kind.NUMBER);
  }

  /** Returns a verdict, green if it is good and red if not. */
  public static Cell verdict(Object text, boolean good) {
    return new Cell(text.toString(), good ? Kind.GOOD : Kind.BAD);
  }
}
