package org.sojourn.cli.internal.option;

import org.jspecify.annotations.Nullable;
import org.sojourn.cli.internal.Session;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import picocli.CommandLine.Option;

/** {@code --precision}, {@code --customers}, {@code --replications} and {@code --confidence}. */
public final class PrecisionOptions {
  /** A looser precision is more likely a percentage that has lost its sign, as in a batch file. */
  private static final double LOOSEST_LIKELY = 0.25;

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
      names = "--replications",
      paramLabel = "N",
      description = "This many independent runs of a model over time, instead of a precision.")
  @Nullable Long replications;

  @Option(
      names = "--confidence",
      paramLabel = "P",
      converter = Converters.Share.class,
      description = "The confidence level (default 95%%).")
  double confidence = 0.95;

  /** Whether the user chose a precision or a count. */
  public boolean isGiven() {
    return halfWidth != null || customers != null || replications != null;
  }

  /** Returns run options with this precision and confidence, and warns of an unlikely precision. */
  public RunOptions runOptions(Session session) {
    RunOptions options = withReplications(RunOptions.of(precision()));
    Double share = halfWidth;
    if (share != null && share > LOOSEST_LIKELY) {
      session.warn(
          "--precision asks only for intervals of ±"
              + Numbers.rounded(100 * share, 6)
              + "%; if you meant "
              + Numbers.rounded(share, 6)
              + "%, write "
              + Numbers.rounded(share / 100, 6));
    }
    return Flags.read("--confidence", () -> options.withConfidence(confidence));
  }

  private RunOptions withReplications(RunOptions options) {
    Long count = replications;
    if (count != null && (halfWidth != null || customers != null)) {
      throw new InputException(
          "--replications and "
              + (halfWidth != null ? "--precision" : "--customers")
              + " both set the run's length; keep one");
    }
    return count == null
        ? options
        : Flags.read("--replications", () -> options.withReplications(count));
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
