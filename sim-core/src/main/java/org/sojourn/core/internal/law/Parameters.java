package org.sojourn.core.internal.law;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sojourn.core.InputException;

/** The arguments of one law by name, checked for their type as they are taken. */
record Parameters(String law, Map<String, Object> values, Path baseDirectory) {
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
