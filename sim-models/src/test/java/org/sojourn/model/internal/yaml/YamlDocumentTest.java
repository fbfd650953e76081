package org.sojourn.model.internal.yaml;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.model.Refusals.assertRefused;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlDocumentTest {
  private static YamlNode parse(String text) {
    return YamlDocument.parse(text, "f", Path.of("")).root();
  }

  private static YamlNode valueOfA(String text) {
    return parse(text).fields("a", "b").required("a");
  }

  private static List<String> texts(YamlNode list) {
    return list.items().stream().map(YamlNode::text).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gamma(mean=1, cv=2)",
        "gamma(mean=max(1,2),cv=2)",
        "phase_type(initial=[1, 0], generator=[[-1, 1], [0, -2]])",
        "empirical(file=\"C:\\logs: a, #1).csv\", column='x')",
        "1 + f(x, 2) <= g(y, 3)"
      })
  void keepsAnUnquotedCallWhole(String call) {
    assertEquals(call, valueOfA("a: " + call).text());
    assertEquals(call, valueOfA("{a: " + call + ", b: 1} # it's (fine").text());
    assertEquals(List.of(call, "2", call), texts(parse("[" + call + ", 2, " + call + "]")));
  }

  @Test
  void joinsACallAcrossLinesButNeverAcrossValues() {
    assertEquals(List.of("f(1, 2)", "3"), texts(parse("[f(1,\n  2), 3]")));
    assertEquals(List.of("x(", "y)"), texts(parse("[\"x(\", 'y)']")));
    assertEquals(List.of("it's (", ")"), texts(parse("['it''s (', ')']")));
    assertEquals("sad (", valueOfA("a: sad (\nb: glad )").text());
    assertEquals("in (0, 1]", valueOfA("a: in (0, 1]\nb: [1, 2]").text());
  }

  @ParameterizedTest
  @CsvSource({".5,0.5", "1_000,1000", "1E-3,0.001", "+2.,2", "010,10", "-.inf,-Infinity"})
  void readsNumbersAsWritten(String text, double value) {
    assertEquals(value, valueOfA("a: " + text).number());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\n\t\"a\": [\n\t\t\"x/y\",\t2\n  \t]\n}",
        "{\"a\":[\"x\\/y\",2]}",
        "a:\n\t- x/y\n\t- 2\t# tabs alone\n",
        "A :\u00A0[x/y, 2]",
        "---\n' a ': [x/y, 2]\n...\n",
        "a: [x/y, 2]\n---\n",
        "```yaml\na: [x/y, 2]\n```\n",
        "// saved today\n{\n\t// a: 1\n\t\"a\":\n  [\"x/y\", 2]}",
        "b: &list [x/y, 2]\na: *list",
        "<<: {a: [x/y, 2], b: 1}\nb: 2"
      })
  void readsOtherSpellingsAlike(String text) {
    assertEquals(List.of("x/y", "2"), texts(valueOfA(text)));
  }

  @Test
  void findsACharacterOfAValueInTheFile() {
    assertEquals("f:1:8", valueOfA("a: 1 + x").scalar().placeOf(4).toString());
    assertEquals("f:1:9", valueOfA("a: \"1 + x\"").scalar().placeOf(4).toString());
    assertEquals("f:3:3", valueOfA("a: >\n  1 >\n  x\n").scalar().placeOf(4).toString());
    assertEquals("f:1:7", valueOfA("a: 1 +").scalar().placeOf(3).toString());
    assertEquals("😀", valueOfA("b: 😀\na: 😀").scalar().source());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a: 1\\nb: 2\\na: 3    | f:3:1 | already given on line 1
          a: 1\\nA: 2           | f:2:1 | already given on line 1
          aa: 1                 | f:1:1 | did you mean 'a'?
          {a:1}                 | f:1:2 | space after the colon
          b: 1                  | f:1:1 | 'a' is missing
          b: 1\\na:             | f:2:1 | has no value
          a: [1]                | f:1:4 | found a list
          a: 0x10               | f:1:4 | expected a number
          a: [1, 2\\nb: 3       | f:2:2 | from line 1
          a: 1\\n---\\na: 2     | f:3:1 | second document
          a: &x [*x]            | f:1:8 | alias *x
          [1]: 2                | f:1:1 | a key must be a name
          a:\\n  - 1\\n\\t- 2   | f:3:1 | tabs and spaces
          a: 1\\nb: \\7         | f:2:4 | control character
          `# nothing`           | f:    | empty
          """)
  void refusesWithThePlace(String text, String place, String cause) {
    assertRefused(() -> valueOfA(text.translateEscapes()).number(), place, cause);
  }

  @Test
  void namesTheLimitOfALargeFile() {
    StringBuilder parameters = new StringBuilder("parameters:\n");
    for (int i = 0; i <= 100_000; i++) {
      parameters.append(" p").append(i).append(": 1\n");
    }
    assertRefused(
        () -> parse(parameters.toString()),
        "f:100002:2: 'parameters' is over the limit of 100,000");
    assertRefused(
        () -> parse("- 1\n".repeat(1_000_000)),
        "f:1000000:3: the file is over the limit of 1,000,000");
  }

  @Test
  void limitsNestingAndAliases() {
    assertRefused(() -> parse("[".repeat(100_000)), "nested more than 50");
    StringBuilder doubling = new StringBuilder("k0: &k0 x\n");
    for (int i = 1; i < 64; i++) {
      doubling.append("k" + i + ": &k" + i + " [*k" + (i - 1) + ", *k" + (i - 1) + "]\n");
    }
    assertRefused(() -> parse(doubling.toString()), "aliases", "1,000,000 keys and values");
    String repeated = "[&x " + "x".repeat(100_000) + ", *x".repeat(200) + "]";
    assertRefused(() -> parse(repeated), "16 MB");
  }
}
