package org.sojourn.cli.internal.option;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.sojourn.Sweep;
import org.sojourn.core.InputException;

/** One {@code --vary}: a name and the values that it takes. */
record SweepAxis(String name, List<Double> values) {
  /** A sweep takes no more, so a longer axis is refused before it can fill the memory. */
  private static final int MAX_CASES = 10_000;

  /** Reads {@code NAME=FROM:TO:STEP} or {@code NAME=1,2,5}. */
  static SweepAxis parse(String text) {
    String[] sides = text.split("=", 2);
    if (sides.length < 2 || sides[0].isBlank()) {
      throw new InputException(
          "'" + text + "' needs a name and values, as in load=0.1:0.9:0.1 or servers=1,2,5");
    }
    List<Double> values = new ArrayList<>();
    for (String part : sides[1].split(",", -1)) {
      values.addAll(part.contains(":") ? range(part) : List.of(value(part)));
      refuseTooMany(values.size());
    }
    return new SweepAxis(sides[0].strip(), values);
  }

  /** Returns the sweep with this axis too. */
  Sweep extend(Sweep sweep) {
    return sweep.with(name, values.stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static double value(String text) {
    return text.strip().matches("(?i)inf|∞")
        ? Double.POSITIVE_INFINITY
        : Converters.decimal(text).doubleValue();
  }

  /** Steps in decimal, so that 0.1:0.9:0.1 holds 0.3 and ends at 0.9. */
  private static List<Double> range(String text) {
    String[] parts = text.split(":", -1);
    if (parts.length != 3) {
      throw new InputException("'" + text + "' must be FROM:TO:STEP, as in 0.1:0.9:0.1");
    }
    BigDecimal from = Converters.decimal(parts[0]);
    BigDecimal span = Converters.decimal(parts[1]).subtract(from);
    BigDecimal step = Converters.decimal(parts[2]);
    if (step.signum() == 0 || span.signum() == -step.signum()) {
      throw new InputException(
          "'" + text + "' never reaches its end; write FROM:TO:STEP, as in 0.1:0.9:0.1");
    }
    double count = span.divide(step, 0, RoundingMode.FLOOR).doubleValue() + 1;
    refuseTooMany(count);
    List<Double> values = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      values.add(from.add(step.multiply(BigDecimal.valueOf(i))).doubleValue());
    }
    return values;
  }

  private static void refuseTooMany(double cases) {
    if (cases > MAX_CASES) {
      throw new InputException("a sweep has at most " + MAX_CASES + " cases; take longer steps");
    }
  }
}
