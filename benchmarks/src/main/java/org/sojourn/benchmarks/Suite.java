package org.sojourn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * The command behind scripts/benchmark. Tables go to standard output, and progress to standard
 * error.
 */
public final class Suite {
  private static final String USAGE =
      """
      usage: scripts/benchmark [--quick] [--all-lists] [FILTER]

        --quick      fewer iterations, for tuning
        --all-lists  try every event list of SSJ, not only the likely winners
        FILTER       a regular expression, found in the names of the measurements to make

      A name is 'readme' or WORKLOAD/SIDE, as in 'mm1/(auto|sampling)$' or '/calendar'.
        workloads: %s
        sides: ssj, tuned-LIST, sampling, calendar, auto, auto-defaults, auto-mixed,
               auto-controlled, auto-toprecision, calendar-mixed, memory, cores
      """;

  private Suite() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> rest = new ArrayList<>(List.of(arguments));
    boolean quick = rest.remove("--quick");
    boolean allLists = rest.remove("--all-lists");
    boolean help = rest.contains("--help");
    String filter = rest.isEmpty() ? "" : rest.get(0);
    if (help || rest.size() > 1 || filter.startsWith("--")) {
      exitWithUsage("", help ? 0 : 2);
    }
    try {
      Harness harness = new Harness(Pattern.compile(filter), quick);
      if (!report(harness, allLists)) {
        exitWithUsage("No measurement's name matches " + filter + "\n", 2);
      }
      System.exit(harness.faults().isEmpty() ? 0 : 1);
    } catch (PatternSyntaxException e) {
      exitWithUsage(e.getMessage() + "\n", 2);
    }
  }

  /** Prints each table as soon as it is measured, and returns false if there was none. */
  private static boolean report(Harness harness, boolean allLists)
      throws IOException, InterruptedException {
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    out.printf(
        Locale.ROOT,
        "%s, %d cores; %s %s, serial collector. Medians of up to %d iterations in one JVM each.%n",
        processor(),
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("java.vm.name"),
        System.getProperty("java.version"),
        harness.iterations());
    SpeedTables speed = new SpeedTables(harness, allLists);
    RobustnessTables robustness = new RobustnessTables(harness);
    List<Boolean> printed =
        List.of(
            speed.times().print(out),
            speed.toPrecision().print(out),
            robustness.sharing().print(out),
            robustness.defaultMetrics().print(out),
            robustness.manyLaws().print(out),
            robustness.growth().print(out),
            robustness.memory().print(out),
            robustness.cores().print(out),
            robustness.coldStart().print(out));
    harness.faults().forEach(fault -> out.println("\n**" + fault + "**"));
    return printed.contains(true);
  }

  private static String processor() throws IOException {
    Path linux = Path.of("/proc/cpuinfo");
    return (Files.isReadable(linux) ? Files.readAllLines(linux) : List.<String>of())
        .stream()
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .findFirst()
            .orElse(System.getProperty("os.arch"));
  }

  private static void exitWithUsage(String problem, int status) {
    List<String> ids = Arrays.stream(Workload.values()).map(Workload::id).toList();
    System.err.print(problem + USAGE.formatted(String.join(", ", ids)));
    System.exit(status);
  }
}
