package org.sojourn.cli.internal.output;

import java.util.List;
import java.util.stream.Collectors;

/** A way of setting a document's blocks for people. Each escapes text as its language needs. */
public interface Markup {
  String heading(String text);

  String paragraph(String text);

  String code(String text);

  /** Sets a table and its notes. */
  String table(Table table);

  /** Returns the blocks, with a blank line between them. */
  default String render(List<Block> blocks) {
    return blocks.stream().map(this::render).collect(Collectors.joining("\n\n", "", "\n"));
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
