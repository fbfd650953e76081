package org.sojourn.internal.claim;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sojourn.ClaimResult;
import org.sojourn.ClaimVerdict;

/** Checks claims that a test writes out. */
final class Claims {
  private Claims() {}

  static Path write(Path folder, String text) {
    try {
      return Files.writeString(folder.resolve("claims.yaml"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Checks one claim, whose keys are given with semicolons between them. The first is on line 2.
   */
  static ClaimResult check(Path folder, String keys) {
    String text = "claims:\n  - " + String.join("\n    ", keys.split("; ", -1));
    return Checker.check(write(folder, text)).claims().get(0);
  }

  static ClaimResult assertVerdict(ClaimVerdict verdict, Path folder, String keys) {
    ClaimResult result = check(folder, keys);
    assertEquals(verdict, result.verdict(), result::toString);
    return result;
  }
}
