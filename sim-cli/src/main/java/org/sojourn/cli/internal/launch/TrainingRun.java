package org.sojourn.cli.internal.launch;

import java.io.OutputStream;
import java.util.List;
import org.sojourn.cli.Main;

/** Runs typical commands in silence, so that the launcher can archive the classes they load. */
public final class TrainingRun {
  private static final List<String> COMMANDS =
      List.of(
          "run M/G/inf --arrival-rate 2 --service lognormal(mean=1,cv=1.5) --precision 2%",
          "run M/M/1 --load 0.5 --customers 1000 --format json",
          "solve M/M/2 --load 0.5",
          "size M/M/c+M --arrival-rate 5 --target abandonment<=0.01");

  private TrainingRun() {}

  public static void main(String[] arguments) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    for (String command : COMMANDS) {
      Main.run(nowhere, nowhere, command.split(" ", -1));
    }
  }
}
