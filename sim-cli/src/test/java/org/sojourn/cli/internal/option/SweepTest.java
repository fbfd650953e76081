package org.sojourn.cli.internal.option;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.cli.Invocation.sojourn;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  @Test
  void aRangeStepsInDecimalAndIncludesItsEnd() {
    assertEquals(
        List.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9),
        SweepAxis.parse("load=0.1:0.9:0.1").values());
    assertEquals(List.of(5.0, 3.0), SweepAxis.parse("n=5:2:-2").values());
    assertEquals(List.of(1.0, 2.0, 8.0, 1 / 0.0), SweepAxis.parse("n = 1:2:1, 8, inf").values());
  }

  @Test
  void twoSweepsMakeAGrid() {
    assertEquals(
        List.of("0.1,1", "0.1,2", "0.2,1", "0.2,2"),
        sojourn("solve M/M/c --vary load=0.1,0.2 --vary c=1,2 --metric loss --format csv")
            .exits(0)
            .out()
            .lines()
            .skip(1)
            .map(row -> row.substring(0, row.indexOf(",loss")))
            .toList());
  }

  @Test
  void aSweepOfManyParametersIsLimited() {
    String model =
        IntStream.range(0, 101)
            .mapToObj(i -> "p" + i + ": 1")
            .collect(Collectors.joining(", ", "{nodes: {}, parameters: {", "}}"));
    sojourn("solve --vary p0=1:10000:1", model).isRefused("limit of 1,000,000 values");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          load                      | needs a name and values
          load=                     | is not a number
          load=0.1,NaN              | is not a number
          load=0.1:0.9              | FROM:TO:STEP
          load=0.1:0.9:0            | never reaches
          load=0.9:0.1:0.1          | never reaches
          load=0:1:1e-300           | at most 10000 cases
          load=0:1:1e-999999999     | beyond a double
          laod=0.5                  | did you mean 'load'
          load=1,2                  | every point of the sweep is unstable
          load=1                    | unstable
          load=2,0.5,-1             | must be a positive
          load=0.5 --vary load=0.6  | varied twice
          """)
  void aBadSweepIsRefusedBeforeAnythingRuns(String sweep, String advice) {
    sojourn("solve M/M/1 --vary " + sweep).isRefused("--vary", advice);
  }
}
