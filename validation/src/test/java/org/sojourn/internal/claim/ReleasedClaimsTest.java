package org.sojourn.internal.claim;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.internal.claim.reading.ClaimFile;

/** Claim files written for a release still open. */
class ReleasedClaimsTest {
  static List<Path> files() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("..", "compatibility"))) {
      return files.filter(file -> file.getParent().endsWith("claims")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void aClaimFileOpensWithAllItsClaims(Path file) throws IOException {
    long claims =
        Files.readAllLines(file).stream().filter(line -> line.matches("(.*[ {])?id: .*")).count();
    assertEquals(claims, ClaimFile.read(file).claims().size());
  }
}
