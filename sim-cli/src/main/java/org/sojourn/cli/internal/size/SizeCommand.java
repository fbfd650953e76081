package org.sojourn.cli.internal.size;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.Staffing;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.ProgressDisplay;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.Converters;
import org.sojourn.cli.internal.option.Flags;
import org.sojourn.cli.internal.option.ModelOptions;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.cli.internal.option.SeedOptions;
import org.sojourn.cli.internal.option.StretchOption;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.core.InputException;
import org.sojourn.internal.size.SizedNode;
import org.sojourn.internal.size.Sizing;
import org.sojourn.internal.size.Unattainable;
import org.sojourn.internal.size.WrittenServers;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Target;
import org.sojourn.model.internal.syntax.ModelSource;
import org.sojourn.model.internal.syntax.TargetSyntax;
import org.sojourn.model.internal.time.Timeline;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.ProgressMonitor;
import org.sojourn.simulation.RunOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sojourn size}. */
@Command(
    name = "size",
    description = "Find the fewest servers that meet targets, or a schedule that does.",
    footer = {
      "",
      "Examples:",
      "  sojourn size M/M/c --arrival-rate 16 --target 'service_level(0.1) >= 0.8'",
      "  sojourn size M/G/c/c --arrival-rate 9 --service 'gamma(mean=2, cv=2)' --target 'loss <= 1%%'",
      "  sojourn size day.yaml --every 1h --target 'service_level(20) >= 0.8' --report day.html"
    })
public final class SizeCommand implements Subcommand {
  private static final double COUNT_PRECISION = 0.001;

  /** Of many stretches some will be near their limit, and the safe count there costs little. */
  private static final double SCHEDULE_PRECISION = 0.01;

  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--target",
      paramLabel = "TARGET",
      required = true,
      description = "As in 'service_level(20) >= 0.8' or 'mean(wait) <= 2'. Repeatable.")
  List<String> targets = new ArrayList<>();

  @Option(names = "--node", paramLabel = "NAME", description = "The node to size, in a network.")
  @Nullable String node;

  @Mixin StretchOption every = new StretchOption();

  @Option(
      names = "--confidence",
      paramLabel = "P",
      converter = Converters.Share.class,
      description = "The chance that a simulated answer is right (default 95%%).")
  double confidence = 0.95;

  @Option(
      names = "--precision",
      paramLabel = "P",
      converter = Converters.Share.class,
      description =
          "Call it a tie if an estimate this precise is still too near its limit (default 0.1%%; with --every, 1%%).")
  @Nullable Double precision;

  @Option(
      names = "--max-customers",
      paramLabel = "N",
      description = "The budget of each search (default 1e9).")
  long maxCustomers = 1_000_000_000;

  @Mixin SeedOptions seed = new SeedOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public ExitCode run(Session session) {
    ModelSource source = model.source();
    List<SizeCase> asked = new ArrayList<>();
    for (Map<String, Double> point : model.points(source)) {
      asked.add(placed(point, () -> ask(source, point, session)));
    }
    List<SizeCase> cases = new ArrayList<>();
    try (ProgressDisplay progress = session.progress("Sizing", "customers")) {
      for (int i = 0; i < asked.size() && (i == 0 || !session.isInterrupted()); i++) {
        SizeCase each = asked.get(i);
        cases.add(placed(each.varied(), () -> answer(each, progress, asked.size() > 1)));
      }
    }
    if (!session.isInterrupted() && cases.stream().allMatch(each -> each.refusal().isPresent())) {
      throw new InputException(
          "at every point of the sweep, as at the first, " + cases.get(0).refusal().orElseThrow());
    }
    boolean partial = cases.size() < asked.size() || cases.stream().anyMatch(SizeCase::isPartial);
    String title = source.isShortForm() ? model.typed() : asked.get(0).node().model().name();
    boolean scheduled = asked.get(0).options().stretches().isPresent();
    CountOutput counts = new CountOutput(cases, targets);
    Document document = new Document().heading(title);
    if (scheduled) {
      cases.forEach(each -> ScheduleOutput.addTo(document, each));
    } else {
      counts.addTo(document);
    }
    if (session.isInterrupted() && partial) {
      document.text("PARTIAL: interrupted; these are the results so far.");
    }
    SizeData.addTo(document, title, cases, partial);
    output.publish(
        session, document, () -> scheduled ? SchedulePage.of(title, cases) : counts.page(title));
    long customers =
        cases.stream()
            .flatMap(each -> each.staffing().stream())
            .mapToLong(Staffing::customers)
            .sum();
    if (customers > 0) {
      session.remark(
          "Simulated %s customers in %s."
              .formatted(
                  NumberCells.count(customers).text(),
                  NumberCells.duration(session.seconds()).text()));
    }
    return partial ? ExitCode.PARTIAL : ExitCode.FINE;
  }

  private static <T> T placed(Map<String, Double> point, Supplier<T> work) {
    return point.isEmpty() ? work.get() : Flags.read("--vary " + NumberCells.settings(point), work);
  }

  private SizeCase ask(ModelSource source, Map<String, Double> point, Session session) {
    WrittenServers written = WrittenServers.of(source, point, Optional.ofNullable(node));
    written.warning().ifPresent(session::warn);
    Optional<ChronoUnit> unit = written.node().model().timeUnit();
    List<Target> parsed =
        targets.stream()
            .map(
                text ->
                    Flags.read(
                        "--target", () -> TargetSyntax.parse(text, written.parameters(), unit)))
            .toList();
    List<Metric> others = model.namedMetrics(written.parameters());
    Sizing.checkMetrics(written.node(), others);
    return SizeCase.unanswered(
        point, written, parsed, others, options(every.length(List.of(timed(written.node())))));
  }

  /** A model that varies only by the schedule being chosen is left for the search to refuse. */
  private static Model timed(SizedNode sized) {
    return Timeline.of(sized.withOneServer()).isStationary()
        ? sized.model()
        : sized.withOneServer();
  }

  private RunOptions options(OptionalDouble length) {
    RunOptions options =
        options(
            Objects.requireNonNullElse(
                precision, length.isPresent() ? SCHEDULE_PRECISION : COUNT_PRECISION));
    return length.isPresent() ? options.withStretches(length.getAsDouble()) : options;
  }

  private RunOptions options(double tie) {
    RunOptions precise = Flags.read("--precision", () -> RunOptions.of(Precision.relative(tie)));
    RunOptions sure = Flags.read("--confidence", () -> precise.withConfidence(confidence));
    return seed.applyTo(Flags.read("--max-customers", () -> sure.withMaxCustomers(maxCustomers)));
  }

  /** In a sweep, a point at which no count meets the targets is only marked. */
  private static SizeCase answer(SizeCase asked, ProgressMonitor monitor, boolean inSweep) {
    RunOptions options = asked.options().withMonitor(monitor);
    try {
      Staffing staffing = Sizing.size(asked.node(), options, asked.targets());
      return asked.answered(staffing, Sizing.measure(staffing, options, asked.metrics()));
    } catch (InputException e) {
      if (inSweep && Unattainable.isCauseOf(e)) {
        return asked.refused(String.valueOf(e.getMessage()));
      }
      throw e;
    }
  }
}
