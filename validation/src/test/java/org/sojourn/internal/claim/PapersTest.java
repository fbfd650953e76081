package org.sojourn.internal.claim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sojourn.ClaimResult;
import org.sojourn.simulation.internal.request.Monitor;

/** Guards the findings on the papers, and the page that reports them. */
class PapersTest {
  @Test
  void everyVerdictIsTheRecordedOne() throws IOException {
    List<Path> papers;
    try (Stream<Path> files = Files.list(Path.of("../examples/papers"))) {
      papers = files.sorted().toList();
    }
    // Second opinions at large loads are dear, and RareClaimsTest has them.
    Checker.Options usual = Checker.Options.defaults();
    Checker.Options options = new Checker.Options(usual.seed(), usual.threads(), false, 0);
    List<ClaimResult> claims =
        Checker.check(papers, options, Monitor.NONE).stream()
            .flatMap(findings -> findings.report().claims().stream())
            .toList();
    assertEquals(5, papers.size());
    assertEquals(List.of(), claims.stream().filter(claim -> !claim.isAsExpected()).toList());

    String page = Files.readString(Path.of("../docs/findings.md"));
    for (ClaimResult claim : claims) {
      assertTrue(claim.failures() == 0 || page.contains("`" + claim.id() + "`"), claim.id());
      if (claim.id().equals("table-as-transcribed")) {
        assertEquals(List.of(15, 42), List.of(claim.failures(), claim.points()));
      }
    }
  }
}
