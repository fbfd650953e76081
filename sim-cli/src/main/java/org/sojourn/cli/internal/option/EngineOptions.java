package org.sojourn.cli.internal.option;

import org.jspecify.annotations.Nullable;
import org.sojourn.simulation.Engine;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.RunOptions;
import picocli.CommandLine.Option;

/** {@code --max-customers}, {@code --engine} and {@code --estimator}. */
public final class EngineOptions {
  @Option(
      names = "--max-customers",
      paramLabel = "N",
      description = "The budget, at which a run is cut (default about 1e10).")
  @Nullable Long maxCustomers;

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description =
          "auto (default) takes a faster recursion where one exists; calendar never does.")
  Engine engine = Engine.AUTO;

  @Option(
      names = "--estimator",
      paramLabel = "NAME",
      description =
          "auto (default) picks the cheapest that is sound; or plain, controlled or rare.")
  Estimator estimator = Estimator.AUTO;

  /** Returns the options with this budget, engine and estimator. */
  public RunOptions applyTo(RunOptions options) {
    Long budget = maxCustomers;
    RunOptions chosen = options.withEngine(engine).withEstimator(estimator);
    return budget == null
        ? chosen
        : Flags.read("--max-customers", () -> chosen.withMaxCustomers(budget));
  }
}
