package org.sojourn.cli.internal.output;

import java.util.ArrayList;
import java.util.List;

/**
 * A command's results, described once for every format. People get the blocks, as a table, Markdown
 * or LaTeX. Programs get the data in full precision, as JSON or flattened to CSV. All text is taken
 * literally, so users' names need no escaping.
 */
public final class Document {
  private static final int FORMAT_VERSION = 1;

  private final List<Block> blocks = new ArrayList<>();
  private final Json data = Json.object().put("format", FORMAT_VERSION);
  private List<String> rowPath = List.of();

  public Document heading(String text) {
    return add(new Block.Heading(SafeText.line(text)));
  }

  public Document text(String paragraph) {
    return add(new Block.Paragraph(SafeText.line(paragraph)));
  }

  /** Adds text to copy, such as a command or a law. It may have several lines. */
  public Document code(String text) {
    return add(new Block.Code(SafeText.lines(text)));
  }

  public Document table(Table table) {
    return add(table);
  }

  /** Returns the top JSON object, to add keys to. It starts as {@code {"format": 1}}. */
  public Json data() {
    return data;
  }

  /**
   * Names the nested lists of objects whose innermost elements are the rows of CSV, such as {@code
   * "cases", "results"}. Each row repeats the plain values of the objects that hold it.
   */
  public Document csvRows(String... path) {
    rowPath = List.of(path);
    return this;
  }

  public List<Block> blocks() {
    return blocks;
  }

  public List<String> rowPath() {
    return rowPath;
  }

  private Document add(Block block) {
    blocks.add(block);
    return this;
  }
}
