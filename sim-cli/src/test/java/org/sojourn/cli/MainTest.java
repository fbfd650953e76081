package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @ParameterizedTest
  @ValueSource(strings = {"run", "solve", "plan", "check", "replay", "fit"})
  void everyCommandIsListedAndHasHelp(String command) {
    Invocation help = sojourn(command + " --help").exits(0);

    assertTrue(help.out().startsWith("Usage: sojourn " + command), help.out());
    assertEquals(help, sojourn("help " + command));
    assertTrue(sojourn("--help").exits(0).out().contains("\n  " + command + " "));
  }

  @Test
  void noCommandGetsTheHelpOnStandardError() {
    assertEquals(new Invocation(2, "", sojourn("--help").out()), sojourn(""));
  }

  @Test
  void theVersionIsTheBuilds() {
    assertTrue(sojourn("--version").exits(0).out().matches("sojourn \\d+\\.\\d+\\.\\d+\\S*\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          rnu                                        | did you mean 'run'?
          run                                        | MODEL
          run M/M/1 --lod 0.5                        | did you mean '--load'?
          run M/M/1 --load                           | --load
          run M/M/1 --load 0.5 --load 0.6            | --load is given twice
          run M/G/1 --service gamma(mean=1, cv=2)    | in quotes
          run M/M/1 --load 0.5 --format xml          | table, json, csv, markdown, latex
          run M/M/1 --load 0.5 --engine fast         | auto, calendar
          run M/M/1 --load 0.5 --precision 0         | --precision: the precision must
          run M/M/1 --load 0.5 --precision NaN       | --precision: 'NaN' is not a number
          run M/M/1 --load 0.5 --confidence 95       | as in 95%
          run M/M/1 --load 0.5 --customers 1.5       | --customers: '1.5' is not a whole number
          run M/M/1 --load 0.5 --customers 1e30      | too large
          run M/M/1 --load 0.5 --customers -1        | --customers: a run needs
          run M/M/1 --load 0.5 --cycles 0            | --cycles: a run needs
          run M/M/1 --load 0.5 --max-customers 0     | --max-customers: the budget
          run M/M/1 --load 0.5 --threads 0           | --threads: threads must
          run M/M/1 --load 0.5 --repeat 0            | --repeat must
          run M/M/1 --customers 9 --precision 1%     | keep one
          run M/M/1 --customers 9 --cycles 9         | keep one
          run M/M/1 --load 0.5 --report ''           | --report: the file name is blank
          run M/M/1 --load 0.5 --metric mean(wiat)   | did you mean 'wait'?
          run @arguments.txt                         | no such file
          """)
  void badInputGetsOneMessage(String line, String advice) {
    sojourn(line).isRefused("sojourn: ", advice);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "plan"})
  void aPrecisionThatMayHaveLostItsPercentSignGetsAWarning(String command) {
    String line = command + " M/M/1 --load 0.5 --metric mean(wait) --precision ";

    String warned = sojourn(line + "0.5").exits(0).err();

    assertTrue(warned.contains("±50%; if you meant 0.5%, write 0.005"), warned);
    assertFalse(sojourn(line + "25%").exits(0).err().contains("--precision"));
  }

  @Test
  void aClosedPipeIsSilentButAFullDiskIsNot() {
    assertEquals(new Invocation(0, "", ""), solveWhereWritingFails("Broken pipe"));
    solveWhereWritingFails("No space left").isRefused("cannot write the results: No space left");
  }

  private static Invocation solveWhereWritingFails(String reason) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(reason);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Main.run(failing, err, "solve", "M/M/1", "--load", "0.5");
    return new Invocation(code, "", err.toString(StandardCharsets.UTF_8));
  }
}
