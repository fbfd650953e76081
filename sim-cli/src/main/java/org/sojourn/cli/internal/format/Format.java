package org.sojourn.cli.internal.format;

import org.sojourn.cli.internal.output.Document;

/** The values of {@code --format}. */
public enum Format {
  TABLE,
  JSON,
  CSV,
  MARKDOWN,
  LATEX;

  public String render(Document document, boolean colour) {
    return switch (this) {
      case TABLE -> new Terminal(colour).render(document.blocks());
      case JSON -> document.data().indented() + "\n";
      case CSV -> Csv.render(document.data(), document.rowPath());
      case MARKDOWN -> new Markdown().render(document.blocks());
      case LATEX -> new Latex().render(document.blocks());
    };
  }
}
