package org.sojourn.cli;

import java.io.OutputStream;
import java.util.List;
import org.sojourn.cli.internal.Arguments;
import org.sojourn.cli.internal.ConsoleStream;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.Interruption;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.launch.Commands;

/** The {@code sojourn} command. */
public final class Main {
  private Main() {}

  /** Runs a command on this process's streams, and exits with its code. */
  public static void main(String[] arguments) {
    Interruption interruption = Interruption.ofProcess();
    Session session =
        new Session(
            Arguments.ofProcess(arguments),
            ConsoleStream.standardOutput(),
            ConsoleStream.standardError(),
            interruption);
    ExitCode code = Commands.execute(session);
    interruption.finish(code);
    System.exit(code.number());
  }

  /**
   * Runs a command in this process, writing UTF-8 to the given streams.
   *
   * @return 0 if all is well; 1 for a disagreement or an unexpected verdict; 2 for bad input; 3 for
   *     partial results; 70 for a fault in Sojourn itself
   */
  public static int run(OutputStream out, OutputStream err, String... arguments) {
    Session session =
        new Session(
            List.of(arguments), ConsoleStream.of(out), ConsoleStream.of(err), new Interruption());
    return Commands.execute(session).number();
  }
}
