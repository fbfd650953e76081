package org.sojourn.cli.internal.output;

/** A part of a document. */
public sealed interface Block permits Table, Block.Heading, Block.Paragraph, Block.Code {
  record Heading(String text) implements Block {}

  record Paragraph(String text) implements Block {}

  /** Text to copy, such as a command. */
  record Code(String text) implements Block {}
}
