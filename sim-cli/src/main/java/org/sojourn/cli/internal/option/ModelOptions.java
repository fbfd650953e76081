package org.sojourn.cli.internal.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sojourn.Sweep;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.sweep.SweepCase;
import org.sojourn.cli.internal.sweep.SweepCases;
import org.sojourn.cli.internal.sweep.UnstablePoints;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.internal.network.MetricRules;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.NodeFault;
import org.sojourn.model.internal.syntax.MetricSyntax;
import org.sojourn.model.internal.syntax.ModelFlag;
import org.sojourn.model.internal.syntax.ModelFlags;
import org.sojourn.model.internal.syntax.ModelSource;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A model and its flags, with {@code --set}, {@code --vary} and {@code --metric}. */
public final class ModelOptions {
  /** Each point of a sweep keeps, and prints, the value of every parameter. */
  private static final int MAX_SWEPT_VALUES = 1_000_000;

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A short form, such as M/G/inf, E2/E3/1 or M/M/1/11, or a YAML or JSON file.")
  String model = "";

  @Option(names = "--arrival-rate", paramLabel = "R", description = "Arrivals per unit of time.")
  @Nullable String arrivalRate;

  @Option(
      names = "--load",
      paramLabel = "RHO",
      description = "Arrival rate times mean service, divided by the servers when finite.")
  @Nullable String load;

  @Option(
      names = "--arrivals",
      paramLabel = "DIST",
      description = "The law of the gaps between arrivals.")
  @Nullable String arrivals;

  @Option(
      names = "--service",
      paramLabel = "DIST",
      description = "The service law, as in 'gamma(mean=1, cv=2)' (default: mean 1).")
  @Nullable String service;

  @Option(
      names = "--discipline",
      paramLabel = "NAME",
      description =
          "fcfs (default), lcfs, random, sjf, srpt, ps, preemptive_lcfs, priority or preemptive_priority.")
  @Nullable String discipline;

  @Option(
      names = "--patience",
      paramLabel = "DIST",
      description = "How long a customer waits for service before leaving.")
  @Nullable String patience;

  @Option(
      names = "--batch",
      paramLabel = "N|DIST",
      description = "Customers per arrival. --arrival-rate counts batches, and --load customers.")
  @Nullable String batch;

  @Option(
      names = "--horizon",
      paramLabel = "T",
      description = "Follow the model from time 0 to T, instead of in its steady state.")
  @Nullable String horizon;

  @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Override a parameter.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--vary",
      paramLabel = "NAME=VALUES",
      description =
          "Sweep load, arrival-rate, servers or a parameter over 0.1:0.9:0.1 or 1,2,5. Repeat it"
              + " for a grid.")
  List<String> sweeps = new ArrayList<>();

  @Option(
      names = "--metric",
      paramLabel = "METRIC",
      description = "As in 'quantile(busy_period, 0.99)'. Repeatable (default: the main means).")
  List<String> metrics = new ArrayList<>();

  /**
   * Returns one case for each point of the sweep. All are checked before any is returned. An
   * unstable point is marked and warned of, unless no point is stable.
   */
  public SweepCases cases(Session session, StretchOption stretches) {
    SweepCases cases = cases(session);
    OptionalDouble length = stretches.length(cases.all().stream().map(SweepCase::model).toList());
    return length.isPresent() ? cases.cutInto(length.getAsDouble()) : cases;
  }

  /** Returns the same without stretches of time. */
  public SweepCases cases(Session session) {
    ModelSource source = source();
    Sweep sweep = sweep(source, source::build);
    Map<Sweep.Point, SweepCase> byPoint = new LinkedHashMap<>();
    for (Sweep.Point point : sweep.points()) {
      Model built = point.model().orElseGet(() -> unstableModel(source, point));
      try {
        byPoint.put(point, caseOf(built, point.values(), point.instability()));
      } catch (InputException e) {
        throw sweeps.isEmpty() ? e : e.at("--vary " + point);
      }
    }
    SweepCases cases = new SweepCases(sweep, byPoint);
    UnstablePoints.warning(cases.all()).ifPresent(session::warn);
    return cases;
  }

  /** Returns the model as it was written, with its flags. */
  public ModelSource source() {
    return ModelSource.of(
        model,
        new ModelFlags(arrivalRate, load, arrivals, service, settings)
            .with(ModelFlag.DISCIPLINE, discipline)
            .with(ModelFlag.PATIENCE, patience)
            .with(ModelFlag.BATCH, batch)
            .with(ModelFlag.HORIZON, horizon));
  }

  /** Returns the points of the sweep, for a command that builds their models itself. */
  public List<Map<String, Double>> points(ModelSource source) {
    Model any = Model.infiniteServer(1, Distributions.deterministic(1));
    return sweep(source, values -> any).points().stream().map(Sweep.Point::values).toList();
  }

  /** Returns the model as it was typed. */
  public String typed() {
    return model;
  }

  private Sweep sweep(ModelSource source, Function<Map<String, Double>, Model> models) {
    Sweep sweep = Sweep.of(models);
    long points = 1;
    for (String text : sweeps) {
      SweepAxis axis = Flags.read("--vary", () -> SweepAxis.parse(text));
      Sweep coarser = sweep;
      sweep = Flags.read("--vary", () -> axis.extend(coarser));
      points *= axis.values().size();
    }
    if (points * source.variables().size() > MAX_SWEPT_VALUES) {
      throw new InputException(
          "--vary: %s points of %s parameters each are over the limit of 1,000,000 values; take longer steps"
              .formatted(points, source.variables().size()));
    }
    return sweep;
  }

  /** Returns the metrics that were asked for by name, read with a model's parameters. */
  public List<Metric> namedMetrics(Map<String, Double> parameters) {
    return metrics.stream()
        .map(text -> Flags.read("--metric", () -> MetricSyntax.parse(text, parameters)))
        .toList();
  }

  /** The library hands out no unstable model, lest it be run. The command only describes it. */
  private static Model unstableModel(ModelSource source, Sweep.Point point) {
    try {
      return source.build(point.values());
    } catch (InputException e) {
      return NodeFault.instability(e).orElseThrow(() -> e).model();
    }
  }

  /** Starts a document with the model's name and whatever all of the cases have in common. */
  public Document introduce(List<SweepCase> cases) {
    Document document = new Document().heading(title(cases));
    document.data().put("model", title(cases));
    List<String> facts = ModelFacts.of(cases.stream().map(SweepCase::model).toList());
    return facts.isEmpty() ? document : document.text(String.join("; ", facts));
  }

  /** Returns the model's name, or the model as typed if a sweep changes its name. */
  public String title(List<SweepCase> cases) {
    String name = cases.get(0).model().name();
    return cases.stream().allMatch(other -> other.model().name().equals(name)) ? name : model;
  }

  private SweepCase caseOf(Model built, Map<String, Double> point, Optional<String> instability) {
    Network network = Network.of(built);
    if (metrics.isEmpty()) {
      return new SweepCase(
          built, point, MetricRules.defaults(network), metrics, instability, List.of());
    }
    List<Metric> asked = new ArrayList<>();
    for (String text : metrics) {
      Metric metric = Flags.read("--metric", () -> MetricSyntax.parse(text, built.parameters()));
      MetricRules.check(network, metric);
      asked.add(metric);
    }
    return new SweepCase(built, point, asked, metrics, instability, List.of());
  }
}
