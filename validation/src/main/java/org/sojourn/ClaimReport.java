package org.sojourn;

import java.nio.file.Path;
import java.util.List;

/**
 * The findings on one claim file.
 *
 * @param file the file
 * @param title its title, or its name if it has none
 * @param claims one result for each claim, in the order of the file
 */
public record ClaimReport(Path file, String title, List<ClaimResult> claims) {
  /** Whether every verdict is the one that the file expects. */
  public boolean isAsExpected() {
    return claims.stream().allMatch(ClaimResult::isAsExpected);
  }
}
