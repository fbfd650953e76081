package org.sojourn.cli.internal.format;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.SafeText;

/**
 * JSON flattened to one rectangle. The columns are the parameters, the row's own keys, and then the
 * keys of the objects that hold it. Nested objects give dotted names.
 */
final class Csv {
  private static final String PARAMETERS = "parameters.";

  private final List<Map<String, String>> rows = new ArrayList<>();

  private Csv() {}

  static String render(Json data, List<String> path) {
    Csv csv = new Csv();
    csv.descend(data, path, "", List.of());
    return csv.text();
  }

  /** A named value, with the list that its object belongs to. */
  private record Field(String owner, String name, String value) {}

  private void descend(Json object, List<String> path, String owner, List<Field> outer) {
    List<Field> fields = new ArrayList<>();
    if (!owner.isEmpty() || path.isEmpty()) {
      flatten(object, owner, "", fields);
    }
    fields.addAll(outer);
    if (path.isEmpty()) {
      Map<String, String> row = new LinkedHashMap<>();
      for (Field field : fields) {
        String name = field.name();
        row.put(row.containsKey(name) ? field.owner() + "." + name : name, field.value());
      }
      rows.add(row);
    } else if (object.members().get(path.get(0)) instanceof List<?> elements) {
      for (Object element : elements) {
        descend((Json) element, path.subList(1, path.size()), path.get(0), fields);
      }
    }
  }

  private static void flatten(Json object, String owner, String prefix, List<Field> fields) {
    for (String key : object.members().keySet()) {
      Object value = object.members().get(key);
      if (value instanceof Json inner) {
        flatten(inner, owner, prefix + key + ".", fields);
      } else if (!(value instanceof List<?> list)) {
        fields.add(new Field(owner, prefix + key, cell(value)));
      } else if (list.stream().noneMatch(Json.class::isInstance)) {
        String joined = list.stream().map(Csv::cell).collect(Collectors.joining("; "));
        fields.add(new Field(owner, prefix + key, literal(joined)));
      }
    }
  }

  private String text() {
    Set<String> names = new LinkedHashSet<>();
    rows.forEach(row -> names.addAll(row.keySet()));
    List<String> columns = new ArrayList<>();
    names.stream().filter(name -> name.startsWith(PARAMETERS)).forEach(columns::add);
    names.stream().filter(name -> !name.startsWith(PARAMETERS)).forEach(columns::add);
    StringWriter text = new StringWriter();
    try (CsvWriter writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      writer.writeRecord(columns.stream().map(name -> header(name, names)).toList());
      for (Map<String, String> row : rows) {
        writer.writeRecord(columns.stream().map(name -> row.getOrDefault(name, "")).toList());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static String header(String name, Set<String> taken) {
    String bare = name.startsWith(PARAMETERS) ? name.substring(PARAMETERS.length()) : name;
    return literal(taken.contains(bare) ? name : bare);
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Number number) {
      return Json.digits(number);
    }
    return value == null ? "" : literal(value.toString());
  }

  /** A spreadsheet runs text that begins like a formula, unless an apostrophe comes first. */
  private static String literal(String text) {
    String line = SafeText.line(text);
    String start = line.stripLeading();
    return !start.isEmpty() && "=+-@＝＋－＠".indexOf(start.charAt(0)) >= 0 ? "'" + line : line;
  }
}
