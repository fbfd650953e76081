package org.sojourn.cli.internal.option;

import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import picocli.CommandLine.Option;

/** {@code --precision}, {@code --customers} and {@code --confidence}. */
public final class PrecisionOptions {
  @Option(
      names = "--precision",
      paramLabel = "P",
      converter = Converters.Share.class,
      description = "The half-width of each interval, relative to its estimate (default 1%%).")
  @Nullable Double halfWidth;

  @Option(
      names = "--customers",
      paramLabel = "N",
      description = "A run length, such as 1e8, instead of a precision.")
  @Nullable Long customers;

  @Option(
      names = "--confidence",
      paramLabel = "P",
      converter = Converters.Share.class,
      description = "The confidence level (default 95%%).")
  double confidence = 0.95;

  /** Whether the user chose a precision or a count of customers. */
  public boolean isGiven() {
    return halfWidth != null || customers != null;
  }

  /** Returns run options with this precision and confidence. */
  public RunOptions runOptions() {
    RunOptions options = RunOptions.of(precision());
    return Flags.read("--confidence", () -> options.withConfidence(confidence));
  }

  private Precision precision() {
    Long count = customers;
    if (count == null) {
      return Flags.read(
          "--precision", () -> Precision.relative(halfWidth == null ? 0.01 : halfWidth));
    }
    if (halfWidth != null) {
      throw new InputException("--precision and --customers both set the run's length; keep one");
    }
    return Flags.read("--customers", () -> Precision.customers(count));
  }
}
