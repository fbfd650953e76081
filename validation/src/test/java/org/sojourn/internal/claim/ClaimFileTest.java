package org.sojourn.internal.claim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.ClaimVerdict.HOLDS;
import static org.sojourn.internal.claim.Claims.assertVerdict;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.core.InputException;

class ClaimFileTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          for: {rho: [1]}; claim: 1 + roh = 2                       | 3:16 | did you mean 'rho'?
          claim: "1 + (2 = 3"                                       | 2:23 | expected ')'
          claim: if(1 < 2, 1, nope) = 1                             | 2:25 | unknown name 'nope'
          let: {unused: 1 + nope}; claim: 1 = 1                     | 2:23 | unknown name 'nope'
          claim: exec(1) = 1                                        | 2:12 | unknown function 'exec'
          claim: 1 + 1                                              | 2:12 | compares two sides
          clam: 1 = 1                                               | 2:5  | did you mean 'claim'?
          claim: mean(wait) = 1                                     | 2:12 | needs a model
          model: M/M/1; load: 0.5; claim: mean(wiat) = 1            | 4:17 | did you mean 'wait'?
          model: M/M/1; load: 0.5; claim: mean(a.wait) = 1          | 4:12 | 'a'
          model: M/M/1; load: 2; claim: mean(wait) = 1              | 2:12 | unstable
          model: M/M/1; claim: mean(wait) = 1                       | 2:12 | 'load'
          model: M/G/1; load: 0.5; service: gama(mean=1); claim: loss = 0        | 4:14 | 'gamma'
          model: M/G/1; load: 0.5; service: exponential(mean=m); claim: loss = 0 | 4:31 | 'm'
          model: M/G/1; service: {class: DRF}; claim: loss = 0      | 3:22 | unknown class
          model: none.yaml; claim: loss = 0                         | 2:12 | no such file
          for: {x: 2..1}; claim: x = x                              | 2:14 | lower end first
          for: {x: 0..inf}; claim: x = x                            | 2:11 | finite ends
          for: {x: 0..y, y: [1]}; claim: x = x                      | 2:20 | move it up
          for: {x: []}; claim: x = x                                | 2:14 | the list is empty
          for: {x: [1]}; let: {x: 2}; claim: x = x                  | 3:11 | already defined
          let: {a: b, b: a}; claim: a = 1                           | 2:11 | in terms of itself
          let: {f(x): x}; claim: f(1, 2) = 1                        | 3:12 | write f(x)
          expect: true; claim: 1 = 1                                | 2:13 | holds or refuted
          claim: n = 1; table: [{at: {n: 1}, printed: 1}]           | 2:12 | 'printed'
          claim: n; table: [{at: {n: 1}, printed: "1,25"}]          | 3:35 | decimal point
          """)
  void placesEachFault(String keys, String place, String advice, @TempDir Path folder) {
    String message =
        String.valueOf(
            assertThrows(InputException.class, () -> Claims.check(folder, keys)).getMessage());
    assertTrue(
        message.contains("claims.yaml:" + place + ": ") && message.contains(advice), message);
  }

  @Test
  void readsAModelFileBesideItWithItsOwnParameters(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("desk.yaml"),
        """
        parameters: {rate: 0.1, m: 2}
        nodes:
          desk: {servers: 1, arrivals: exponential(rate=rate), service: exponential(mean=m)}
        """);
    assertVerdict(
        HOLDS,
        folder,
        "model: desk.yaml; for: {rate: 0.1..0.4}; claim: mean(desk.sojourn) = m/(1 - rate*m)");
  }

  @Test
  void readsAFileAsAWordProcessorSavesIt(@TempDir Path folder) throws IOException {
    String clean = "claims:\n  - for: {x: 0..2}\n    claim: x^2 - 2*x <= -0.5\n";
    Path file = Claims.write(folder, clean);
    var expected = Checker.check(file).claims().get(0).counterexamples();
    String pasted = clean.replace("x^2 - 2*x <= -", "x² − 2×x ≤ −").replace("\n", "\r\n");
    Files.writeString(file, pasted, StandardCharsets.UTF_16);
    assertEquals(1, expected.size());
    assertEquals(expected, Checker.check(file).claims().get(0).counterexamples());
  }
}
