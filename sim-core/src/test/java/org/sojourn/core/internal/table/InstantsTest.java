package org.sojourn.core.internal.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.core.internal.table.Tables.assertNoted;
import static org.sojourn.core.internal.table.Tables.assertReads;
import static org.sojourn.core.internal.table.Tables.assertRefused;
import static org.sojourn.core.internal.table.Tables.read;
import static org.sojourn.core.internal.table.Tables.with;
import static org.sojourn.core.internal.table.Tables.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;

/** Instants in two columns, in stated patterns, and in spellings that read two ways. */
class InstantsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          d,t~2024-03-04,09:00:00~2024-03-05,9:01 AM | | d+t | 0 86460 |
          d,t~2024-03-04,09:00:00~2024-03-05,9:01 | | t+d | 0 86460 |
          20240304,9:00~20240305,9:01 | | 1+2 | 0 86460 | no header
          d,t~2024-03-04 00:00:00,25:00:00~2024-03-05 00:00:00,1:00:01 | | d+t | 0 1 |
          d,t~04.03.24,09.00.00~05.03.24,09.01.00 | | d+t | 0 86460 |
          d,t,d+t~2024-03-04,9:00,5~2024-03-05,9:00,7 | | d+t | 0 2 |
          d,t,e~2024-03-04,23:50,0:10~2024-03-05,8:00,8:05 | | d+t,e | 0 29400 / 1200 29700 | after midnight
          d,t,e~2024-03-04,23:50,0:10 | | d+t,d+e | 0 / 1200 | after midnight
          d,t,f,e~2024-03-04,23:50,2024-03-04,0:10 | | d+t,f+e | 0 / -85200 |
          d,t,e~2024-03-04,9:00,8:59 | | d+t,e | 0 / -60 |
          t,e~2024-03-04T23:50+02:00,00:10 | | t,e | 0 / 1200 |
          t,e~2024-03-04 09.00.00,09.01.10 | | t,e | 0 / 70 |
          date,t~2024-03-04,23:00:00~2024-03-05,08:00:00~2024-03-04,12:00:00 | | t | 0 32400 -39600 | read as 'date+t'
          date,t~03/04/2024,23:00:00~03/04/2024,08:00:00 | | t | 0 -54000 |
          born,t~1990-01-01,9:00~1985-05-05,9:01 | time_format=H:mm | t | 0 60 | several days fall into one
          t~09.01.10~09.02.15~09.03.20~09.05.05 | | t | 0 65 130 235 | read as times of day
          t~09.01.10~09.02.15~09.45.00 | | t | 0 65 2630 |
          t~09.45.00~10.01.10 | | t | 0 970 |
          t~04.03.24~25.03.24 | | t | 0 1814400 |
          t~04.03.24~23.03.24~01.04.24 | | t | 0 1641600 2419200 |
          t~04.03.24~05.03.24 | date_order=dmy | t | 0 86400 |
          t~990130~990131~990201 | | t | 0 1 71 | --time-format yyMMdd
          t~990130~990131~990201 | time_format=yyMMdd | t | 0 86400 172800 |
          t~991231~101 | time_format=yyMMdd | t | 0 86400 |
          t~9.50~9.55~10.00~10.05 | | t | 0 0.05 0.5 0.55 | --time-format H.mm
          t~9.5~9.55~10~10.05 | time_format=H.mm | t | 0 300 600 900 |
          9h30~9h31 | time_format=H'h'mm | 1 | 0 60 | no header
          9:30,NA~9:31,9:32 | | 1,2? | 0 60 / NaN 120 | no header
          tag,t~a,9:00~b,9:01 | | t | 0 60 |
          Tag,t~4.3.2024,9:00~5.3.2024,9:01 | | t | 0 86460 |
          t~930~1005 | time_format=HHmm | t | 0 2100 |
          t~1709542800000~1709542801000 | | t | 0 1000 | --time-unit ms
          d,t,e~990103,7:01:35,7:02:00 | time_format=yyMMdd H:mm:ss | d+t,e | 0 / 25 |
          d,t,e~13/03/2024,9.50,10.05 | time_format=H.mm | d+t,e | 0 / 900 |
          t~2024年3月4日 9時~2024年3月4日 10時 | time_format=yyyy年M月d日 H時 | t | 0 3600 |
          t~2024-03-04 10:00 Europe/Paris~2024-03-04 10:00 UTC | time_format=yyyy-MM-dd HH:mm VV | t | 0 3600 |
          d,t~2024-03-04,23:30-0:00~2024-03-05,00:00-00:30 | | d+t | 0 1800 |
          t~2024-03-04 09:00 - 10:00~2024-03-04 1:00 PM to 2:00 PM | | t | 0 14400 |
          """)
  void readsDatesAndTimes(String text, String settings, String columns, String values, String note)
      throws IOException {
    assertNoted(assertReads(values, with(write(folder, text), settings), columns), note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t~04.03.24~05.03.24 | | t | --date-order dmy or --time-format H.mm.ss
          t~01.03.24~01.04.24~02.03.24 | | t | is ambiguous
          t~25.03.24~09.45.00 | | t | :3: column 't'
          d,t~990103,9:00 | | d+t | --time-format yyMMdd
          d,t~2024-03-04,9.50 | | d+t | --time-format H.mm
          d,t~2024-03-04,9:00~,9:01 | | d+t | :3: column 'd+t': the value is missing
          d,t~2024-03-04,9:00 | | d+tt | no column 'tt'
          d,t~1,2 | | #d+t | joins two columns
          date,t~990103,9:00~990104,9:01 | | t | 'date+t'
          day,t~Mon,9:00~Tue,9:01 | | t | --where day=Mon
          born,t~1990-01-01,9:00~1985-05-05,9:01 | | t | 'born' changes on line 3
          date,t~2024-03-04,23:50~,0:10 | | t | passes midnight
          t~990103 | time_format=yyyyMMdd | t | does not follow
          t~990230 | time_format=yyMMdd | t | does not follow the time format
          t~13/03/2024~03/13/2024 | time_format=dd/MM/yyyy | t | :3:
          t~2024-03-04 | time_format=yyMMdd | t | does not follow the time format
          t~9:00 - 9:30~9:30 | | t | not an interval
          t~12:30 - 1:00 | | t | 24-hour clock
          """)
  void refusesWhatReadsTwoWaysOrNone(String text, String settings, String columns, String words)
      throws IOException {
    assertRefused(with(write(folder, text), settings), columns, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"yyyy-mm-dd", "hh:mm", "YYYY-MM-dd", "MMM d HH:mm", "%Y-%m-%d", "{", "'", ""})
  void refusesAPatternThatGivesNoInstant(String pattern) {
    DataFile file = DataFile.of(folder);
    assertTrue(
        assertThrows(InputException.class, () -> file.withTimeFormat(pattern))
            .getMessage()
            .contains("yyMMdd"));
  }

  @Test
  void saysHowEachColumnWasRead() throws IOException {
    assertEquals(
        "Read 'd+t' as dates and times, first 13 Apr 2024 09:00:00; 'took' as lengths of time, first 600 s."
            + " The log spans 90060 s, from 12 Apr 2024 07:59:00 to 13 Apr 2024 09:00:00.",
        read(write(folder, "d,t,took~04/13/2024,9:00,0:10:00~04/12/2024,7:59,5"), "d+t,#took")
            .reading());
  }

  @Test
  void followsTheClockThroughDaylightSaving() throws IOException {
    TimeColumns table =
        read(
            write(folder, "t~2024-03-31T01:30+01:00~2024-03-31T09:00+02:00~2024-03-31T03:30+02:00"),
            "t");
    assertEquals(Map.of(3600.0, 3600.0), table.clockChanges());
    assertTrue(table.reading().endsWith("to 31 Mar 2024 09:00:00."), table.reading());
  }
}
