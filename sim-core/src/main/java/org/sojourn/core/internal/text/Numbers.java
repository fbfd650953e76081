package org.sojourn.core.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages and canonical text show them, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Returns text that parses back to exactly this value: {@code 2}, {@code 0.99}, {@code 1e-9}. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return nonFinite(value);
    }
    // Double.toString differs between JDK releases, and canonical text must not.
    BigDecimal full = new BigDecimal(value);
    BigDecimal fifteen = full.round(new MathContext(15));
    if (fifteen.doubleValue() == value) {
      return plain(fifteen);
    }
    BigDecimal sixteen = full.round(new MathContext(16));
    return plain(sixteen.doubleValue() == value ? sixteen : full.round(new MathContext(17)));
  }

  /** Returns the value to at most this many significant digits. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? plain(new BigDecimal(value).round(new MathContext(digits)))
        : nonFinite(value);
  }

  private static String plain(BigDecimal number) {
    BigDecimal stripped = number.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    if (exponent >= -4 && exponent < 9) {
      return stripped.toPlainString();
    }
    return stripped.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  private static String nonFinite(double value) {
    if (Double.isNaN(value)) {
      return "NaN";
    }
    return value > 0 ? "inf" : "-inf";
  }
}
