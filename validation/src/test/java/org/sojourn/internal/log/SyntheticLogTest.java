package org.sojourn.internal.log;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SyntheticLogTest {
  @Test
  void theExampleLogIsWhatItsGeneratorWrites() throws IOException {
    assertEquals(
        SyntheticLog.example().lines().toList(),
        Files.readAllLines(Path.of("../examples/helpdesk-calls.csv")));
  }
}
