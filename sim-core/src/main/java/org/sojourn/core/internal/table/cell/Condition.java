package org.sojourn.core.internal.table.cell;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/** A test that picks rows, such as {@code outcome!=HANG}. */
public record Condition(String column, Operator operator, String value) {
  /** How a cell must stand to the value. */
  public enum Operator {
    EQUAL("="),
    UNEQUAL("!="),
    LESS("<"),
    AT_MOST("<="),
    GREATER(">"),
    AT_LEAST(">=");

    private final String sign;

    Operator(String sign) {
      this.sign = sign;
    }

    /** Whether the test is of order, rather than of the text being the same. */
    public boolean orders() {
      return this != EQUAL && this != UNEQUAL;
    }

    /**
     * Whether a cell passes that is less than the value if {@code order} is negative, and so on.
     */
    public boolean accepts(int order) {
      return switch (this) {
        case EQUAL -> order == 0;
        case UNEQUAL -> order != 0;
        case LESS -> order < 0;
        case AT_MOST -> order <= 0;
        case GREATER -> order > 0;
        case AT_LEAST -> order >= 0;
      };
    }
  }

  /**
   * The first equals sign is part of the operator, so a column named {@code wait>5} can be tested.
   */
  private static final Pattern WRITTEN = Pattern.compile("(?s)([^=]*?)([!<>]?=|[<>](?!.*=))(.*)");

  public static Condition parse(String text) {
    Matcher parts = WRITTEN.matcher(text);
    if (parts.matches() && !parts.group(1).isBlank()) {
      String value = parts.group(3);
      for (Operator operator : Operator.values()) {
        if (operator.sign.equals(parts.group(2))
            && !(operator.orders() && (value.isBlank() || "<>".indexOf(value.charAt(0)) >= 0))) {
          return new Condition(parts.group(1), operator, value);
        }
      }
    }
    throw new InputException(
        Names.quoted(text)
            + " does not pick rows; write COLUMN=VALUE, as in kind=repair, or compare with !=, <, <=, > or >=");
  }

  /** Returns all the conditions on a file. */
  public static List<Condition> on(DataFile file) {
    return Stream.concat(
            file.conditions().entrySet().stream()
                .map(equal -> new Condition(equal.getKey(), Operator.EQUAL, equal.getValue())),
            file.comparisons().stream().map(Condition::parse))
        .toList();
  }

  @Override
  public String toString() {
    return column + operator.sign + value;
  }
}
