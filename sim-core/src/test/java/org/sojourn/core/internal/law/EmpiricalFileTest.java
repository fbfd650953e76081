package org.sojourn.core.internal.law;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.core.DataFile;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;

class EmpiricalFileTest {
  @TempDir Path folder;

  @BeforeEach
  void writeLog() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("data")).resolve("log.csv"),
        """
        kind,site,at,took,day
        a,x,0.3,0:03:00,03/04/2024
        b,x,0.2,0:09:00,03/04/2024
        a,x,0.1,0:01:30,04/04/2024
        a,y,0.6,0:07:00,04/04/2024
        """);
  }

  @Test
  void readsAColumnRelativeToTheModelAndSpellsItAgain() {
    Law law =
        LawText.parse(
            "empirical(file='data\\log.csv', column='Took', where=['kind=a', 'site=x'], time_unit='min')",
            folder);
    assertEquals(Distributions.empirical(1.5, 3), law);
    assertEquals(law, LawText.parse(law.toString()));
    assertEquals("empirical(values=[1.5, 3])", law.specification());
  }

  @Test
  void gapsAreBetweenSortedInstantsAndFreeOfRounding() {
    assertEquals(
        Distributions.empirical(0.1, 0.1, 0.3),
        LawText.parse("empirical(file='data/log.csv', gaps_of='at')", folder));
    assertEquals(
        Distributions.empirical(0.2, 0.3),
        Distributions.empiricalGaps(
            DataFile.of(folder.resolve("data/log.csv")).where("kind", "a"), "at"));
  }

  @Test
  void adviceIsInTheSyntaxOfTheLaw() {
    assertRefused("empirical(file='data/log.csv', gaps_of='day')", "date_order=\"dmy\"");
    assertRefused("empirical(file='data/log.csv', column='at', where='kind=c')", "no row has");
    assertRefused("empirical(file='log.csv', column='at')", "no such file");
    assertRefused("empirical(file='data/log.csv')", "missing column");
  }

  private void assertRefused(String text, String advice) {
    String message =
        assertThrows(InputException.class, () -> LawText.parse(text, folder)).getMessage();
    assertTrue(message.contains(advice), message);
  }
}
