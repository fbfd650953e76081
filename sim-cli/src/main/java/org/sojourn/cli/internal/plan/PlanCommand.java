package org.sojourn.cli.internal.plan;

import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.core.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sojourn plan}. */
@Command(
    name = "plan",
    description = "Say how long a run must be, or what precision a run length buys.")
public final class PlanCommand implements Subcommand {
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public ExitCode run(Session session) {
    throw new InputException("plan is not in this build");
  }
}
