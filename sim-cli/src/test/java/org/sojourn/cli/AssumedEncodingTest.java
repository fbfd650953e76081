package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whichever way a file comes to be read, a guess at its encoding is named once. */
class AssumedEncodingTest {
  private static final String MODEL =
      """
      nodes: {a: {servers: inf, arrivals: exponential(rate=1), service: deterministic(2)}}
      name: %s
      """;
  private static final String CLAIM = "claims: [{model: model.yaml, claim: mean(sojourn) = 2}]\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"windows-1251,Касса", "GBK,服务台", "Shift_JIS,窓口", "windows-1252,Café"})
  void everyReaderNamesTheEncodingThatItAssumed(String encoding, String word) throws IOException {
    Path model = save("model.yaml", MODEL.formatted(word), encoding);
    assertWarnedOnce(sojourn("solve", model), "model.yaml:2");

    Invocation check = sojourn("check", save("claims.yaml", CLAIM + "title: " + word, encoding));
    assertWarnedOnce(check, "claims.yaml:2");
    assertWarnedOnce(check, "model.yaml:2");

    Path data = save("data.csv", "x,who\n1,a\n2," + word, encoding);
    assertWarnedOnce(sojourn("fit --column x", data), "data.csv:3");
    assertWarnedOnce(sojourn("replay --arrival x --arrivals-only", data), "data.csv:3");
    String law = "empirical(file='" + data + "', column='x')";
    assertWarnedOnce(sojourn("solve M/G/inf --vary load=1,2 --service", law), "data.csv:3");
  }

  @Test
  void aKnownEncodingNeedsNoWarning() throws IOException {
    assertEquals("", sojourn("solve", save("m.yaml", MODEL.formatted("Касса"), "UTF-8")).err());
    Path data = save("data.csv", "x,who\n1,a\n2,Касса", "windows-1251");
    assertFalse(sojourn("fit --column x --encoding cp1251", data).exits(0).err().contains("1252"));
  }

  @Test
  void theWarningComesBeforeAFaultThatTheGuessCaused() throws IOException {
    Path model = save("m.yaml", "parameters: {率: 1}\n" + MODEL.formatted("x"), "GBK");
    String err = sojourn("solve --set 率=2", model).exits(2).err();
    assertTrue(err.startsWith("warning: " + model + ":1: this is not UTF-8"), err);
  }

  private static void assertWarnedOnce(Invocation invocation, String place) {
    String words = place + ": this is not UTF-8, and is read as Windows-1252";
    String err = invocation.exits(0).err();
    assertEquals(1, err.lines().filter(line -> line.contains(words)).count(), err);
  }

  private Path save(String name, String text, String encoding) throws IOException {
    return Files.writeString(folder.resolve(name), text, Charset.forName(encoding));
  }
}
