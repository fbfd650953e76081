package org.sojourn.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.cli.ArchitectureTest.CLASSES;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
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
import org.sojourn.model.Metric;

/** The rules that let a reader guess the file from the concept. */
class PackageStructureTest {
  private static final int MAX_FILES = 20;

  /** A public package and the internal ones behind it call each other; no other two do. */
  @Test
  void internalPackagesFormNoCycle() {
    SliceAssignment byPackage =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getPackageName().matches("org\\.sojourn.*\\.internal.*")
                ? SliceIdentifier.of(type.getPackageName())
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "internal packages";
          }
        };
    slices().assignedFrom(byPackage).should().beFreeOfCycles().check(CLASSES);
  }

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

  /** Code that put a metric together from its parts would drop any part that is added later. */
  @Test
  void metricsAreRebuiltInOnePlace() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(Metric|RelatedMetrics|MetricSyntax)(\\$.*)?")
        .should()
        .callConstructorWhere(
            DescribedPredicate.describe(
                "it is Metric's",
                (JavaConstructorCall call) -> call.getTargetOwner().isEquivalentTo(Metric.class)))
        .check(CLASSES);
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
