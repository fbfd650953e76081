package org.sojourn.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.sojourn.cli.internal.report.Html.element;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.sojourn.cli.internal.Versions;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.model.Model;

/** A report: one HTML file that needs no network. All text is taken literally. */
public final class Page {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" \
      content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
      """;

  private final String title;
  private final List<String> parts = new ArrayList<>();
  private final List<Json> figures = new ArrayList<>();
  private OptionalLong seed = OptionalLong.empty();

  public Page(String title) {
    this.title = title;
  }

  /** Starts a section. */
  public Page section(String heading) {
    return part(element("h2", heading));
  }

  /** Adds a heading within a section. */
  public Page heading(String text) {
    return add(new Document().heading(text));
  }

  public Page text(String paragraph) {
    return add(new Document().text(paragraph));
  }

  public Page code(String text) {
    return add(new Document().code(text));
  }

  public Page table(Table table) {
    return add(new Document().table(table));
  }

  /** Adds a highlighted warning. */
  public Page warning(String text) {
    return part(element("p class=\"warning\"", text));
  }

  /** Adds all that a command prints for people. */
  public Page add(Document document) {
    return part(new Html().render(document.blocks()));
  }

  /** Adds the section "Model": its nodes and, for a network, its diagram. */
  public Page model(Model model) {
    ModelSection.add(this, model);
    return this;
  }

  /** Adds figures side by side, or one below another on a narrow screen. */
  public Page figures(Figure... row) {
    return figures(List.of(row));
  }

  public Page figures(List<? extends Figure> row) {
    StringBuilder html = new StringBuilder("<div class=\"figures\">\n");
    for (Figure figure : row) {
      html.append("<figure>")
          .append(element("figcaption", figure.title()))
          .append("<div class=\"chart\"></div></figure>\n");
      figures.add(figure.description());
    }
    return part(html + "</div>");
  }

  /** Records the seed, for the footer. */
  public Page seed(long value) {
    seed = OptionalLong.of(value);
    return this;
  }

  /** Returns the file's text, which ends with the command, seed and version that reproduce it. */
  public String html(String command) {
    String seedText = seed.isPresent() ? "Seed " + seed.getAsLong() + ". " : "";
    return String.join(
        "\n",
        HEAD + element("title", title + " · Sojourn"),
        "<style>\n" + resource("report.css") + "</style>\n</head>\n<body>\n<main>",
        element("h1", title),
        String.join("\n", parts),
        "</main>",
        figures.isEmpty() ? "" : scripts(),
        "<footer>",
        element("p", "To reproduce this report:"),
        element("pre", command),
        element("p", seedText + "Sojourn " + Versions.sojourn() + "."),
        "</footer>\n</body>\n</html>\n");
  }

  private String scripts() {
    // Within a script only "<" can end the element, and JSON can spell it as an escape.
    String data = Json.object().put("figures", figures).compact().replace("<", "\\u003c");
    String echarts = "/META-INF/resources/webjars/echarts/" + Versions.echarts();
    return String.join(
        "\n",
        "<noscript><p class=\"warning\">The charts need JavaScript.</p></noscript>",
        "<script type=\"application/json\" id=\"figures\">" + data + "</script>",
        "<script>" + resource(echarts + "/dist/echarts.min.js") + "</script>",
        "<script>\n" + resource("report.js") + "</script>");
  }

  private Page part(String html) {
    parts.add(html);
    return this;
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
