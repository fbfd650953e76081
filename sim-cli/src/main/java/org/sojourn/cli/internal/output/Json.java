package org.sojourn.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.text.Numbers;

/** A JSON object whose keys keep their order. */
public final class Json {
  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

  private Json() {}

  public static Json object() {
    return new Json();
  }

  /**
   * Sets a key. The value may be a number, a boolean, an object, a map, a collection, an array of
   * doubles or any kind of optional; anything else stands as its {@code toString()}. NaN and an
   * empty optional become null, and infinity becomes {@code "inf"}.
   */
  public Json put(String key, @Nullable Object value) {
    members.put(key, normalised(value));
    return this;
  }

  /** Returns the object on one line. */
  public String compact() {
    return text(false);
  }

  public String indented() {
    return text(true);
  }

  public Map<String, @Nullable Object> members() {
    return members;
  }

  private static @Nullable Object normalised(@Nullable Object value) {
    if (value instanceof Double x && !Double.isFinite(x)) {
      return x.isNaN() ? null : Numbers.exact(x);
    }
    if (value == null
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Json) {
      return value;
    }
    if (value instanceof Map<?, ?> map) {
      Json object = object();
      map.forEach((key, member) -> object.put(String.valueOf(key), member));
      return object;
    }
    if (value instanceof Collection<?> elements) {
      List<@Nullable Object> list = new ArrayList<>();
      elements.forEach(element -> list.add(normalised(element)));
      return list;
    }
    if (value instanceof double[] array) {
      return normalised(Arrays.stream(array).boxed().toList());
    }
    if (value instanceof Optional<?> optional) {
      return optional.isPresent() ? normalised(optional.get()) : null;
    }
    if (value instanceof OptionalDouble optional) {
      return normalised(optional.orElse(Double.NaN));
    }
    if (value instanceof OptionalLong optional) {
      return optional.isPresent() ? optional.getAsLong() : null;
    }
    if (value instanceof OptionalInt optional) {
      return optional.isPresent() ? optional.getAsInt() : null;
    }
    return value.toString();
  }

  /** Returns a number in full, with the same digits on every JDK. */
  public static String digits(Number number) {
    return number instanceof Double x ? Numbers.exact(x) : number.toString();
  }

  private String text(boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      // ASCII survives every pipe, and carries no control sequence to a terminal.
      json.setHighestNonEscapedChar('~');
      if (indented) {
        DefaultIndenter lines = new DefaultIndenter("  ", "\n");
        Separators separators =
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        json.setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(lines)
                .withArrayIndenter(lines));
      }
      write(this, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Json object) {
      json.writeStartObject();
      for (String key : object.members.keySet()) {
        json.writeFieldName(key);
        write(object.members.get(key), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof Number number) {
      json.writeNumber(digits(number));
    } else {
      json.writeObject(value);
    }
  }
}
