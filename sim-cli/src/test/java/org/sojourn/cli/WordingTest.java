package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.Log;
import org.sojourn.Sojourn;
import org.sojourn.core.DataFile;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.model.Node;

/** The same trouble names a flag to the command's user, and a method to a Java caller. */
class WordingTest {
  @TempDir Path folder;

  private static void assertWorded(Invocation command, String flag, Object toJava, String method) {
    assertTrue((command.out() + command.err()).contains(flag), command.toString());
    assertTrue(toJava.toString().contains(method), toJava.toString());
    assertFalse(toJava.toString().contains(" --"), toJava.toString());
  }

  @Test
  void aLawFromAnAmbiguousFile() throws IOException {
    Path file = Files.writeString(folder.resolve("times.csv"), "took\n12:30\n");
    assertWorded(
        sojourn(
            "solve M/G/1 --load 0.5 --service",
            "empirical(file='" + file.toString().replace('\\', '/') + "', column=took)"),
        "short_duration=",
        assertThrows(
            InputException.class, () -> Distributions.empirical(DataFile.of(file), "took")),
        "DataFile.withShortDuration");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0,"1,250"                   | --decimal-mark point | DataFile.withDecimalMark(POINT)
      03/04/2024 10:00,1          | --date-order dmy     | DataFile.withDateOrder(DMY)
      0,12:30                     | --short-duration     | DataFile.withShortDuration(HOURS_MINUTES)
      0,1~1,                      | --incomplete skip    | DataFile.skippingIncompleteRows()
      0,2024-01-01T10:00:00       | --departure          | Log.ofDepartures
      """)
  void aLogThatCannotBeRead(String rows, String flag, String method) throws IOException {
    Path file =
        Files.writeString(folder.resolve("log.csv"), "at,took\n" + rows.replace('~', '\n') + "\n");
    Log log = Log.ofServices(DataFile.of(file), "at", "took");
    assertWorded(
        sojourn("replay --arrival at --service took", file),
        flag,
        assertThrows(InputException.class, () -> Sojourn.replay(log, Node.INFINITE, List.of())),
        method);
  }
}
