package org.sojourn.core.internal.law.family;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.sojourn.core.internal.text.Numbers;

/** Writes a law in the syntax of model files, with numbers that parse back exactly. */
final class SpecificationText {
  private final StringJoiner text;

  SpecificationText(String law) {
    text = new StringJoiner(", ", law + "(", ")");
  }

  SpecificationText with(String name, double value) {
    return add(name, Numbers.exact(value));
  }

  SpecificationText with(String name, double[] values) {
    return add(name, list(values));
  }

  SpecificationText with(String name, double[][] rows) {
    return add(
        name,
        Arrays.stream(rows)
            .map(SpecificationText::list)
            .collect(Collectors.joining(", ", "[", "]")));
  }

  SpecificationText with(String name, List<String> laws) {
    return add(name, "[" + String.join(", ", laws) + "]");
  }

  private SpecificationText add(String name, String value) {
    text.add(name + "=" + value);
    return this;
  }

  private static String list(double[] values) {
    StringBuilder list = new StringBuilder("[");
    for (double value : values) {
      list.append(list.length() > 1 ? ", " : "").append(Numbers.exact(value));
    }
    return list.append(']').toString();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
