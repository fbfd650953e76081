package org.sojourn.model.internal.yaml;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/**
 * A value in a YAML or JSON file. Each accessor refuses a value of another kind, with its place.
 */
public sealed interface YamlNode {
  /** Returns where the value starts. */
  Place place();

  /** Returns a fault placed at this value. */
  default InputException fault(String message) {
    return new InputException(place() + ": " + message);
  }

  /** Runs a step that reads this value, and places any fault that it finds here. */
  default <T> T placing(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.at(place().toString());
    }
  }

  /** Returns this as a single value that is not blank. */
  default Scalar scalar() {
    if (this instanceof Scalar scalar && !scalar.isBlank()) {
      return scalar;
    }
    throw unexpected("a single value");
  }

  /** Returns the text of a single value, without spaces around it. */
  default String text() {
    return scalar().value().strip();
  }

  /** Returns a literal number, such as {@code .5}, {@code 1_000}, {@code 1e-9} or {@code inf}. */
  default double number() {
    if (!(this instanceof Scalar scalar && scalar.isNumber())) {
      throw unexpected("a number such as 0.5");
    }
    String digits = text().replace("_", "");
    if (digits.toLowerCase(Locale.ROOT).endsWith("inf")) {
      return digits.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Double.parseDouble(digits);
  }

  /** Returns the items of a list. Any other value is a list of one. */
  default List<YamlNode> items() {
    return List.of(this);
  }

  /** Returns the entries of a map whose keys the user chooses, in the file's order. */
  default List<Entry> entries() {
    throw unexpected("keys with values, as in 'key: value'");
  }

  /** Reads a map with fixed keys, given in lower case, and refuses any other key. */
  default YamlFields fields(String... keys) {
    return new YamlFields(this, List.of(keys));
  }

  private InputException unexpected(String wanted) {
    String found = this instanceof Sequence ? "a list" : "a map of keys";
    if (this instanceof Scalar scalar) {
      found = scalar.isBlank() ? "nothing" : Names.quoted(scalar.value());
    }
    return fault("expected " + wanted + ", but found " + found);
  }

  /**
   * Text. YAML's own typing is never applied, so {@code 1.250} keeps its digits.
   *
   * @param value the text after unquoting and folding
   * @param source the text as it stands in the file
   */
  record Scalar(String value, String source, Place place) implements YamlNode {
    private static final Pattern NUMBER =
        Pattern.compile(
            "[-+]?(\\.?inf|(\\d[\\d_]*+(\\.[\\d_]*+)?|\\.\\d[\\d_]*+)(e[-+]?\\d++)?)",
            Pattern.CASE_INSENSITIVE);

    /** Whether there is no text, or YAML's word for none. */
    public boolean isBlank() {
      return value.isBlank() || isNull();
    }

    /** Whether this is an unquoted {@code null} or {@code ~}. */
    public boolean isNull() {
      return source.equalsIgnoreCase("null") || source.equals("~");
    }

    /** Whether {@link #number()} can read this. */
    public boolean isNumber() {
      return NUMBER.matcher(value.strip()).matches();
    }

    /** Returns where the character at this offset of {@link #text()} stands in the file. */
    public Place placeOf(int offset) {
      // Unquoting and folding only drop characters and change white space, so matching the visible
      // characters in order finds each one's source.
      String text = value.strip();
      Place at = place;
      int from = 0;
      int searchFrom = source.length() > value.length() && !source.startsWith(text) ? opening() : 0;
      for (int i = 0; i <= offset; i++) {
        if (i < text.length() && Character.isWhitespace(text.charAt(i))) {
          continue;
        }
        int found = i < text.length() ? source.indexOf(text.charAt(i), searchFrom) : searchFrom;
        for (; from < Math.min(found, source.length()); from++) {
          at = at.after(source.charAt(from));
        }
        searchFrom = from + 1;
      }
      return at;
    }

    /** Returns the length of the opening quote or block header. */
    private int opening() {
      return switch (source.charAt(0)) {
        case '"', '\'' -> 1;
        case '|', '>' -> source.indexOf('\n') + 1;
        default -> 0;
      };
    }
  }

  /** A list. */
  record Sequence(List<YamlNode> items, Place place) implements YamlNode {}

  /** A map, in which no key is repeated. */
  record Mapping(List<Entry> entries, Place place) implements YamlNode {}

  /** One key of a map, with its value. */
  record Entry(Scalar key, YamlNode value) {
    /** Returns the key's text, without spaces around it. */
    public String name() {
      return key.value().strip();
    }
  }
}
