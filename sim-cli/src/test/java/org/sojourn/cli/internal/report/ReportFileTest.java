package org.sojourn.cli.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.cli.Invocation;

class ReportFileTest {
  private static final String SOLVE = "solve M/M/1 --load 0.5";

  @TempDir Path folder;

  @Test
  void aBadPathLeavesTheResultsOnScreen() {
    for (Path path : new Path[] {folder.resolve("missing/report.html"), folder}) {
      Invocation run = sojourn(SOLVE, "--report", path).exits(2);

      assertEquals(sojourn(SOLVE).out(), run.out());
      assertTrue(run.err().startsWith("sojourn: cannot write the report '" + path), run.err());
    }
  }

  @Test
  void aFileThatIsNotAPageIsNeverReplaced() throws IOException {
    Path model = Files.writeString(folder.resolve("model.yaml"), "precious");

    sojourn(SOLVE, "--report", model).isRefused("--report", ".html");

    assertEquals("precious", Files.readString(model));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anEarlierReportIsReplacedThroughItsLink() throws IOException {
    Path report = Files.writeString(folder.resolve("report.html"), "earlier");
    Path link = Files.createSymbolicLink(folder.resolve("latest.html"), report);

    sojourn(SOLVE, "--report", link).exits(0);

    assertTrue(Files.isSymbolicLink(link));
    assertTrue(Files.readString(report).endsWith("</html>\n"));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(2, files.count());
    }
  }
}
