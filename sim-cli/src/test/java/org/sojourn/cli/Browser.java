package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Headless Chromium, kept off the network. Without one on the PATH, the test is skipped. */
public final class Browser {
  /** Started on first use, and ended with the JVM. */
  private static @Nullable Chromium shared;

  private Browser() {}

  /**
   * Opens a report. Asserts that the console is silent, that nothing is fetched and that every
   * chart is drawn, and returns the page as its scripts left it.
   */
  public static Document open(Path report) throws IOException {
    Chromium browser = browser();
    Chromium.Shown shown =
        assertTimeoutPreemptively(
            Duration.ofMinutes(2), () -> browser.load(report), "Chromium did not finish");
    assertEquals(List.of(), shown.console());

    Document page = Jsoup.parse(shown.html());
    assertEquals("", page.select("[src], link, iframe").outerHtml(), "nothing may be fetched");
    assertFalse(page.select("figure").isEmpty(), "the report has no chart");
    for (Element figure : page.select("figure")) {
      String title = figure.select("figcaption").text();
      assertTrue(figure.select("svg path").size() > 2, "nothing is drawn in: " + title);
      assertFalse(figure.select("svg").outerHtml().contains("NaN"), "NaN is drawn in: " + title);
    }
    return page;
  }

  private static synchronized Chromium browser() throws IOException {
    if (shared == null) {
      shared = new Chromium(chromium());
      Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
    }
    return shared;
  }

  private static Path chromium() {
    Optional<Path> found =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isEmpty()) {
      System.err.println("SKIPPED: no chromium on the PATH, so the report is not opened");
    }
    assumeTrue(found.isPresent(), "no chromium on the PATH");
    return found.get();
  }
}
