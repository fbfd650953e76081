package org.sojourn.core.internal.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.sojourn.core.internal.table.Tables.assertNoted;
import static org.sojourn.core.internal.table.Tables.assertReads;
import static org.sojourn.core.internal.table.Tables.assertRefused;
import static org.sojourn.core.internal.table.Tables.with;
import static org.sojourn.core.internal.table.Tables.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;

/** Picking rows. The column n numbers them. */
class ConditionsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          n,k~1,HANG~2,ok~3,~4,hang | where=k!=hang | #n | 2 3 | by the condition: 2
          n,k~1,HANG~2,ok | where=k!=HAMG | #n | 1 2 | leaves nothing out
          n,x~1,9~2,10~3,-11~4,NA~5,20 | where=x>9 & where=x<=20 | #n | 2 5 | no value to test
          n;x~1;1,25~2;2,5 | where=x<2.5 | #n | 1 |
          n,x~1,1700000000000000001~2,1700000000000000002 | where=x>1700000000000000001 | #n | 2 |
          n,x~1,0:00:06~2,7~3,5 s | where=x>=0.1 min | #n | 1 2 |
          n,x~1,0:09:00~2,0:11:00 | where=x<600 | #n | 1 |
          n,x~1,9:00~2,11:00 | where=x<0:10:00 & short_duration=m:ss | #n | 1 |
          n,x~1,8:59:59~2,9:00:00~3,1:00 PM | where=x>=09:00 | #n | 2 3 |
          n,x~1,2024-03-04 23:59~2,2024-03-05 23:59~3,2024-03-06 00:00 | where=x<=2024-03-05 | #n | 1 2 |
          n,x~1,2024-03-05 00:00~2,2024-03-05 23:59 | where=x<=2024-03-05 00:00 | #n | 1 |
          n,x~1,2024-03-04 08:00~2,2024-03-05 10:00 | where=x>09:00 | #n | 2 |
          n,x~1,2024-03-04T10:00+02:00~2,2024-03-04T10:00Z | where=x>2024-03-04T09:00Z | #n | 2 |
          n,x~1,04/01/2024~2,03/02/2024~3,03/13/2024 | where=x>2024-03-20 | #n | 1 |
          n,x~1,03/13/2024~2,04/02/2024 | where=x>04/01/2024 | #n | 2 |
          n,d,t~1,2024-03-04,13:00~2,2024-03-05,11:00 | where=d+t>2024-03-04 14:00 | #n | 2 |
          n,d,t~1,991231,9:00~2,000101,9:00 | where=d>991231 & time_format=yyMMdd H:mm | d+t,#n | 0 / 2 |
          n,x~1,Ann~2,bob~3,Cy | where=x>=B | #n | 2 3 |
          n,x>5~1,yes~2,no | where=x>5=no | #n | 2 |
          n,k,x~1,a,5~2,b,many | where=x>1 & where=k=a | #n | 1 |
          """)
  void picksRows(String text, String settings, String columns, String values, String note)
      throws IOException {
    assertNoted(assertReads(values, with(write(folder, text), settings), columns), note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          n,x~1,5~2,many | where=x>1 | #n | :3: column 'x': 'many' cannot be compared
          n,x~1,2024-03-04 | where=x>2024-13-01 | #n | '2024-13-01' is no
          n,x~1,5 | where=x>five | #n | 'five' is no
          n,x~1,9:00 | where=x>2024-03-04 | #n | column of dates
          n,x~1,0:10:00 | where=x>5:00 | #n | --short-duration
          n,x~1,03/04/2024 | where=x>2024-01-01 | #n | --date-order
          n,x~1,5 | where=x>5 | #n | no row meets 'x>5'
          """)
  void refusesWhatCannotBeCompared(String text, String settings, String columns, String words)
      throws IOException {
    assertRefused(with(write(folder, text), settings), columns, words);
  }

  @Test
  void equalitiesStayApartFromComparisons() {
    DataFile file = DataFile.of(folder).where("a=<1").where("b", "2").where("c!=3");
    assertEquals(Map.of("a", "<1", "b", "2"), file.conditions());
    assertEquals(List.of("c!=3"), file.comparisons());
    for (String faulty : List.of("a", "=1", "d<", "d<>1", "b=3")) {
      assertThrows(InputException.class, () -> file.where(faulty), faulty);
    }
  }
}
