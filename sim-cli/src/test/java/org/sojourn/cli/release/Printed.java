package org.sojourn.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sojourn.cli.Main;

/**
 * The parts of the command's output that scripts rely on. It needs nothing that a release's jar
 * lacks, so the same code records a release and examines the present build.
 */
final class Printed {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  +\\S");
  private static final Pattern OPTION = Pattern.compile("(?m)^  (?:(-\\w),|   ) (--[\\w-]+=?)");
  private static final Pattern SEEDED =
      Pattern.compile("/cases/\\d+/(customers|cycles|results/\\d+/(estimate|low|high))");

  private Printed() {}

  /** Returns each command, and each option after its command; "=" ends one that takes a value. */
  static SortedSet<String> options() {
    SortedSet<String> options = new TreeSet<>();
    String overview = output(List.of("--help"));
    addOptions("sojourn", overview, options);
    for (Matcher command = COMMAND.matcher(overview); command.find(); ) {
      String name = command.group(1);
      addOptions("sojourn " + name, output(List.of(name, "--help")), options);
    }
    return options;
  }

  private static void addOptions(String command, String help, SortedSet<String> options) {
    options.add(command);
    for (Matcher option = OPTION.matcher(help); option.find(); ) {
      options.add(command + " " + option.group(2));
      if (option.group(1) != null) {
        options.add(command + " " + option.group(1));
      }
    }
  }

  /** Returns the path of every key, with "*" for a place in an array. */
  static SortedSet<String> keys(List<String> command) throws IOException {
    SortedSet<String> keys = new TreeSet<>();
    members(command).keySet().forEach(path -> keys.add(path.replaceAll("/\\d+(?=/)", "/*")));
    return keys;
  }

  /** Returns the numbers that the seed fixes, by their JSON pointers. */
  static Map<String, String> digits(List<String> command) throws IOException {
    Map<String, String> digits = members(command);
    digits.keySet().removeIf(path -> !SEEDED.matcher(path).matches());
    return digits;
  }

  private static Map<String, String> members(List<String> command) throws IOException {
    List<String> words = new ArrayList<>(command);
    words.addAll(List.of("--format", "json"));
    Map<String, String> members = new LinkedHashMap<>();
    try (JsonParser json = new JsonFactory().createParser(output(words))) {
      while (json.nextToken() != null) {
        if (json.currentToken() == JsonToken.FIELD_NAME) {
          String path = json.getParsingContext().pathAsPointer().toString();
          json.nextToken();
          members.put(path, json.getText());
        }
      }
    }
    return members;
  }

  /** Returns standard output, or throws {@link IllegalStateException} if there is none. */
  static String output(List<String> command) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Main.run(out, err, command.toArray(String[]::new));
    if (out.size() == 0) {
      throw new IllegalStateException(command + " exited " + code + ": " + err.toString(UTF_8));
    }
    return out.toString(UTF_8);
  }
}
