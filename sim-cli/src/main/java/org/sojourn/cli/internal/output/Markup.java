package org.sojourn.cli.internal.output;

import java.util.List;

/** A way of setting a document's blocks for people. Each escapes text as its language needs. */
public interface Markup {
  String heading(String text);

  String paragraph(String text);

  String code(String text);

  /** Sets a table and its notes. */
  String table(Table table);

  /** Returns the blocks, with a blank line between them. */
  default String render(List<Block> blocks) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < blocks.size(); i++) {
      boolean adjoins = i == 0 || adjoins(blocks.get(i - 1), blocks.get(i));
      text.append(adjoins ? "" : "\n").append(render(blocks.get(i))).append('\n');
    }
    return text.toString();
  }

  /** Whether the second block follows the first with no blank line. */
  default boolean adjoins(Block first, Block second) {
    return false;
  }

  private String render(Block block) {
    if (block instanceof Block.Heading heading) {
      return heading(heading.text());
    }
    if (block instanceof Block.Paragraph paragraph) {
      return paragraph(paragraph.text());
    }
    return block instanceof Block.Code code ? code(code.text()) : table((Table) block);
  }
}
