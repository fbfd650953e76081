package org.sojourn.core.internal.table;

import static org.sojourn.core.internal.table.Tables.assertNoted;
import static org.sojourn.core.internal.table.Tables.assertReads;
import static org.sojourn.core.internal.table.Tables.assertRefused;
import static org.sojourn.core.internal.table.Tables.with;
import static org.sojourn.core.internal.table.Tables.write;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs with a row for each event. */
class EventLogTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,e,t~a,in,0~b,in,1~b,out,3~a,out,7 | | in,out | 0 1 / 7 3 | paired by 'id'
          Log,,~id,e,t~a,OUT,7~a,In,0 | | in,out | 0 / 7 |
          a in 0~a out 2~a in 5~a out 6 | | in,out | 0 5 / 2 6 |
          row,case,who,e,t~1,a,x,in,9:00~2,a,x,note,9:01~3,a,x,out,9:02 | | in,out | 0 / 120 | other events left out: 1
          id,e,date,t~a,in,2024-03-04,23:59~a,out,2024-03-05,0:01 | | in,out | 0 / 120 |
          id,e,t~a,in,0~b,in,1~b,out,3~c,out,4 | incomplete=skip | in,out | 0 / 2 | missing value: 2
          id,e,t~a,in,0~a,in,1~a,out,2~b,in,3~a,out,4~b,out,5 | incomplete=skip | in,out | 0 / 2 | repeating an event: 1
          id,e,t~a,in,0~b,in,1~b,go,2~a,out,3~b,out,4~a,in,5~a,go,6~a,out,7 | | in,go?,out | 0 1 5 / NaN 2 6 / 3 4 7 |
          id,e,t~a,in,0~a,out,3~a,in,5~a,go,6~a,out,7 | | in,go?,out | 0 5 / NaN 6 / 3 7 |
          id,do,e,t~a,x,in,0~a,y,in,1~a,y,out,2~a,x,out,4 | where=do=x | in,out | 0 / 4 |
          id,e,t~a,in,0~b,in,1~b,out,3~a,out,7 | where=in>0 | in,out | 0 / 2 |
          id,e,t,cost~a,in,0,~a,out,7,3 | | in,out,#cost | 0 / 7 / 3 |
          p,q,e,u,v~a,x,in,0,5~a,x,out,7,6 | case=p & event_time=u | in,out | 0 / 7 |
          """)
  void pairsTheRowsOfACase(String text, String settings, String columns, String values, String note)
      throws IOException {
    assertNoted(assertReads(values, with(write(folder, text), settings), columns), note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,e,t~a,in,0~b,in,1~b,out,3 | | in,out | :2: column 'out': case 'a' has no row with this event
          id,e,t~a,in,0~a,in,1~a,out,2~a,out,3 | | in,out | :3: case 'a', open since line 2
          id,e,t~a,in,0~a,out,1~,in,2 | | in,out | the case is missing
          id,e,t~a,in,0~b,in,1~a,finish,2 | | in,finsh | did you mean 'finish'?
          id,e,t~a,go,0~b,go,1~a,out,2~b,out,3 | | in,out | no row has the event 'in' in 'e'
          p,q,e,t~a,x,in,0~a,x,out,7 | | in,out | --case p or --case q
          id,e,u,v~a,in,0,5~a,out,7,6 | | in,out | --event-time u or --event-time v
          id,e,t~a,in,0 | case=id | #t | times of its events
          """)
  void refusesRowsThatDoNotPair(String text, String settings, String columns, String words)
      throws IOException {
    assertRefused(with(write(folder, text), settings), columns, words);
  }
}
