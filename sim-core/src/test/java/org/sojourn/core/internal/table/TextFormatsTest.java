package org.sojourn.core.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.core.internal.table.Tables.assertNoted;
import static org.sojourn.core.internal.table.Tables.assertReads;
import static org.sojourn.core.internal.table.Tables.assertRefused;
import static org.sojourn.core.internal.table.Tables.with;
import static org.sojourn.core.internal.table.Tables.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.DataFile;

/** Traces, access logs and gzip. */
class TextFormatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 100~2 250~3 175 | | 1,#2 | 0 1 2 / 100 250 175 |
          1 100~2 250~3 175 | separator=space | #1 | 1 2 3 |
          1 100~2 250~3 175 | separator=none | #1 | 1100 2250 3175 |
          1 100~950~3 175 | | #1 | 1100 950 3175 |
          wait time~1 100~2 250 | | #wait time | 1100 2250 |
          at took~1 100~2 250 | | #took | 100 250 |
          1 10 20~2 11 21 | | 1 | 0 1 |
          0 1 2~5 6~7 8 9 | incomplete=skip | 1,#2 | 0 7 / 1 8 | too few cells: 1
          ; Jobs, 1996~;~  1   0\t 5~; more~ 2  10  6 # late | | 2,#3 | 0 10 / 5 6 | Comment lines left out: 3
          # made by hand~# at took~0 5~10 6 | | at,#took | 0 10 / 5 6 |
          ; one column~5~6 | | #1 | 5 6 |
          "at" "who" "took"~0 "A B" 5~10 "C" 6 | | at,#took | 0 10 / 5 6 |
          at took~0 1,5~10 2,5 | | at,#took | 0 10 / 1.5 2.5 |
          2024-03-04 09:00:00~2024-03-04 09:00:30 | | 1 | 0 30 |
          2024-03-04 09:00:00 5~2024-03-04 09:00:30 6 | | 1+2,#3 | 0 30 / 5 6 |
          11:00 AM 5~1:00 PM 6 | | 1,#2 | 0 7200 / 5 6 |
          ;at;took~;0;5~;10;6 | | at,#took | 0 10 / 5 6 |
          """)
  void readsCellsBetweenSpaces(
      String text, String settings, String columns, String values, String note) throws IOException {
    assertNoted(assertReads(values, with(write(folder, text), settings), columns), note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 100~2 250~3 175 | | #1 | --separator space or --separator none
          a b c~0 1 2~5 6 | | a,#b | :3: this row has 2 cells between spaces
          service time~90 min~5 min | | #service | no column 'service'
          a,b~0,1 | sheet=1 | a | not a workbook
          """)
  void refusesSpacesThatReadTwoWays(String text, String settings, String columns, String words)
      throws IOException {
    assertRefused(with(write(folder, text), settings), columns, words);
  }

  private static final String REQUESTS =
      """
      10.0.0.1 - ann [04/Mar/2024:09:00:00 +0100] "GET /a?x=1,2;3 HTTP/1.1" 200 512%s
      ::1 - - [04/Mar/2024:09:00:07 +0100] "GET /"odd" HTTP/1.0" 404 -%s
      10.0.0.2 - - [04/Mar/2024:09:00:09 +0100] "-" 408 0%s
      """;

  private DataFile requests(String ending) throws IOException {
    return write(folder, REQUESTS.formatted(ending, ending, ending));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " 0.250",
        " \"-\" \"Fox (a; b) \\\"c\\\"\" 0.250",
        " \"-\" \"x\" \"1.2.3.4, 5.6.7.8\" rt=0.250 urt=\"0.1\""
      })
  void readsAccessLogs(String ending) throws IOException {
    TimeColumns table =
        assertReads("0 7 9 / 0.25 0.25 0.25", requests(ending), "time,#response_time");
    assertTrue(table.place(1).endsWith(":2"));
    assertReads("0 2", requests(ending).where("status>=400"), "time");
  }

  @Test
  void anAccessLogIsNotGuessedAt() throws IOException {
    assertReads("0 7", requests("").where("method", "GET"), "time");
    assertRefused(requests(""), "time,#response_time", "no column 'response_time'");
    assertRefused(
        requests(" 250000"), "time,#response_time", "microseconds, milliseconds or seconds");
    DataFile broken = write(folder, REQUESTS.formatted("", "~oops", ""));
    assertRefused(broken, "time", ":3: this line does not have the fields");
    assertNoted(assertReads("0 7 9", broken.skippingIncompleteRows(), "time"), "on line 3");
  }

  @Test
  void readsEveryMemberOfAGzipFileAndRefusesOneCutShort() throws IOException {
    Path path = Files.write(folder.resolve("log"), gzip("at\n1\n"));
    Files.write(path, gzip("5\n"), StandardOpenOption.APPEND);
    assertReads("0 4", DataFile.of(path), "at");
    byte[] whole = gzip("at\n1\n5\n");
    assertRefused(
        DataFile.of(Files.write(path, Arrays.copyOf(whole, whole.length - 6))), "at", "cut short");
  }

  @Test
  void refusesAGzipFileThatExpandsPastALimit() throws IOException {
    Path path = folder.resolve("log");
    assertRefused(
        DataFile.of(Files.write(path, gzip("at\n" + "1\n".repeat(9 << 20)))), "at", "200 times");
    assertRefused(
        DataFile.of(Files.write(path, gzip("at\n" + "1".repeat(5 << 20)))),
        "at",
        ":2: this row is over the limit");
  }

  static byte[] gzip(String text) throws IOException {
    return Workbooks.gzip(text.getBytes(UTF_8));
  }
}
