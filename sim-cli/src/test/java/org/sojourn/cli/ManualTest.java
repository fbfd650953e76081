package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.ROOT;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The README and the docs tell the truth. Every {@code sojourn} line of an {@code sh} block must
 * exit 0, or end with {@code # exits N}; slow or illustrative commands go in {@code text} blocks.
 * Those of the tutorial hold lines that its commands must print.
 */
class ManualTest {
  private static final Path README = ROOT.resolve("README.md");
  private static final Path LIBRARY = ROOT.resolve("examples/library/src/main/java/example");

  @TempDir Path folder;

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void everyCommandExitsAsTheManualSays() throws Exception {
    List<String> commands = new ArrayList<>();
    for (Path page : pages()) {
      for (String block : blocks(page, "sh")) {
        block
            .replace("\\\n", " ")
            .lines()
            .map(line -> line.strip().replaceFirst("^(\\./)?scripts/", ""))
            .filter(line -> line.startsWith("sojourn "))
            .forEach(commands::add);
      }
    }
    assertFalse(commands.isEmpty());
    // A copy stands in for the repository's root, so that reports and checkpoints litter nothing.
    try (Stream<Path> files = Files.walk(ROOT.resolve("examples"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(ROOT.relativize(file)));
      }
    }
    Files.write(folder.resolve("commands"), commands.stream().distinct().toList());

    Process reader = Child.java(List.of(Typist.class.getName())).directory(folder.toFile()).start();

    assertEquals("", Child.finish(reader).exits(0).out());

    String printed = Files.readString(folder.resolve("printed"));
    for (String block : blocks(ROOT.resolve("docs/tutorial.md"), "text")) {
      block.lines().forEach(line -> assertTrue(printed.contains(line), "not printed: " + line));
    }
    assertTrue(
        printed.contains("takes 50 server-hours") && printed.contains("takes 53 server-hours"));
  }

  /** Runs the commands in one JVM, and prints those that fail. A real shell splits each line. */
  static final class Typist {
    private static final String CAPTURE = "sojourn() { printf '%s\\0' \"$@\" >words; }\n";

    public static void main(String[] arguments) throws Exception {
      for (String line : Files.readAllLines(Path.of("commands"))) {
        Files.deleteIfExists(Path.of("words"));
        Files.writeString(Path.of("line"), CAPTURE + line + "\n");
        Child.finish(new ProcessBuilder("sh", "line").start());
        String words = Files.readString(Path.of("words"));
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int code = Main.run(out, err, words.substring(0, words.length() - 1).split("\0", -1));
        Files.write(
            Path.of("printed"),
            out.toByteArray(),
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND);
        Matcher stated = Pattern.compile("# exits (\\d+)").matcher(line);
        if (code != (stated.find() ? Integer.parseInt(stated.group(1)) : 0)) {
          System.out.println(
              line + "\nexits " + code + ": " + err.toString(StandardCharsets.UTF_8));
        }
      }
    }
  }

  @Test
  void theLibraryExamplesCompileAndAgreeWithTheory() throws Exception {
    String classPath = System.getProperty("java.class.path");
    List<String> options = Invocation.words("-encoding UTF-8 -d", folder, "-cp", classPath);
    options.add(LIBRARY.resolve("BusyPeriods.java").toString());
    options.add(LIBRARY.resolve("ImpatientCallers.java").toString());
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler().run(null, null, null, options.toArray(String[]::new)));

    String busy = example("BusyPeriods", classPath);
    String callers = example("ImpatientCallers", classPath);

    assertEquals(2, busy.lines().filter(line -> line.endsWith(", agrees")).count(), busy);
    // 1/e, to within four standard errors of a million calls.
    assertTrue(callers.matches("hung up: simulated 0.3(6[5-9]|7[01]), exact 0.368\\R"), callers);
  }

  /** The page's blocks are the imports and the statements of one method, in order. */
  @Test
  void theLibraryPageCompiles() throws IOException {
    List<String> blocks = blocks(ROOT.resolve("docs/library.md"), "java");
    String body = String.join("", blocks.subList(1, blocks.size()));
    Path source =
        Files.writeString(
            folder.resolve("Page.java"),
            blocks.get(0) + "class Page { void read() {" + body + "}}");
    List<String> options =
        Invocation.words(
            "-proc:none -encoding UTF-8 -d",
            folder,
            "-cp",
            System.getProperty("java.class.path"),
            source);
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler().run(null, null, null, options.toArray(String[]::new)));
  }

  private String example(String name, String classPath) throws Exception {
    List<String> arguments =
        List.of(Child.BRIEF, "-cp", folder + File.pathSeparator + classPath, "example." + name);
    return Child.finish(Child.java(arguments).start()).exits(0).out();
  }

  @Test
  void theReadmesJavaIsTheExampleProjects() throws IOException {

    String source = Files.readString(LIBRARY.resolve("BusyPeriods.java")).replaceAll("\\s", "");
    List<String> blocks = blocks(README, "java");

    assertFalse(blocks.isEmpty(), "the README has no Java example");
    for (String block : blocks) {
      // Imports may be left out, so each run of lines is looked for on its own.
      for (String part : block.split("\n\n|(?m)^(?=import )", -1)) {
        assertTrue(source.contains(part.replaceAll("\\s", "")), "not in BusyPeriods.java: " + part);
      }
    }
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    Pattern link = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)\\s]+))?\\)");
    for (Path page : pages()) {
      Matcher found = link.matcher(Files.readString(page));
      while (found.find()) {
        Path target = found.group(1).isEmpty() ? page : page.resolveSibling(found.group(1));
        assertTrue(
            Files.exists(target)
                && (found.group(2) == null || anchors(target).contains(found.group(2))),
            page.getFileName() + ": " + found.group());
      }
    }
  }

  /** The anchors that GitHub gives to a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d _-]", ""))
        .map(heading -> heading.strip().replace(' ', '-'))
        .toList();
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(README), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?ms)^ *```" + language + "\n(.*?)^ *```")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
