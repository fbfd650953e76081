package org.sojourn.cli.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.cli.Browser;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.simulation.Interval;

class PageTest {
  private static final String NAME = "</script><b>{a}&\"";

  @TempDir Path folder;

  @Test
  void everyKindOfFigureIsDrawnAndNamesStayText() throws Exception {
    double[] x = {1, 2, 3, 4};
    double[] y = {0.5, 0.1, Double.NaN, 0};
    double[] high = {0.7, 0.2, 0.1, Double.POSITIVE_INFINITY};
    Distribution law = Distributions.exponentialWithRate(1);
    Model model =
        Model.builder(NAME)
            .add(Node.of(NAME, 3, law).withArrivals(law).withRoute("b", 0.5))
            .add(Node.of("b", Node.INFINITE, law).withRoute("b", 0.2).withRoute(NAME, 0.3))
            .build();
    Page page =
        new Page(NAME)
            .model(model)
            .section(NAME)
            .warning(NAME)
            .table(new Table(NAME).row(Cell.text(NAME)).note(NAME, NAME))
            .figures(
                new Chart(NAME, NAME, NAME)
                    .logX()
                    .logY()
                    .line(NAME, x, y)
                    .band(NAME, x, new double[] {0.3, 0, 0, 0}, high)
                    .dashed("exact", x, high)
                    .level("level", 0.3)
                    .marker(NAME, 2, 0.1),
                new Chart("others", "x", "y").bars("a", x, y).steps("b", x, y).points("c", x, high))
            .figures(new IntervalChart("intervals", "%").row(NAME, 1, new Interval(-1, 2), true))
            .seed(7);
    Path file = folder.resolve("page.html");
    Files.writeString(file, page.html("sojourn " + NAME));

    Document shown = Browser.open(file);

    assertEquals(4, shown.select("figure svg").size());
    assertEquals(0, shown.select("b").size());
    assertEquals(NAME, shown.select("h1").text());
    assertTrue(shown.select("svg text").eachText().contains(NAME));
    assertTrue(shown.select("footer").text().contains("sojourn " + NAME + " Seed 7. Sojourn 1."));
  }

  @ParameterizedTest
  @CsvSource({
    "<script>missing()</script>, missing is not defined",
    "<script>console.warn('careful')</script>, careful",
    "<style>@import 'absent.css';</style>, absent.css"
  })
  void theBrowserNoticesWhatReachesTheConsole(String html, String message) throws Exception {
    Path file = folder.resolve("broken.html");
    Files.writeString(file, html);

    AssertionError failure = assertThrows(AssertionError.class, () -> Browser.open(file));

    assertTrue(failure.getMessage().contains(message), failure.getMessage());
  }
}
