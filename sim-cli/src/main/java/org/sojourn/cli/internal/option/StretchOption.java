package org.sojourn.cli.internal.option;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sojourn.cli.internal.sweep.SweepCase;
import org.sojourn.core.InputException;
import org.sojourn.model.Model;
import org.sojourn.model.internal.time.Stretches;
import org.sojourn.model.internal.time.Timeline;
import org.sojourn.simulation.RunOptions;
import picocli.CommandLine.Option;

/** {@code --every}. */
public final class StretchOption {
  @Option(
      names = "--every",
      paramLabel = "LENGTH",
      description =
          "Cut the horizon or period into stretches this long, as in 0.5, or 1h if the model has a time_unit.")
  @Nullable String text;

  /**
   * Returns the length in the models' unit, if it was given. It is checked against each of them.
   */
  public OptionalDouble length(List<Model> models) {
    String given = text;
    if (given == null) {
      return OptionalDouble.empty();
    }
    List<Double> lengths =
        models.stream()
            .map(model -> Flags.read("--every", () -> length(given, model)))
            .distinct()
            .toList();
    if (lengths.size() > 1) {
      throw new InputException("--every must be the same at every point of a sweep; give a number");
    }
    return OptionalDouble.of(lengths.get(0));
  }

  /** Returns run options that have the stretches, if there are any. */
  public RunOptions applyTo(RunOptions options, List<SweepCase> cases) {
    OptionalDouble length = length(cases.stream().map(SweepCase::model).toList());
    return length.isPresent() ? options.withStretches(length.getAsDouble()) : options;
  }

  private static double length(String text, Model model) {
    double length = Stretches.length(text, model.timeUnit(), model.parameters());
    Stretches.of(Timeline.of(model), length);
    return length;
  }
}
