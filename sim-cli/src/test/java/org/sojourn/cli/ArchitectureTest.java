package org.sojourn.cli;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.Metric;

/** The rules on dependencies. Most make agreement between simulation and theory mean something. */
class ArchitectureTest {
  private static final String[] MODELS = {"org.sojourn.model..", "org.sojourn.simulation.."};
  private static final String[] VALIDATION = {"org.sojourn", "org.sojourn.internal.."};
  private static final String SOLVERS = "org.sojourn.internal.exact..";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("org.sojourn");

  @Test
  void modulesDependOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("core")
        .definedBy("org.sojourn.core..")
        .layer("models")
        .definedBy(MODELS)
        .layer("validation")
        .definedBy(VALIDATION)
        .layer("cli")
        .definedBy("org.sojourn.cli..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("models")
        .mayOnlyAccessLayers("core")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  @Test
  void enginesNeverSeeExactResults() {
    forbid("org.sojourn.simulation..", VALIDATION);
  }

  @Test
  void solversNeverSimulate() {
    forbid(
        SOLVERS,
        "org.sojourn.simulation..",
        "org.sojourn.internal.compare..",
        "org.sojourn.internal.curve..",
        "org.sojourn.core.internal.random..",
        "org.sojourn.core.internal.calendar..",
        "org.apache.commons.rng..",
        "umontreal.ssj.rng..",
        "java.util.random..");
    noClasses()
        .that()
        .resideInAPackage(SOLVERS)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*(Sampler|Random|EventCalendar|\\.Sojourn)")
        .orShould()
        .callMethod(Math.class, "random")
        .orShould()
        .callMethodWhere(target(name("variates")))
        .check(CLASSES);
  }

  /** Solvers share the model with the engines, so it must not lead them there. */
  @Test
  void modelsKnowNothingOfSimulation() {
    forbid("org.sojourn.model..", "org.sojourn.simulation..");
  }

  @Test
  void theCoreKnowsNothingOfQueues() {
    noClasses()
        .that()
        .resideInAPackage("org.sojourn.core..")
        .should()
        .haveNameMatching(".*(Customer|Server|Busy|Arrival|Departure|Network|Metric).*")
        .check(CLASSES);
  }

  @Test
  void theCommandLineHoldsNoMathematics() {
    forbid(
        "org.sojourn.cli..",
        "org.hipparchus..",
        "umontreal..",
        "org.apache.commons.rng..",
        "org.HdrHistogram..",
        "org.sojourn.core.internal.numerics..",
        "org.sojourn.core.internal.statistics..");
  }

  @Test
  void nothingPrintsBehindTheSessionsBack() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CLASSES);
  }

  @Test
  void publicSignaturesShowOnlyPublicTypes() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      if (isApi(type)) {
        Stream.concat(type.getAllRawSuperclasses().stream(), type.getAllRawInterfaces().stream())
            .filter(ArchitectureTest::isHidden)
            .forEach(parent -> leaks.add(type.getName() + " extends " + parent.getName()));
        for (JavaMember member : type.getMembers()) {
          member.getAllInvolvedRawTypes().stream()
              .filter(used -> isVisible(member.getModifiers()) && isHidden(used))
              .forEach(used -> leaks.add(member.getFullName() + " shows " + used.getName()));
        }
      }
    }
    assertEquals(List.of(), leaks);
  }

  @Test
  void mainIsAllThatTheCommandLineMakesPublic() {
    assertEquals(
        List.of(Main.class.getName()),
        CLASSES.stream()
            .filter(type -> isApi(type) && type.getPackageName().startsWith("org.sojourn.cli"))
            .map(JavaClass::getName)
            .toList());
  }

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

  private static void forbid(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(CLASSES);
  }

  private static boolean isApi(JavaClass type) {
    return type.getName().startsWith("org.sojourn.")
        && !type.getName().contains(".internal.")
        && isVisible(type.getModifiers())
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }

  /** A library's type counts too: it could then never be replaced. */
  private static boolean isHidden(JavaClass type) {
    JavaClass element = type.getBaseComponentType();
    return !element.isPrimitive() && !element.getName().startsWith("java.") && !isApi(element);
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return modifiers.contains(PUBLIC) || modifiers.contains(PROTECTED);
  }
}
