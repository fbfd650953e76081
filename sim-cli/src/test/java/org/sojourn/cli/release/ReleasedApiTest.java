package org.sojourn.cli.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.Plan;
import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.simulation.Estimate;

/** Code written against a release still compiles and links. */
public class ReleasedApiTest {
  @ParameterizedTest
  @MethodSource("org.sojourn.cli.release.Release#all")
  void everyReleasedSignatureRemains(Release release) throws ClassNotFoundException {
    Map<String, List<String>> types = new LinkedHashMap<>();
    List<String> facts = new ArrayList<>();
    for (String line : Release.lines(release.file("signatures.txt"))) {
      if (line.startsWith(" ")) {
        facts.add(line.strip());
      } else {
        facts = new ArrayList<>();
        types.put(line, facts);
      }
    }
    assertFalse(types.isEmpty());
    List<String> breaches = new ArrayList<>();
    for (Map.Entry<String, List<String>> type : types.entrySet()) {
      Signatures.breaches(type.getValue(), Signatures.of(Class.forName(type.getKey())))
          .forEach(breach -> breaches.add(type.getKey() + ": " + breach));
    }
    assertEquals(List.of(), breaches);
  }

  public interface Original {
    List<String> names();
  }

  public interface WithDefault {
    List<String> names();

    default int size() {
      return names().size();
    }
  }

  public interface WithAbstract extends Original {
    int size();
  }

  public interface WithOtherElements {
    default List<Integer> names() {
      return List.of();
    }
  }

  @Test
  void anAdditionPassesUnlessImplementersMustWriteIt() {
    assertEquals(List.of(), breaches(WithDefault.class));
    assertEquals(List.of("newly requires public int size()"), breaches(WithAbstract.class));
  }

  @Test
  void aChangedTypeArgumentIsABreach() {
    assertEquals(List.of("gone: public List<String> names()"), breaches(WithOtherElements.class));
  }

  public record Narrow(int count) {}

  public record Wider(int count, String note) {}

  public record WiderWithOldConstructor(int count, String note) {
    public WiderWithOldConstructor(int count) {
      this(count, "");
    }
  }

  @Test
  void aRecordMayGainAComponentOnlyIfItKeepsItsConstructor() {
    Set<String> released = Signatures.of(Narrow.class);
    assertEquals(
        List.of("gone: public new(int)"),
        Signatures.breaches(released, Signatures.of(Wider.class)));
    assertEquals(
        List.of(), Signatures.breaches(released, Signatures.of(WiderWithOldConstructor.class)));
  }

  /**
   * A constructor that is kept for old callers would let Sojourn's own code drop the new component.
   * Once it is deprecated, the linter refuses each such call.
   */
  @Test
  void aResultsFormerConstructorsAreDeprecated() {
    assertEquals(1, undeprecatedFormerConstructors(WiderWithOldConstructor.class).size());
    for (Class<?> result :
        List.of(Report.class, Result.class, Estimate.class, Plan.class, Plan.Entry.class)) {
      assertEquals(List.of(), undeprecatedFormerConstructors(result));
    }
  }

  private static List<Constructor<?>> undeprecatedFormerConstructors(Class<?> type) {
    return Arrays.stream(type.getConstructors())
        .filter(each -> each.getParameterCount() < type.getRecordComponents().length)
        .filter(each -> !each.isAnnotationPresent(Deprecated.class))
        .toList();
  }

  private static List<String> breaches(Class<?> changed) {
    return Signatures.breaches(Signatures.of(Original.class), Signatures.of(changed));
  }
}
