package org.sojourn.cli.internal.launch;

import java.io.OutputStream;
import java.util.List;
import org.sojourn.cli.internal.Interruption;
import org.sojourn.cli.internal.Outlet;
import org.sojourn.cli.internal.Session;

/** Runs typical commands in silence, so that the launcher can archive the classes they load. */
public final class Rehearsal {
  private static final List<String> COMMANDS =
      List.of(
          "run M/G/inf --arrival-rate 2 --service lognormal(mean=1,cv=1.5) --precision 20%",
          "run M/M/1 --load 0.5 --customers 1000 --format json", "solve M/M/2 --load 0.5");

  private Rehearsal() {}

  public static void main(String[] arguments) {
    Outlet nowhere = Outlet.of(OutputStream.nullOutputStream());
    for (String command : COMMANDS) {
      List<String> words = List.of(command.split(" ", -1));
      Commands.execute(new Session(words, nowhere, nowhere, new Interruption()));
    }
  }
}
