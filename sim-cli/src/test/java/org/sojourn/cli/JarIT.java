package org.sojourn.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** What the packaged jars hold, and what they must not. */
class JarIT {
  private static final Path JAR = Path.of("target/sojourn.jar");
  private static final List<Path> CLASS_PATH =
      Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
          .map(Path::of)
          .filter(Files::isRegularFile)
          .toList();

  @Test
  void noBundledClassOfSsjBearsTheGpl() throws IOException {
    List<String> classes = entries(JAR, "umontreal/.*\\.class");
    assertFalse(classes.isEmpty());
    try (ZipFile sources = new ZipFile("target/ssj-sources.jar")) {
      for (String name : classes) {
        ZipEntry source = sources.getEntry(name.replaceFirst("(\\$.*)?\\.class", ".java"));
        assertNotNull(source, name);
        String text = new String(sources.getInputStream(source).readAllBytes(), ISO_8859_1);
        assertFalse(text.contains("General Public") || text.contains("GPL"), name);
      }
    }
  }

  @Test
  void neitherTheJarNorADependencyHoldsTheNonCommercialClass() throws IOException {
    assertEquals(List.of(), entries(JAR, "corejava/.*"));
    for (Path library : CLASS_PATH) {
      assertEquals(List.of(), entries(library, "corejava/.*"), library.toString());
    }
  }

  @Test
  void everyClassOfSsjThatSojournCanReachIsBundled() throws IOException {
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    String kept = "(umontreal|optimization|linear_algebra)\\..*";
    String[] arguments = {
      "-v", "-filter:none", "-include", "org\\.sojourn\\..*|" + kept, "-e", kept, JAR.toString()
    };
    assertEquals(0, ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, arguments));
    Map<String, List<String>> uses = new HashMap<>();
    for (String line : listing.toString().lines().filter(each -> each.startsWith(" ")).toList()) {
      String[] words = line.strip().split("\\s+", -1);
      String user = words[0].startsWith("org.sojourn.") ? "Sojourn" : words[0];
      uses.computeIfAbsent(user, key -> new ArrayList<>()).add(words[2]);
    }
    Set<String> reached = new TreeSet<>();
    for (Deque<String> open = new ArrayDeque<>(uses.get("Sojourn")); !open.isEmpty(); ) {
      String type = open.pop();
      if (reached.add(type.replace('.', '/') + ".class")) {
        open.addAll(uses.getOrDefault(type, List.of()));
      }
    }

    assertTrue(reached.contains("optimization/Lmder_fcn.class"), reached::toString);
    entries(JAR, ".*").forEach(reached::remove);
    assertEquals(Set.of(), reached);
  }

  @Test
  void everyLicenceFileOfABundledLibraryIsBundled() throws IOException {
    String bundled = Files.readString(Path.of("target/bundled.txt"));
    Set<String> expected = new TreeSet<>();
    for (Path library : CLASS_PATH) {
      String artifact = library.getFileName().toString().replaceFirst("-\\d.*", "");
      if (bundled.contains(":" + artifact + ":jar:")) {
        for (String name : entries(library, "(?i).*(licen[cs]e|notice|copying)[^/]*")) {
          expected.add("META-INF/licenses/" + artifact + "/" + Path.of(name).getFileName());
        }
      }
    }

    assertTrue(expected.contains("META-INF/licenses/echarts/NOTICE"), expected::toString);
    entries(JAR, ".*").forEach(expected::remove);
    assertEquals(Set.of(), expected);
  }

  @Test
  void theLibrariesHaveModuleNamesAndShareNoPackage() {
    ModuleFinder finder =
        ModuleFinder.of(
            CLASS_PATH.stream()
                .filter(jar -> jar.getFileName().toString().matches("(sim-|validation|ssj).*"))
                .toArray(Path[]::new));
    Set<String> names = Set.of("org.sojourn", "org.sojourn.model", "org.sojourn.core", "ssj");

    assertEquals(
        names.size(),
        ModuleLayer.boot()
            .configuration()
            .resolve(finder, ModuleFinder.of(), names)
            .modules()
            .size());
  }

  private static List<String> entries(Path jar, String pattern) throws IOException {
    try (ZipFile file = new ZipFile(jar.toFile())) {
      return file.stream().map(ZipEntry::getName).filter(name -> name.matches(pattern)).toList();
    }
  }
}
