package org.sojourn.cli.internal.check;

import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.core.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sojourn check}. */
@Command(name = "check", description = "Test the formulas in claim files.")
public final class CheckCommand implements Subcommand {
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public ExitCode run(Session session) {
    throw new InputException("check is not in this build");
  }
}
