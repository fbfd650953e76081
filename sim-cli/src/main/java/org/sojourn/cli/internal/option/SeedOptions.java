package org.sojourn.cli.internal.option;

import org.jspecify.annotations.Nullable;
import org.sojourn.simulation.RunOptions;
import picocli.CommandLine.Option;

/** {@code --seed} and {@code --threads}. */
public final class SeedOptions {
  @Option(names = "--seed", paramLabel = "N", description = "Fixes every digit (default 1).")
  long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Changes the speed, and no digit (default: all cores).")
  @Nullable Integer threads;

  /** Returns the options with this seed and these threads. */
  public RunOptions applyTo(RunOptions options) {
    Integer count = threads;
    RunOptions seeded = options.withSeed(seed);
    return count == null ? seeded : Flags.read("--threads", () -> seeded.withThreads(count));
  }
}
