package org.sojourn.cli.internal.run;

import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.core.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sojourn run}. */
@Command(
    name = "run",
    description = "Simulate a model, and compare each metric with its exact value.")
public final class RunCommand implements Subcommand {
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public ExitCode run(Session session) {
    throw new InputException("run is not in this build");
  }
}
