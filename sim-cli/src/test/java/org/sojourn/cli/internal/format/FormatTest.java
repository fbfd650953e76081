package org.sojourn.cli.internal.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;

class FormatTest {
  private static Document document(String name) {
    Table table =
        new Table("name", "value")
            .row(Cell.text(name), NumberCells.significant(1.5e-9, 3))
            .row(Cell.code("mean(in_system)"), Cell.number("inf"))
            .note("a", "why")
            .note("b", "why");
    Document document = new Document().heading("Title").table(table).csvRows("cases", "results");
    List<Json> results =
        List.of(
            Json.object().put("name", name).put("value", -1.5e-9).put("method", Optional.empty()),
            Json.object().put("name", "x").put("value", 1 / 0.0).put("method", "series"));
    Json only =
        Json.object()
            .put("parameters", Map.of("load", 0.5))
            .put("method", "regenerative")
            .put("results", results);
    document.data().put("cases", List.of(only));
    return document;
  }

  @Test
  void aTableAlignsWideLetters() {
    assertEquals(
        """
        Title

        name              value
        ---------------  ------
        修理             1.5e-9
        mean(in_system)     inf

        a, b: why
        """,
        Format.TABLE.render(document("修理"), false));
  }

  @Test
  void csvIsTheJsonInOneRectangle() {
    assertEquals(
        """
        load,name,value,method,cases.method
        0.5,"a,""b\"\"",-1.5e-9,,regenerative
        0.5,x,inf,series,regenerative
        """,
        Format.CSV.render(document("a,\"b\""), false));
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-1+1", "@SUM(A1)", " =1+1"})
  void aSpreadsheetRunsNoName(String name) {
    assertTrue(Format.CSV.render(document(name), false).contains("0.5,'" + name + ","));
  }

  @Test
  void markdownShowsANameAsItIs() {
    assertEquals(
        """
        ### Title

        | name | value |
        | --- | ---: |
        | \\*a\\* \\| \\_b\\_ &lt;i\\>\\[c\\](d) e_f | 1.5e-9 |
        | `mean(in_system)` | inf |

        - a, b: why
        """,
        Format.MARKDOWN.render(document("*a* | _b_ <i>[c](d) e_f"), false));
    assertEquals("1\\. one", new Markdown().paragraph("1. one"));
    assertEquals("\\- one", new Markdown().paragraph("- one"));
    assertEquals("1.5 times", new Markdown().paragraph("1.5 times"));
  }

  @Test
  void latexShowsANameAsItIs() {
    assertEquals(
        """
        \\subsection*{Title}

        \\medskip\\noindent
        \\begin{tabular}{lr}
        \\hline
        name & value \\\\
        \\hline
        {[}a]\\textbackslash{}b\\{c\\} 5\\% \\& \\$\\#-{}-$\\rho$ & 1.5${}\\times10^{-9}$ \\\\
        \\texttt{mean(in\\_system)} & $\\infty$ \\\\
        \\hline
        \\end{tabular}\\par\\medskip

        \\noindent a, b: why
        """,
        Format.LATEX.render(document("[a]\\b{c} 5% & $#--ρ"), false));
  }

  @Test
  void jsonKeepsEveryCharacterAndDigit() throws IOException {
    String name = "∞\033\"\n";
    String text = Format.JSON.render(document(name), false);

    var results = new ObjectMapper().readTree(text).at("/cases/0/results");

    assertTrue(text.startsWith("{\n  \"format\": 1,"), text);
    assertEquals(name, results.at("/0/name").textValue());
    assertEquals(-1.5e-9, results.at("/0/value").doubleValue());
    assertTrue(results.at("/0/method").isNull());
    assertEquals("inf", results.at("/1/value").textValue());
  }

  @ParameterizedTest
  @EnumSource
  void noFormatPassesOnAControlCharacter(Format format) {
    String controls = new String(new char[] {0x1B, 0x07, 0x9B, 0x202E, '\r'});

    String text = format.render(document("a" + controls), false);

    assertFalse(text.chars().anyMatch(c -> controls.indexOf(c) >= 0), text);
  }
}
