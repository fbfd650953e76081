package org.sojourn.cli.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.Report;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.ProgressDisplay;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.EngineOptions;
import org.sojourn.cli.internal.option.Flags;
import org.sojourn.cli.internal.option.ModelOptions;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.cli.internal.option.PrecisionOptions;
import org.sojourn.cli.internal.option.SeedOptions;
import org.sojourn.cli.internal.option.StretchOption;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.sweep.SweepCase;
import org.sojourn.cli.internal.sweep.SweepCases;
import org.sojourn.core.InputException;
import org.sojourn.internal.compare.Validation;
import org.sojourn.model.Metric;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sojourn run}. */
@Command(
    name = "run",
    description = "Simulate a model, and compare each metric with its exact value.",
    footer = {
      "",
      "Examples:",
      "  sojourn run M/G/inf --arrival-rate 2 --service 'lognormal(mean=1, cv=1.5)'",
      "  sojourn run M/M/1 --vary load=0.5,0.8 --metric 'quantile(wait, 0.99)' --precision 5%%",
      "  sojourn run M/M/2 --load 1.2 --horizon 8 --every 2",
      "  sojourn run examples/repair.yaml --set q=0.5 --report repair.html"
    })
public final class RunCommand implements Subcommand {
  private static final int MAX_RUNS = 1_000_000;

  @Mixin ModelOptions model = new ModelOptions();
  @Mixin PrecisionOptions precision = new PrecisionOptions();

  @Option(
      names = "--cycles",
      paramLabel = "N",
      description = "Exactly this many busy cycles, instead of a precision.")
  @Nullable Long cycles;

  @Mixin StretchOption stretches = new StretchOption();
  @Mixin EngineOptions engine = new EngineOptions();
  @Mixin SeedOptions seed = new SeedOptions();

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Run N independent repeats, and count the intervals that hold the exact value.")
  @Nullable Integer repeat;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save progress here every few seconds, and resume from it.")
  @Nullable Path checkpoint;

  @Mixin SparkOption spark = new SparkOption();
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public ExitCode run(Session session) {
    RunOptions given = options(session);
    SweepCases swept = model.cases(session, stretches);
    List<SweepCase> cases = swept.all();
    RunOptions options = stretches.applyTo(given, cases);
    if (repeat != null && (repeat < 1 || (long) repeat * cases.size() > MAX_RUNS)) {
      throw new InputException(
          "--repeat must be from 1 to " + MAX_RUNS / cases.size() + ", not " + repeat);
    }
    Convergence convergence = new Convergence();
    RunResults run;
    try (ProgressDisplay progress = session.progress("Simulating", "customers")) {
      boolean traced = output.wantsReport() && cases.size() == 1 && repeat == null;
      // Sojourn.validate calls the same class, but offers neither Spark nor snapshots.
      run =
          spark.withBackend(
              session,
              backend ->
                  simulate(
                      Validation.of(progress, backend, traced ? convergence::add : null),
                      swept,
                      options,
                      session));
    }
    String timing = timing(run.reports(), session.seconds());

    Document document = model.introduce(cases);
    new RunTables(run).addTo(document);
    RunData.addTo(document, run);
    Optional<NodeTable> nodes = NodeTable.of(run, session);
    nodes.ifPresent(table -> table.addData(table.addTo(document)));
    output.publish(
        session,
        document,
        () -> new RunPage(model.title(cases), run, convergence).build(session, nodes));
    session.remark(timing);
    return run.exitCode();
  }

  private RunOptions options(Session session) {
    RunOptions options = engine.applyTo(seed.applyTo(precision.runOptions(session)));
    Long count = cycles;
    if (count != null) {
      if (precision.isGiven()) {
        throw new InputException(
            "--precision, --customers and --cycles each set the run's length; keep one");
      }
      options = options.withPrecision(Flags.read("--cycles", () -> Precision.cycles(count)));
    }
    return checkpoint == null ? options : options.withCheckpoint(checkpoint);
  }

  private RunResults simulate(
      Validation validation, SweepCases swept, RunOptions options, Session session) {
    List<SweepCase> cases = swept.all();
    List<Metric> asked = cases.get(0).asked();
    List<RunResults.Point> points =
        repeat == null && cases.stream().allMatch(each -> each.asked().equals(asked))
            ? asOneSweep(validation, swept, options)
            : oneByOne(validation, cases, options, session);
    return new RunResults(
        cases, points, options, Optional.ofNullable(repeat), session.isInterrupted());
  }

  private static List<RunResults.Point> asOneSweep(
      Validation validation, SweepCases swept, RunOptions options) {
    List<RunResults.Point> points = new ArrayList<>();
    validation
        .sweep(swept.sweep(), options, swept::asked)
        .forEach(
            (point, report) -> {
              SweepCase asked = swept.at(point);
              points.add(
                  report
                      .map(found -> RunResults.Point.of(asked, found))
                      .orElseGet(() -> RunResults.Point.unstable(asked)));
            });
    return points;
  }

  private List<RunResults.Point> oneByOne(
      Validation validation, List<SweepCase> cases, RunOptions options, Session session) {
    List<RunResults.Point> points = new ArrayList<>();
    int stable = (int) cases.stream().filter(SweepCase::isStable).count();
    int first = cases.indexOf(SweepCase.firstStable(cases));
    for (int i = 0; i < cases.size() && (i <= first || !session.isInterrupted()); i++) {
      SweepCase each = cases.get(i);
      RunOptions own = i == 0 ? options : withOwnCheckpoint(options, i + 1);
      if (!each.isStable()) {
        points.add(RunResults.Point.unstable(each));
      } else if (repeat == null) {
        points.add(
            RunResults.Point.of(
                each, validation.runAsOneOf(stable, each.model(), own, each.asked())));
      } else {
        points.add(
            RunResults.Point.of(each, validation.repeat(each.model(), own, each.asked(), repeat)));
      }
    }
    return points;
  }

  /** A point that is run on its own saves to FILE.2, FILE.3 and so on. */
  private static RunOptions withOwnCheckpoint(RunOptions options, int number) {
    return options
        .checkpoint()
        .map(file -> options.withCheckpoint(Path.of(file + "." + number)))
        .orElse(options);
  }

  private static String timing(List<Report> reports, double seconds) {
    long customers = reports.stream().mapToLong(Report::customers).sum();
    return "Simulated "
        + NumberCells.count(customers).text()
        + " customers in "
        + NumberCells.duration(seconds).text()
        + ".";
  }
}
