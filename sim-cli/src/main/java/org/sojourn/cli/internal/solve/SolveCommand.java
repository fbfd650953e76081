package org.sojourn.cli.internal.solve;

import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.core.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sojourn solve}. */
@Command(name = "solve", description = "Give exact values, each with its method and error bound.")
public final class SolveCommand implements Subcommand {
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public ExitCode run(Session session) {
    throw new InputException("solve is not in this build");
  }
}
