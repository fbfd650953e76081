package org.sojourn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command run in this process, and what it left behind. */
public record Invocation(int code, String out, String err) {
  /** The repository's root; tests run in the module's folder. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final Pattern PIECE = Pattern.compile("'([^']*)'|\"([^\"]*)\"|([^\\s'\"]+)");

  /** Runs a line, split as a shell would split it, followed by further arguments such as paths. */
  public static Invocation sojourn(String line, Object... more) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Main.run(out, err, words(line, more).toArray(String[]::new));
    return new Invocation(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  public static List<String> words(String line, Object... more) {
    List<String> words = new ArrayList<>();
    int end = -1;
    for (Matcher piece = PIECE.matcher(line); piece.find(); end = piece.end()) {
      String text = piece.group(piece.group(1) != null ? 1 : piece.group(2) != null ? 2 : 3);
      words.add(piece.start() == end ? words.remove(words.size() - 1) + text : text);
    }
    for (Object argument : more) {
      words.add(argument.toString());
    }
    return words;
  }

  /** Asserts the exit code. */
  public Invocation exits(int expected) {
    assertEquals(expected, code, () -> out + err);
    return this;
  }

  /** Asserts exit code 2, no results, and one message that holds each of the fragments. */
  public void isRefused(String... fragments) {
    exits(2);
    assertEquals("", out);
    assertEquals(1, err.lines().count(), err);
    assertFalse(err.contains("Exception"), err);
    for (String fragment : fragments) {
      assertTrue(err.contains(fragment), () -> "no '" + fragment + "' in: " + err);
    }
  }

  /** Returns standard output as JSON. */
  public JsonNode json() {
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new AssertionError("not JSON: " + out, e);
    }
  }
}
