package org.sojourn.core.internal.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.core.internal.table.Tables.assertNoted;
import static org.sojourn.core.internal.table.Tables.assertReads;
import static org.sojourn.core.internal.table.Tables.assertRefused;
import static org.sojourn.core.internal.table.Workbooks.DATE;
import static org.sojourn.core.internal.table.Workbooks.DATE_AND_TIME;
import static org.sojourn.core.internal.table.Workbooks.TIME;
import static org.sojourn.core.internal.table.Workbooks.WITH_WORDS;
import static org.sojourn.core.internal.table.Workbooks.number;
import static org.sojourn.core.internal.table.Workbooks.row;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.core.DataFile;
import org.sojourn.core.Distributions;

/** Workbooks. Day 45355 of the 1900 system and day 43893 of the 1904 system are 4 March 2024. */
class WorkbookTest {
  @TempDir Path folder;

  private final Workbooks book = new Workbooks(false);

  @ParameterizedTest
  @CsvSource({"false, 45355", "true, 43893"})
  void readsDatesTimesAndFormulasInBothEpochs(boolean from1904, int day) throws IOException {
    Workbooks dated = new Workbooks(from1904);
    DataFile file =
        dated
            .sheet(
                "Calls",
                row(dated.text("Calls, \"March\"")),
                "<row r='4'>"
                    + dated.text("d")
                    + dated.text("t")
                    + dated.text("end")
                    + "<c t='inlineStr'><is><t>took</t></is></c></row>",
                "<row r='5'>"
                    + number(day, DATE)
                    + number(0.375, TIME)
                    + number(day + 0.5, DATE_AND_TIME)
                    + "<c s='4'><f>C5-A5</f><v>1.25</v></c></row>",
                "<row r='7'>"
                    + number(day + 1, DATE)
                    + number(0.37501157407407404, TIME)
                    + number(day + 1.5, TIME)
                    + number(2.5, WITH_WORDS)
                    + dated.text("a remark")
                    + "</row>")
            .write(folder);
    TimeColumns table = assertReads("0 86401 / 10800 97200 / 108000 2.5", file, "d+t,end,#took");
    assertEquals(Optional.of(LocalDateTime.of(2024, 3, 4, 9, 0)), table.clockAtZero());
    assertTrue(table.place(1).endsWith(":7"));
  }

  @Test
  void numbersKeepTheirValueBesideTextWithDecimalCommas() throws IOException {
    book.sheet("S", row(book.text("x")), row(number(1.125, 0)), row(book.text("2,5")));
    assertReads("1.125 2.5", book.write(folder), "#x");
  }

  @Test
  void choosesASheetOnlyWhereOneFits() throws IOException {
    DataFile file =
        book.sheet("Notes", row(book.text("y")), row(number(9, 0)))
            .sheet("Mon", row(book.text("x")), row(number(1, 0)))
            .sheet("Tue", row(book.text("x")), row(number(2, 0)))
            .sheet("Blank")
            .write(folder);
    assertNoted(assertReads("9", file, "#y"), "The sheet 'Notes'");
    assertRefused(file, "#x", "--sheet Mon");
    assertReads("2", file.withSheet("tue"), "#x");
    assertReads("1", file.withSheet("2"), "#x");
    assertRefused(file.withSheet("Wed"), "#x", "no sheet 'Wed'");
    assertRefused(file.withSheet("Blank"), "#x", "empty");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <c><f>1+1</f></c>                  | :2: column 'x': 'a formula that was saved without its value'
      <c t='e'><v>#DIV/0!</v></c>        | :2: column 'x': '#DIV/0!'
      <c t='s'><v>999999999</v></c>      | damaged
      <c r='ZZZZZZ2'><v>1</v></c>        | damaged
      <c r='ZZZ2'><v>1</v></c>           | 16,384 columns
      <c><v>1e999999999</v></c>          | too large
      <c s='4'><v>-0.5</v></c>           | '-12:00:00' is not a length
      <c><v>1</c>                        | damaged
      """)
  void refusesAFaultyCell(String cell, String words) throws IOException {
    assertRefused(book.sheet("S", row(book.text("x")), row(cell)).write(folder), "#x", words);
  }

  @Test
  void refusesWhatExpandsPastALimit() throws IOException {
    String endless = "1".repeat(5 << 20);
    assertRefused(
        new Workbooks(false).sheet("S", row(number(endless, 0))).write(folder),
        "#1",
        "for one row or text");
    assertRefused(
        book.sheet("S", row(book.text(endless))).write(folder), "#1", "for one row or text");
    Workbooks repeating = new Workbooks(false);
    repeating.sheet("S", row(repeating.text("a".repeat(1 << 15)).repeat(16_000)));
    assertRefused(repeating.write(folder), "#1", ":1: this row is over the limit");
  }

  @Test
  void namesOtherKindsOfFile() throws IOException {
    assertRefused(Workbooks.zip(folder, Map.of("mimetype", "", "content.xml", "")), "x", ".ods");
    assertRefused(Workbooks.zip(folder, Map.of("log.csv", "x")), "x", "no .xlsx workbook");
    Path path = folder.resolve("old");
    assertRefused(
        DataFile.of(Files.write(path, HexFormat.of().parseHex("d0cf11e0a1b11ae1"))),
        "x",
        ".xls workbook");
    assertRefused(DataFile.of(Files.writeString(path, "PK\3\4cut")), "x", "damaged");
  }

  @Test
  void withoutTheLibraryTheErrorNamesIt() throws Exception {
    Path path = book.sheet("S", row(book.text("x")), row(number(1, 0))).write(folder).path();
    URL[] classes = {DataFile.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader alone = new URLClassLoader(classes, ClassLoader.getPlatformClassLoader())) {
      Class<?> file = alone.loadClass(DataFile.class.getName());
      Object opened = file.getMethod("of", Path.class).invoke(null, path);
      Method empirical =
          alone.loadClass(Distributions.class.getName()).getMethod("empirical", file, String.class);
      Throwable refusal =
          assertThrows(InvocationTargetException.class, () -> empirical.invoke(null, opened, "x"))
              .getCause();
      assertTrue(
          String.valueOf(refusal.getMessage()).contains("org.dhatim:fastexcel-reader"),
          refusal::toString);
    }
  }
}
