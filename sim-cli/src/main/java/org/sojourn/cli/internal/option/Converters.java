package org.sojourn.cli.internal.option;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.sojourn.cli.internal.report.ReportFile;
import org.sojourn.core.InputException;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;

/** Reads the numbers of every option: {@code 1e8} and {@code 1_000} are whole, and NaN is none. */
public final class Converters {
  private static final int LARGEST_EXPONENT = 400;

  private Converters() {}

  /** Makes every option of type long, int or double read its value this way. */
  public static void register(CommandLine parser) {
    ITypeConverter<Long> longs = text -> whole(text, Long.MAX_VALUE);
    ITypeConverter<Integer> integers = text -> (int) whole(text, Integer.MAX_VALUE);
    ITypeConverter<Double> doubles = text -> decimal(text).doubleValue();
    parser.registerConverter(long.class, longs).registerConverter(Long.class, longs);
    parser.registerConverter(int.class, integers).registerConverter(Integer.class, integers);
    parser.registerConverter(double.class, doubles).registerConverter(Double.class, doubles);
    parser.registerConverter(Path.class, Converters::path);
    parser.registerConverter(ReportFile.class, text -> new ReportFile(path(text)));
  }

  /** Reads a share, typed as {@code 1%} or as {@code 0.01}. */
  public static final class Share implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      String number = text.strip();
      return number.endsWith("%")
          ? decimal(number.substring(0, number.length() - 1)).movePointLeft(2).doubleValue()
          : decimal(number).doubleValue();
    }
  }

  static BigDecimal decimal(String text) {
    BigDecimal number;
    try {
      number = new BigDecimal(text.strip().replace("_", ""));
    } catch (NumberFormatException e) {
      throw new InputException("'" + text + "' is not a number; write it as in 2, 0.5 or 1e8", e);
    }
    if (Math.abs((long) number.scale()) > LARGEST_EXPONENT
        || Double.isInfinite(number.doubleValue())) {
      throw new InputException("'" + text + "' is beyond a double; keep within 1e-308 to 1e308");
    }
    return number;
  }

  private static long whole(String text, long largest) {
    BigDecimal number = decimal(text);
    if (number.stripTrailingZeros().scale() > 0) {
      throw new InputException("'" + text + "' is not a whole number; write it as in 500 or 1e8");
    }
    if (number.abs().compareTo(BigDecimal.valueOf(largest)) > 0) {
      throw new InputException("'" + text + "' is too large; the most is " + largest);
    }
    return number.longValue();
  }

  private static Path path(String text) {
    if (text.isBlank()) {
      throw new InputException("the file name is blank; give one");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw unusable(e);
    }
  }

  /** Explains a name that the platform refuses, which in the C locale is any beyond ASCII. */
  public static InputException unusable(InvalidPathException e) {
    return new InputException(
        "'"
            + e.getInput()
            + "' cannot be a file name here; for letters beyond ASCII, set LC_ALL=C.UTF-8");
  }
}
