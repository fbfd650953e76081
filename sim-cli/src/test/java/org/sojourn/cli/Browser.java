package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Headless Chromium, kept off the network. Without one on the PATH, the test is skipped. */
public final class Browser {
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --enable-logging=stderr --dump-dom";

  private Browser() {}

  /**
   * Opens a report, which should lie in a temporary folder. Asserts that the console is silent,
   * that nothing is fetched and that every chart is drawn, and returns the page as its scripts left
   * it.
   */
  public static Document open(Path report) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory(report.getParent(), "browser");
    List<String> command = new ArrayList<>(List.of(chromium().toString()));
    command.addAll(Invocation.words(FLAGS, "--user-data-dir=" + scratch.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // Chromium will not start as root otherwise.
    }
    command.add(report.toUri().toString());
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(scratch.resolve("page").toFile())
            .redirectError(scratch.resolve("log").toFile())
            .start();
    try {
      assertTrue(browser.waitFor(2, TimeUnit.MINUTES), "Chromium did not finish");
    } finally {
      browser.descendants().forEach(ProcessHandle::destroyForcibly);
      browser.destroyForcibly();
    }
    String log = Files.readString(scratch.resolve("log"));
    assertEquals(0, browser.exitValue(), log);
    assertEquals(List.of(), log.lines().filter(line -> line.contains(":CONSOLE")).toList());
    Document page = Jsoup.parse(scratch.resolve("page").toFile(), "UTF-8");
    assertEquals("", page.select("[src], link, iframe").outerHtml(), "nothing may be fetched");
    assertFalse(page.select("figure").isEmpty(), "the report has no chart");
    for (Element figure : page.select("figure")) {
      String title = figure.select("figcaption").text();
      assertTrue(figure.select("svg path").size() > 2, "nothing is drawn in: " + title);
      assertFalse(figure.select("svg").outerHtml().contains("NaN"), "NaN is drawn in: " + title);
    }
    return page;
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
