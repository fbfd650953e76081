package org.sojourn.cli.internal.report;

import java.util.List;
import java.util.Locale;
import org.owasp.encoder.Encode;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Markup;
import org.sojourn.cli.internal.output.SafeText;
import org.sojourn.cli.internal.output.Table;

/** A document's blocks as HTML. */
final class Html implements Markup {
  private static final int MAX_COLUMNS_ON_A_PHONE = 3;

  /** Returns an element that holds literal text. The opening tag may have attributes. */
  static String element(String tag, String text) {
    String name = tag.split(" ", 2)[0];
    return "<" + tag + ">" + Encode.forHtmlContent(SafeText.lines(text)) + "</" + name + ">";
  }

  @Override
  public String heading(String text) {
    return element("h3", text);
  }

  @Override
  public String paragraph(String text) {
    return element("p", text);
  }

  @Override
  public String code(String text) {
    return element("pre", text);
  }

  @Override
  public String table(Table table) {
    String layout = table.headers().size() > MAX_COLUMNS_ON_A_PHONE ? "table cards" : "table";
    StringBuilder html = new StringBuilder("<div class=\"" + layout + "\"><table>\n<thead><tr>");
    String[] alignments = new String[table.headers().size()];
    for (int column = 0; column < alignments.length; column++) {
      alignments[column] = table.isNumeric(column) ? "right" : "left";
      html.append(element("th class=\"" + alignments[column] + '"', table.headers().get(column)));
    }
    html.append("</tr></thead>\n<tbody>\n");
    for (List<Cell> row : table.rows()) {
      html.append("<tr>");
      for (int column = 0; column < alignments.length; column++) {
        Cell cell = row.get(column);
        String classes = cell.kind().name().toLowerCase(Locale.ROOT) + " " + alignments[column];
        String label = Encode.forHtmlAttribute(table.headers().get(column));
        html.append(
            element("td class=\"" + classes + "\" data-label=\"" + label + '"', cell.text()));
      }
      html.append("</tr>\n");
    }
    html.append("</tbody></table></div>");
    table.notes().forEach(note -> html.append('\n').append(element("p class=\"note\"", note)));
    return html.toString();
  }
}
