package org.sojourn.cli.internal.launch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.Versions;
import org.sojourn.cli.internal.calibrate.CalibrateCommand;
import org.sojourn.cli.internal.check.CheckCommand;
import org.sojourn.cli.internal.fit.FitCommand;
import org.sojourn.cli.internal.option.Converters;
import org.sojourn.cli.internal.plan.PlanCommand;
import org.sojourn.cli.internal.replay.ReplayCommand;
import org.sojourn.cli.internal.run.RunCommand;
import org.sojourn.cli.internal.size.SizeCommand;
import org.sojourn.cli.internal.solve.SolveCommand;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.ReadingWarnings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The list of commands, and the way from a command line to an exit code. */
@Command(
    name = "sojourn",
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Simulates queues, gives honest confidence intervals, and sets the exact values beside"
            + " them.",
    footer = {
      "",
      "Try:",
      "  sojourn run M/G/inf --arrival-rate 2 --service 'lognormal(mean=1, cv=1.5)'",
      "  sojourn run --help",
      "",
      "Exit codes: 0 fine, 1 disagreement, 2 bad input, 3 partial results."
    })
public final class Commands {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  /** Runs the session's command line. Every failure becomes one message and an exit code. */
  public static ExitCode execute(Session session) {
    try {
      ExitCode code = dispatch(session);
      if (session.outputLoss().isPresent()) {
        throw new InputException("cannot write the results: " + session.outputLoss().get());
      }
      return code;
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      return Failures.report(e, session);
    }
  }

  private static ExitCode dispatch(Session session) {
    List<String> words = session.arguments();
    if (words.isEmpty()) {
      session.remark(parser("").getUsageMessage(Ansi.OFF).stripTrailing());
      return ExitCode.BAD_INPUT;
    }
    if (words.get(0).equals("help")) {
      words = words.size() > 1 ? List.of(words.get(1), "--help") : List.of("--help");
    }
    CommandLine parser = parser(words.get(0));
    if (!words.get(0).startsWith("-") && !parser.getSubcommands().containsKey(words.get(0))) {
      throw Failures.unknownCommand(words.get(0), parser);
    }
    ParseResult parsed = parser.parseArgs(words.toArray(String[]::new));
    if (parsed.isVersionHelpRequested()) {
      session.print("sojourn " + Versions.sojourn() + "\n");
      return ExitCode.FINE;
    }
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    CommandLine chosen = last.commandSpec().commandLine();
    if (!last.isUsageHelpRequested()
        && !parsed.isUsageHelpRequested()
        && chosen.getCommand() instanceof Subcommand command) {
      return Caller.COMMAND_LINE.during(
          () -> ReadingWarnings.sendTo(session::warn, () -> command.run(session)));
    }
    session.print(chosen.getUsageMessage(session.showsColour() ? Ansi.ON : Ansi.OFF));
    return ExitCode.FINE;
  }

  /** Returns a parser. Reading annotations is slow, so a command that is named gets it alone. */
  static CommandLine parser(String firstWord) {
    Map<String, Class<? extends Subcommand>> commands = new LinkedHashMap<>();
    commands.put("run", RunCommand.class);
    commands.put("solve", SolveCommand.class);
    commands.put("plan", PlanCommand.class);
    commands.put("size", SizeCommand.class);
    commands.put("check", CheckCommand.class);
    commands.put("replay", ReplayCommand.class);
    commands.put("calibrate", CalibrateCommand.class);
    commands.put("fit", FitCommand.class);
    if (commands.containsKey(firstWord)) {
      commands.keySet().retainAll(List.of(firstWord));
    }
    // Each of these converters would load a part of the JDK that no option needs.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    CommandLine parser = new CommandLine(new Commands());
    commands.forEach(parser::addSubcommand);
    for (CommandLine command : parser.getSubcommands().values()) {
      command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
    }
    Converters.register(parser);
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(26)
        .setUsageHelpWidth(100);
  }
}
