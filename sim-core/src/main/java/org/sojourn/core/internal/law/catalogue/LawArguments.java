package org.sojourn.core.internal.law.catalogue;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.table.AbandonedMark;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.Numbers;

/** The arguments of one law by name, checked for their type as they are taken. */
record LawArguments(String law, Map<String, Object> values, Path baseDirectory) {
  boolean has(String name) {
    return values.containsKey(name);
  }

  double number(String name) {
    return numberIn(value(name), name, "a number");
  }

  double[] list(String name) {
    return numbersIn(value(name), name, "a list of numbers, such as [0.9, 0.1]");
  }

  double[][] matrix(String name) {
    String kind = "a list of rows, such as [[-2, 2], [0, -3]]";
    return entriesIn(value(name), name, kind).stream()
        .map(row -> numbersIn(row, name, kind))
        .toArray(double[][]::new);
  }

  List<Law> laws(String name) {
    String kind = "a list of distributions, such as [deterministic(0), exponential(mean=1)]";
    List<?> entries = entriesIn(value(name), name, kind);
    if (!entries.stream().allMatch(Law.class::isInstance)) {
      throw mistyped(name, kind);
    }
    return entries.stream().map(Law.class::cast).toList();
  }

  String text(String name) {
    return textIn(value(name), name);
  }

  /** Returns the data file that these arguments name, with its settings. */
  DataFile file() {
    String name = text("file");
    DataFile file;
    try {
      file = DataFile.of(resolve(name));
    } catch (InvalidPathException e) {
      throw new InputException(law + ": " + Names.quoted(name) + " cannot be a file name here", e);
    }
    for (FileSetting setting : FileSetting.values()) {
      Object given = values.getOrDefault(setting.key(), List.of());
      for (Object entry : given instanceof List<?> list ? list : List.of(given)) {
        file = setting.apply(file, textIn(entry, setting.key()));
      }
    }
    Object marks = values.getOrDefault("abandoned", List.of());
    for (Object mark : marks instanceof List<?> list ? list : List.of(marks)) {
      file = AbandonedMark.parse(textIn(mark, "abandoned")).leaveOut(file);
    }
    return file;
  }

  /** A model written on Windows has backslashes in its paths, and should run anywhere. */
  private Path resolve(String name) {
    Path path = baseDirectory.resolve(name);
    return Files.exists(path) ? path : baseDirectory.resolve(name.replace('\\', '/'));
  }

  private String textIn(Object value, String name) {
    String text = value instanceof Double position ? Numbers.exact(position) : value.toString();
    if (text.isBlank() || value instanceof List<?>) {
      throw mistyped(name, "text in quotes, and not blank");
    }
    return text;
  }

  private Object value(String name) {
    return Objects.requireNonNull(values.get(name));
  }

  private double numberIn(Object value, String name, String kind) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw mistyped(name, kind);
  }

  private double[] numbersIn(Object value, String name, String kind) {
    return entriesIn(value, name, kind).stream()
        .mapToDouble(entry -> numberIn(entry, name, kind))
        .toArray();
  }

  private List<?> entriesIn(Object value, String name, String kind) {
    if (value instanceof List<?> list) {
      return list;
    }
    throw mistyped(name, kind);
  }

  private InputException mistyped(String name, String kind) {
    return new InputException(law + ": " + name + " must be " + kind);
  }
}
