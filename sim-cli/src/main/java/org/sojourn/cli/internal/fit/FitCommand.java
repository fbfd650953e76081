package org.sojourn.cli.internal.fit;

import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.core.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sojourn fit}. */
@Command(name = "fit", description = "Rank distributions for a column of data.")
public final class FitCommand implements Subcommand {
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public ExitCode run(Session session) {
    throw new InputException("fit is not in this build");
  }
}
