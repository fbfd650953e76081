package org.sojourn.core.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.row.TableLayout;

/** In the tables of cases, a tilde stands for a line end. */
class TimeColumnsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "at,took~0,1.25~10,1500",
        "\uFEFFat,took\r~0,1.25\r~10,1500\r~\u001a",
        "at\ttook~0\t1.25~10\t1,500~",
        "at|took~0|1.25~10|1.5e3~",
        "at;took~0;1,25~10;1500~",
        "sep=;~at;took~0;1,250~10;1.500,00~",
        "at;took~0;1,25~10;1\u202f500~",
        "at,took~0,\"1,25\"~10,\"1.500\"~",
        "\"at\",\"took\"~\"0\",\"1.25\"~\"10\",\"1,500\"~",
        "\"at\", \"note\", \"took\"~0, \"a, b\", \"1.25\"~10, \"c\", 1500~",
        "Repairs, \"March~~Took,,~id, AT\u00a0,Took ~1, 0 ,1.25~,,~~2,10,1500,,~ ~",
        "at,\"long~note\",took~0,\"two~lines\",1.25~10,5\" disk,1500~",
        "# export~at,took~0,1.25~# second day~at,took~10,1500~",
        "at,took~'0,=\"1.25\"~１０,+1500~",
        "at,took~0,0:00:01.25~10,25 min~",
        "at,took~0,PT1.25S~10,0 days 00:25:00~",
        "at,took~1700000000000000001,1250ms~1700000000000000011,25:00.0~"
      })
  void readsFilesAsPeopleSaveThem(String text) throws IOException {
    TimeColumns table = read(file(text));
    assertArrayEquals(new double[] {0, 10}, table.values(0));
    assertArrayEquals(new double[] {1.25, 1500}, table.values(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void detectsTheEncoding(String encoding) throws IOException {
    DataFile file = file("n°;Durée~1;2,5", Charset.forName(encoding));
    assertArrayEquals(new double[] {2.5}, durations(file, "DURÉE").values(0));
  }

  @Test
  void readsLabelsCountsIntervalsAndMissingCells() throws IOException {
    TimeColumns table =
        TimeColumns.read(
            file("at,kind,n,took~11.50 - 11.55,NA,3,~11.55 - 12.00,b,0,2~12.00 - 12.10,na,1,NA"),
            FileSetting.Syntax.FLAGS,
            List.of(
                ColumnRequest.instants("at"),
                ColumnRequest.labels("kind"),
                ColumnRequest.counts("n"),
                ColumnRequest.durations("took").optional()));
    assertArrayEquals(new double[] {0, 300, 600}, table.values(0));
    assertArrayEquals(new double[] {300, 600, 1200}, table.intervalEnds(0).orElseThrow());
    assertEquals(Optional.of(LocalDateTime.of(1970, 1, 1, 11, 50)), table.clockAtZero());
    assertArrayEquals(new double[] {0, 1, 0}, table.values(1));
    assertEquals(List.of("NA", "b"), table.labels(1));
    assertArrayEquals(new double[] {3, 0, 1}, table.values(2));
    assertArrayEquals(new double[] {Double.NaN, 2, Double.NaN}, table.values(3));
  }

  @Test
  void takesAStatedEncoding() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    DataFile file = file("время~3", cyrillic);
    assertTrue(
        assertThrows(InputException.class, () -> durations(file, "время"))
            .getMessage()
            .contains("encoding"));
    assertArrayEquals(new double[] {3}, durations(file.withEncoding(cyrillic), "время").values(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024-02-28T23:59:59          | 2024-03-01 00:00:00.5          | 86401.5
          2024-03-04 10:00:00.1234567  | 2024-03-04 10:00:00,1234568    | 1e-7
          2024-03-31T01:30:00+01:00    | 2024-03-31T03:30:00+0200       | 3600
          2024-03-04T10:00Z            | 2024-03-04 05:00:01 -05        | 1
          2024-03-04 10:00:00 UTC      | 2024-03-04T11:01+01:00[Europe/Paris] | 60
          20240304T100000              | 2024/03/04 10:02               | 120
          2024-03-04                   | 2024-03-04 24:00:00            | 86400
          03/04/2024 10:00             | 13/04/2024 10:00               | 864000
          03/04/2024 10:00             | 03/14/2024 10:00               | 864000
          12/31/23 11:59 PM            | 1/1/24 12:01:00 AM             | 120
          3/13/2024, 12:00 p.m.        | 3/13/2024 1:00\u202fPM         | 3600
          03.04.2024 10:00             | 4.4.2024 10.00.30              | 86430
          4-Mar-24 10:00               | March 5th, 2024 10:00          | 86400
          Mon, 04 Mar 2024 10:00:00 GMT| 04/Mar/2024:11:00:00 +0000     | 3600
          9:15                         | 1:15:30 PM                     | 14430
          1700000000.000001            | 1700000000.000003              | 2e-6
          """)
  void readsInstants(String first, String second, double seconds) throws IOException {
    double[] times = read(file("at\ttook~" + first + "\t1~" + second + "\t1")).values(0);
    assertEquals(seconds, times[1] - times[0], 1e-9 * seconds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          at,took~03/04/2024,1~05/04/2024,1    | :2: | --date-order dmy or --date-order mdy
          at,took~13/04/2024,1~04/14/2024,1    | :3: | on line 2
          at,took~2024-02-30,1                 | :2: | not a valid time
          at,took~2024-02-03 10:61,1           | :2: | not a valid time
          at,took~2024-02-03 10:00 EST,1       | :2: | not a valid time
          at,took~2024-02-03 10:00Z,1~2024-02-03 11:00,1 | :3: | no offset
          at,took~5,1~2024-02-03,1             | :3: | plain number
          at,took~23:50,1~0:10,1               | :3: | midnight
          at,took~0,"1,250"                    | :2: | --decimal-mark
          at;took~0;1.250                      | :2: | --decimal-mark
          at;took~0;1.5~1;2,5                  | :3: | one style
          at,took~0,1,5                        | :2: | 3 cells
          at,took~0,12:30                      | :2: | --short-duration
          Title~~at,took~0,1~~1,               | :6: | missing
          at,took~0,1~1                        | :3: | missing
          at,took~0,NaN                        | :2: | --incomplete skip
          at,took~0,-1                         | :2: | negative
          at,took~0,1e999                      | :2: | too large
          at,took~0,1f                         | :2: | not a length
          at,took~0,0x10                       | :2: | not a length
          at,took~0,10²                        | :2: | not a length
          at,took~0,Infinity                   | :2: | not a length
          at,took~0,2024-03-04                 | :2: | an instant
          at,took,note~0,1,"open~1,1,x~2,1,y   | :2: | never closed
          at,took~0,1~1,"2"x                   | :3: | stray quote
          id,at,took~a,0,1~Total,5,1           | :3: | total
          Title~at,tok~0,1                     | :2: | did you mean 'tok'?
          at,took,TOOK ,took~0,1,2,3           | :1: | by its number
          kind,time~at,1~at,2~took,3           | :1: | --where
          0,1~2,3                              | :1: | no header
          at,took                              | :   | no rows
          ~~                                   | :   | empty
          """)
  void refusesWithTheLineAndTheCause(String text, String line, String cause) throws IOException {
    DataFile file = file(text);
    String message = assertThrows(InputException.class, () -> read(file)).getMessage();
    assertTrue(message.startsWith(file + line) && message.contains(cause), message);
  }

  @Test
  void settingsSettleWhatIsAmbiguous() throws IOException {
    DataFile file =
        file("at,took~03/04/05,\"1,250\"~04/04/05,1:30")
            .withDecimalMark(DataFile.DecimalMark.POINT)
            .withShortDuration(DataFile.ShortDuration.HOURS_MINUTES)
            .withTimeUnit(ChronoUnit.DAYS);
    assertEquals(1, read(file.withDateOrder(DataFile.DateOrder.DMY)).values(0)[1]);
    assertEquals(31, read(file.withDateOrder(DataFile.DateOrder.MDY)).values(0)[1]);
    TimeColumns table = read(file.withDateOrder(DataFile.DateOrder.YMD));
    assertEquals(366, table.values(0)[1]);
    assertArrayEquals(new double[] {1250, 1.5 / 24}, table.values(1));
    assertEquals(Optional.of(ChronoUnit.DAYS), table.unit());
  }

  @Test
  void aLateRowOverturnsTheGuessForEarlyOnes() throws IOException {
    assertArrayEquals(
        new double[] {1250, 2.5}, durations(file("x\ty~1.250\ta~2,5\tb"), "x").values(0));
  }

  @Test
  void readsOneColumnWithDecimalCommasAndFilesWithNoHeader() throws IOException {
    assertArrayEquals(new double[] {1.5, 2}, durations(file("x~1,5~2"), "x").values(0));
    assertArrayEquals(new double[] {1, 3}, durations(file("0,1~2,3"), "2").values(0));
    assertArrayEquals(new double[] {1, 3}, durations(file("a,b~0,1~2,3"), "2").values(0));
  }

  @Test
  void countsEveryRowThatItLeavesOut() throws IOException {
    DataFile file = file("kind,x~A,1~b,2~a,~ a ,4~b,5").where("Kind", "a").skippingIncompleteRows();
    TimeColumns table = durations(file, "x");
    assertArrayEquals(new double[] {1, 4}, table.values(0));
    assertEquals(
        List.of(
            "Rows left out by the condition: 2, from line 3.",
            "Rows left out for a missing value: 1, on line 4."),
        table.notes());
  }

  @Test
  void saysWhenTwoColumnsMayBeInDifferentUnits() throws IOException {
    assertTrue(read(file("at,took~45355.25,90")).notes().get(0).contains("day numbers"));
    assertTrue(read(file("at,took~2024-03-04,90")).notes().get(0).contains("taken as seconds"));
  }

  @Test
  void refusesARowWithoutEnd() throws IOException {
    DataFile file = file("at,took~0,1~1," + "9".repeat(3 * TableLayout.MAX_ROW_LENGTH));
    assertTrue(assertThrows(InputException.class, () -> read(file)).getMessage().contains(":3:"));
  }

  @Test
  void namesTheLimitThatWasHit() throws IOException {
    String widest = "at,took" + ",x".repeat(16_382);
    assertEquals(1, read(file(widest + "~0,1")).values(1)[0]);
    assertOverLimit(widest + ",x~0,1", ":1: this row is over the limit of 16,384 columns");
    assertOverLimit("at,took~0,1" + ",".repeat(16_383), ":2: this row is over the limit of 16,384");
    assertEquals(1, read(file("Title~".repeat(99) + "at,took~0,1")).values(1)[0]);
    String titled = "Title~".repeat(100) + "at,took~0,1";
    assertOverLimit(titled, "line 101, past the limit of 99 lines of title");
    DataFile byNumber = file(titled);
    assertTrue(
        assertThrows(InputException.class, () -> durations(byNumber, "2"))
            .getMessage()
            .contains("limit of 99 lines"));
    String endless = "9".repeat(TableLayout.MAX_ROW_LENGTH + 1);
    assertOverLimit(endless + "~at,took~0,1", "limit of 1,048,576 characters");
    assertOverLimit("at,took~0,1~1," + endless, ":3: this row is over the limit of 1,048,576");
  }

  private void assertOverLimit(String text, String words) throws IOException {
    DataFile file = file(text);
    String message = assertThrows(InputException.class, () -> read(file)).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void readsPastTheTextThatWasLookedAhead() throws IOException {
    double[] values = read(file("at,took" + "~1234567,0.5".repeat(100_000))).values(0);
    assertEquals(1234567e5, Arrays.stream(values).sum());
  }

  private static TimeColumns read(DataFile file) {
    return TimeColumns.read(
        file,
        FileSetting.Syntax.FLAGS,
        List.of(ColumnRequest.instants("at"), ColumnRequest.durations("took")));
  }

  private static TimeColumns durations(DataFile file, String column) {
    return TimeColumns.read(
        file, FileSetting.Syntax.FLAGS, List.of(ColumnRequest.durations(column)));
  }

  private DataFile file(String text) throws IOException {
    return file(text, UTF_8);
  }

  private DataFile file(String text, Charset charset) throws IOException {
    return DataFile.of(
        Files.writeString(folder.resolve("log.csv"), text.replace('~', '\n'), charset));
  }
}
