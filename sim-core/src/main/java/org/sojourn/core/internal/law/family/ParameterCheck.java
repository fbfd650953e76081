package org.sojourn.core.internal.law.family;

import java.util.Arrays;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;

/** Checks on the parameters of laws. Each is phrased so that NaN fails it. */
final class ParameterCheck {
  /** How far from 1 a sum of probabilities may be and still count as 1. */
  static final double ROUNDING = 1e-12;

  private ParameterCheck() {}

  static double positive(String law, String name, double value) {
    return that(value >= Double.MIN_NORMAL, law, name, value, "a positive, finite number");
  }

  static double nonNegative(String law, String name, double value) {
    // Adding zero turns −0 into 0.
    return that(value >= 0, law, name, value, "a finite number, 0 or more") + 0.0;
  }

  /** Checks a measure of spread, for which 0 has a spelling of its own. */
  static double spread(String law, String name, double value) {
    if (value == 0) {
      throw new InputException(
          law + ": " + name + " must be positive; for a constant time write deterministic(x)");
    }
    return positive(law, name, value);
  }

  static double that(boolean holds, String law, String name, double value, String requirement) {
    if (!(holds && Double.isFinite(value))) {
      throw new InputException(
          law + ": " + name + " must be " + requirement + ", not " + Numbers.exact(value));
    }
    return value;
  }

  /** Checks a quantity computed from parameters that are each valid. */
  static double representable(Object law, String quantity, double value) {
    if (!(value >= Double.MIN_NORMAL && Double.isFinite(value))) {
      throw new InputException(
          law + ": its " + quantity + " is outside the range of a double; use milder parameters");
    }
    return value;
  }

  /** Checks each of a list of probabilities, and returns their sum. */
  static double probabilities(String law, String name, double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += that(value >= 0 && value <= 1, law, "each of " + name, value, "from 0 to 1");
    }
    return sum;
  }

  /** Checks that {@code probs} has one probability for each entry of a list, and sums to 1. */
  static void choices(String law, double[] probabilities, String list, int entries) {
    if (probabilities.length != entries || entries == 0) {
      throw new InputException(
          "%s: probs has %s entries and %s has %s; give one of each for every choice"
              .formatted(law, probabilities.length, list, entries));
    }
    probabilities(law, "probs", probabilities);
    double total = Arrays.stream(probabilities).sum();
    that(Math.abs(total - 1) <= ROUNDING, law, "the sum of probs", total, "1");
  }

  /** Checks the argument of a quantile function. */
  static void level(double p) {
    that(p >= 0 && p <= 1, "quantile", "p", p, "from 0 to 1");
  }

  /** Checks the order of a moment. */
  static void order(int n) {
    that(n >= 0, "moment", "n", n, "0 or more");
  }
}
