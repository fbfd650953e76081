package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules that let a reader guess the file from the concept. */
class PackageStructureTest {
  private static final int MAX_FILES = 20;

  @Test
  void everyPackageSaysWhatItIsForAndIsSmall() throws IOException {
    Map<Path, List<Path>> packages =
        sources().stream().collect(Collectors.groupingBy(Path::getParent));
    assertEquals(
        List.of(),
        packages.keySet().stream()
            .filter(
                folder ->
                    !Files.exists(folder.resolve("package-info.java"))
                        || packages.get(folder).size() > MAX_FILES + 1)
            .toList());
  }

  @Test
  void noTwoClassesShareAName() throws IOException {
    Set<String> seen = new HashSet<>();
    assertEquals(
        List.of(),
        sources().stream()
            .map(file -> file.getFileName().toString())
            .filter(name -> !name.equals("package-info.java") && !seen.add(name))
            .toList());
  }

  private static List<Path> sources() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : List.of("sim-core", "sim-models", "validation", "sim-cli", "sim-spark")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }
    return sources;
  }
}
