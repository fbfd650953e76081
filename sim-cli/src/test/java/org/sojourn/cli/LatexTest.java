package org.sojourn.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.sojourn.cli.Invocation.ROOT;
import static org.sojourn.cli.Invocation.sojourn;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.cli.internal.format.Format;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Table;

/** LaTeX output compiles without a package, and nothing in it leaves the page. */
class LatexTest {
  @TempDir Path folder;

  @Test
  void everyCommandsTablesFitThePage() throws Exception {
    Path calls = ROOT.resolve("examples/calls.csv");
    String text =
        compile(
            "12pt",
            latex("solve M/M/1 --vary load=0.01:0.99:0.01 --metric mean(in_system)")
                + latex("run M/M/2 --vary load=0.3,0.6 --vary servers=2,3 --customers 1e4")
                + latex("plan M/M/1 --load 0.5 --metric mean(wait)")
                + latex("fit --column duration", calls)
                + latex("replay --arrival started --departure ended --servers 2", calls)
                + latex("check", ROOT.resolve("compatibility/1.0.0/claims/verdicts.yaml")));

    assertEquals(99, text.lines().filter(line -> line.matches(" *0\\.\\d+ +mean\\(in.*")).count());
    assertTrue(text.contains("weibull(shape="), text);
  }

  @Test
  void everyEntryOfAWideAndLongTableShows() throws Exception {
    int columns = 30;
    int rows = 80;
    Table table = new Table(IntStream.range(0, columns).mapToObj(j -> "column " + j).toList());
    for (int i = 0; i < rows; i++) {
      int first = 100_000 + i * columns;
      table.row(IntStream.range(0, columns).mapToObj(j -> Cell.number("" + (first + j))).toList());
    }

    String text = compile("11pt", render(new Document().table(table)));

    assertEquals(
        List.of(),
        IntStream.range(100_000, 100_000 + rows * columns)
            .filter(entry -> !text.contains("" + entry))
            .boxed()
            .toList());
  }

  @Test
  void longWordsOfEveryCharacterAreBroken() throws Exception {
    Document document = new Document();
    for (char c = '!'; c <= '~'; c++) {
      String word = String.valueOf(c).repeat(150);
      document.heading(word).text(word).code(word);
      for (Cell.Kind kind : Cell.Kind.values()) {
        document.table(new Table("a").row(new Cell(word, kind)));
      }
    }
    document.table(new Table("a", "b").row(Cell.code("Ж".repeat(6_000) + " end"), Cell.NONE));

    assertTrue(compile("10pt", render(document)).contains("end"));
  }

  @Test
  void latinLettersAndScriptsNeedNoOtherEngine() throws Exception {
    String latin =
        IntStream.rangeClosed(0xA0, 0x17F)
            .mapToObj(Character::toString)
            .filter(letter -> !"ĦħĸĿŀŉŦŧſ".contains(letter))
            .collect(joining(" "));
    String markup = render(new Document().text(latin + " –—‘’“”†‡•…‰€™ „x⁴ y₇ e\u0301"));

    assertFalse(markup.contains("LuaLaTeX"), markup);
    assertFalse(compile("10pt", markup).contains("?"));
  }

  @Test
  void otherScriptsCompileAndNameTheirEngine() throws Exception {
    String symbols =
        IntStream.concat(IntStream.range(0x100, 0x500), IntStream.range(0x1E00, 0x2800))
            .mapToObj(Character::toString)
            .collect(joining(" "));
    String markup = render(new Document().text("Касса 修理 😀 end").text(symbols));

    assertTrue(markup.lines().findFirst().orElseThrow().matches("%.*LuaLaTeX or XeLaTeX.*"));
    assertTrue(markup.contains("Касса 修理 😀"));
    assertTrue(compile("10pt", markup).contains("????? ?? ? end"));
  }

  private static String latex(String line, Object... more) {
    return sojourn(line + " --format latex", more).out() + "\n";
  }

  private static String render(Document document) {
    return Format.LATEX.render(document, false);
  }

  /** Returns the text of the pages, once TeX has found nothing too wide or too tall for them. */
  private String compile(String size, String body) throws Exception {
    assumeTrue(isInstalled("pdflatex") && isInstalled("pdftotext"), "needs pdflatex and pdftotext");
    Files.writeString(
        folder.resolve("page.tex"),
        "\\documentclass[" + size + "]{article}\n\\begin{document}\n" + body + "\\end{document}\n");
    run("pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape page.tex");
    assertEquals(
        List.of(),
        Files.readAllLines(folder.resolve("page.log"), ISO_8859_1).stream()
            .filter(line -> line.startsWith("Overfull") || line.startsWith("Missing character"))
            .toList());
    return run("pdftotext -layout page.pdf -");
  }

  private String run(String line) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(Invocation.words(line)).directory(folder.toFile());
    return Child.finish(builder.start()).exits(0).out();
  }

  private static boolean isInstalled(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
  }
}
