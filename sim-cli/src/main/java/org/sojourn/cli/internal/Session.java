package org.sojourn.cli.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sojourn.cli.internal.output.SafeText;

/** One invocation: its arguments, its two streams and its Ctrl-C. */
public final class Session {
  /** A thousand repeats may each warn in slightly different words. */
  private static final int MAX_WARNINGS = 40;

  private final List<String> arguments;
  private final ConsoleStream out;
  private final ConsoleStream err;
  private final Interruption interruption;
  private final long start = System.nanoTime();
  private final Set<String> warned = new HashSet<>();
  private int statusLength;

  public Session(
      List<String> arguments, ConsoleStream out, ConsoleStream err, Interruption interruption) {
    this.arguments = List.copyOf(arguments);
    this.out = out;
    this.err = err;
    this.interruption = interruption;
  }

  public List<String> arguments() {
    return arguments;
  }

  /** Returns the command as it would be typed again. */
  public String commandLine() {
    return arguments.stream()
        .map(Arguments::quoted)
        .collect(Collectors.joining(" ", "sojourn ", ""));
  }

  /** Writes results to standard output, as they are. */
  public void print(String text) {
    out.write(text);
  }

  /** Returns why results could not be written, if they could not. */
  public Optional<String> outputLoss() {
    return out.loss();
  }

  /** Whether results may be coloured. */
  public boolean showsColour() {
    String term = System.getenv().getOrDefault("TERM", "dumb");
    return out.isTerminal() && !term.equals("dumb") && System.getenv("NO_COLOR") == null;
  }

  /** Writes a line, such as a timing, to standard error. */
  public synchronized void remark(String message) {
    status("");
    err.write(SafeText.lines(message) + "\n");
  }

  /** Writes a warning to standard error, unless it has been written already. */
  public synchronized void warn(String message) {
    if (warned.size() <= MAX_WARNINGS && warned.add(message)) {
      remark("warning: " + (warned.size() > MAX_WARNINGS ? "more are left out" : message));
    }
  }

  /** Returns the seconds since the command began. */
  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Warns that the command cannot go on, and ends it as Ctrl-C would. */
  public void interrupt(String reason) {
    remark("warning: " + reason);
    interruption.request();
  }

  /** Whether Ctrl-C has been pressed. */
  public boolean isInterrupted() {
    return interruption.isRequested();
  }

  /**
   * Returns a monitor that draws a progress bar on a terminal, prints warnings as they come and
   * cancels on Ctrl-C. Close it before printing results.
   *
   * @param unit what the task counts, such as "customers"
   */
  public ProgressDisplay progress(String task, String unit) {
    interruption.watch();
    return new ProgressDisplay(this, task, unit, err.isTerminal());
  }

  /** Replaces the unfinished last line of standard error; empty text erases it. */
  synchronized void status(String line) {
    if (statusLength > 0 || !line.isEmpty()) {
      String blanks = " ".repeat(Math.max(0, statusLength - line.length()));
      err.write("\r" + line + blanks + (line.isEmpty() ? "\r" : ""));
      statusLength = line.length();
    }
  }
}
