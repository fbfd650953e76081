package org.sojourn.model.internal.yaml;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writes random documents, and expects to read back the values that went into them. */
class YamlSpellingTest {
  private static final int DOCUMENTS = Integer.getInteger("documents", 1500);
  private static final List<String> CALLS =
      List.of(
          "gamma(mean=1, cv=2)",
          "f(x,g(1, 2)) <= h(3, -4)",
          "phase_type(initial=[1, 0], generator=[[-1, 1], [0, -2]])",
          "cdf(\"web-1\".wait, 2)",
          "empirical(file=\"it's.csv\", where=[\"a=1\", 'b=2'])",
          "empirical(file=\"C:\\logs: {a}, #1).csv\", column='x')");
  private static final List<String> PLAIN_WORDS =
      List.of("- 'til", "- \"so", "it's", ", 'a", "sad (", "glad )", "[0, 1)", "a#b", "😀", "{x");
  private static final List<String> ANY_WORDS =
      List.of("'", "\"", "(", ")", "f(a=", ", ", ": ", " #", "[", "]", "{", "}", "//", "\\", "😀");

  private final Random random = new Random(1);

  @Test
  void aQuoteWithinPlainTextOpensNothing() {
    assertEquals(
        Map.of("name", "Desk - 'til five", "a", Map.of("service", "gamma(mean=1, cv=2)")),
        read("name: Desk - 'til five\na: {service: gamma(mean=1, cv=2)}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a: |-\n  x\n  // y\n", "a: \"x\\n\\\n  // y\"", "a: 'x\n\n \t// y'"})
  void slashesWithinAValueAreNoComment(String text) {
    assertEquals(Map.of("a", "x\n// y"), read(text));
  }

  @Test
  void aTabWithinAValueOrBracketsIsNoIndent() {
    assertEquals(
        Map.of("a", Map.of("b", "x\n y", "c", List.of("1", "2"))),
        read("a:\n  b: |-\n    x\n    \ty\n  c: [1,\n   \t2]"));
  }

  @Test
  void aColonOnALaterLineMovesNoValue() {
    YamlNode root = YamlDocument.parse("{\"a\"\n  : 1}", "f", Path.of("")).root();
    assertEquals("f:2:5", root.entries().get(0).value().place().toString());
  }

  @Test
  void readsRandomYamlAsItWasWritten() {
    for (int n = 0; n < DOCUMENTS; n++) {
      StringBuilder text = new StringBuilder();
      Map<String, Object> written = new LinkedHashMap<>();
      for (int key = random.nextInt(8); key >= 0; key--) {
        Written value = blockValue();
        text.append("k" + key + ": " + value.text() + "\n");
        text.append(random.nextInt(3) == 0 ? "#" + words(ANY_WORDS, "") + "\n" : "");
        written.put("k" + key, value.meaning());
      }
      assertEquals(written, read(text.toString()), text::toString);
    }
  }

  @Test
  void readsRandomJsonWithAnyWhiteSpace() {
    for (int n = 0; n < DOCUMENTS; n++) {
      Written json = collection(3, true);
      assertEquals(json.meaning(), read(space(true) + json.text() + space(true)), json::text);
    }
  }

  private record Written(String text, Object meaning) {}

  private Written blockValue() {
    String plain = "x " + words(PLAIN_WORDS, " ");
    String any = "x" + words(ANY_WORDS, "") + "x";
    return switch (random.nextInt(8)) {
      case 0 -> new Written(plain, plain);
      case 1 -> new Written("x\n  " + plain.substring(2), plain);
      case 2 -> new Written("|-\n  " + any + "\n  '" + any + "\n  //", any + "\n'" + any + "\n//");
      case 3 -> new Written(">- # '(\n  \"" + any + "\n  y", "\"" + any + " y");
      case 4 -> {
        Written item = collection(1, false);
        yield new Written("\n- " + plain + "\n- " + item.text(), List.of(plain, item.meaning()));
      }
      case 5 -> scalar(false);
      default -> collection(2, false);
    };
  }

  private Written collection(int depth, boolean json) {
    boolean isMap = random.nextBoolean();
    StringJoiner text = new StringJoiner(",", isMap ? "{" : "[", isMap ? "}" : "]");
    Map<String, Object> items = new LinkedHashMap<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      Written item =
          depth > 0 && random.nextInt(3) == 0 ? collection(depth - 1, json) : scalar(json);
      String key = json ? "\"k" + i + "\"" + space(true) + ":" : "k" + i + space(false) + ": ";
      text.add(space(json) + (isMap ? key : "") + space(json) + item.text() + space(json));
      items.put("k" + i, item.meaning());
    }
    return new Written(text.toString(), isMap ? items : new ArrayList<>(items.values()));
  }

  private Written scalar(boolean json) {
    String any = "x" + words(ANY_WORDS, "");
    String call = pick(CALLS);
    return switch (random.nextInt(json ? 2 : 5)) {
      case 0 -> new Written("-1.5", "-1.5");
      case 1 -> new Written('"' + any.replace("\\", "\\\\").replace("\"", "\\\"") + '"', any);
      case 2 -> new Written("'" + any.replace("'", "''") + "'", any);
      default -> new Written(call, call);
    };
  }

  private String space(boolean json) {
    return pick(
        json
            ? List.of("", "", " ", "\t", "\n", "\r\n", "\n\t ", "\n\n  ")
            : List.of("", "", "", " ", "\n   ", " #" + words(ANY_WORDS, "") + "\n   "));
  }

  private String words(List<String> from, String separator) {
    StringJoiner text = new StringJoiner(separator);
    for (int i = random.nextInt(4); i >= 0; i--) {
      text.add(pick(from));
    }
    return text.toString();
  }

  private String pick(List<String> from) {
    return from.get(random.nextInt(from.size()));
  }

  /** Returns the values of a text, or its refusal, so that a failed test shows the text too. */
  private static Object read(String text) {
    try {
      return meaning(YamlDocument.parse(text, "f", Path.of("")).root());
    } catch (IllegalArgumentException refusal) {
      return refusal;
    }
  }

  private static Object meaning(YamlNode node) {
    if (node instanceof YamlNode.Scalar scalar) {
      return scalar.value();
    }
    if (node instanceof YamlNode.Sequence) {
      return node.items().stream().map(YamlSpellingTest::meaning).toList();
    }
    Map<String, Object> map = new LinkedHashMap<>();
    node.entries().forEach(entry -> map.put(entry.name(), meaning(entry.value())));
    return map;
  }
}
