package org.sojourn.cli.internal.launch;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.option.Converters;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The one message that ends a failed command. */
final class Failures {
  private Failures() {}

  static ExitCode report(Throwable failure, Session session) {
    // Worker threads wrap what they throw.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ParameterException usage) {
        return refuse(describe(usage), session);
      }
      if (cause instanceof InputException) {
        return refuse(String.valueOf(cause.getMessage()), session);
      }
      if (cause instanceof InvalidPathException path) {
        return report(Converters.unusable(path), session);
      }
      if (cause instanceof OutOfMemoryError) {
        return refuse(
            "out of memory at "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB; allow more, as in JAVA_OPTS=-Xmx8g, or ask for less",
            session);
      }
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    session.remark(
        System.getenv("SOJOURN_TRACE") != null
            ? trace.toString()
            : "sojourn: internal fault ("
                + failure
                + "); please report it, with what SOJOURN_TRACE=1 prints");
    return ExitCode.INTERNAL_FAULT;
  }

  static InputException unknownCommand(String word, CommandLine parser) {
    return new InputException(
        "there is no command '"
            + word
            + "'; "
            + Names.advice(word, parser.getSubcommands().keySet()));
  }

  private static ExitCode refuse(String message, Session session) {
    session.remark("sojourn: " + message);
    return ExitCode.BAD_INPUT;
  }

  private static String describe(ParameterException fault) {
    CommandSpec command = fault.getCommandLine().getCommandSpec();
    String help = "see '" + command.qualifiedName() + " --help'";
    if (fault instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (!word.startsWith("-")) {
        return "unexpected '" + word + "'; put a value that has spaces in quotes, or " + help;
      }
      String flag = word.split("=", 2)[0];
      List<String> flags = command.options().stream().map(OptionSpec::longestName).toList();
      return command.name() + " has no option '" + flag + "'; " + Names.advice(flag, flags);
    }
    if (fault instanceof OverwrittenOptionException twice
        && twice.getOverwritten() instanceof OptionSpec option) {
      return option.longestName() + " is given twice; keep one";
    }
    ArgSpec argument = fault.getArgSpec();
    if (argument != null && fault.getCause() instanceof InputException cause) {
      String name =
          argument instanceof OptionSpec flag ? flag.longestName() : argument.paramLabel();
      return name + ": " + cause.getMessage();
    }
    if (argument instanceof OptionSpec option && option.type().isEnum()) {
      List<String> choices =
          List.of(option.type().getEnumConstants()).stream()
              .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
              .toList();
      return option.longestName()
          + " cannot be '"
          + fault.getValue()
          + "'; choose from "
          + String.join(", ", choices);
    }
    String message = String.valueOf(fault.getMessage());
    return message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1) + "; " + help;
  }
}
