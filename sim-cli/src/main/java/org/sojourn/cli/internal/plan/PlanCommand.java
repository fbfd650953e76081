package org.sojourn.cli.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.Sojourn;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.ProgressDisplay;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.EngineOptions;
import org.sojourn.cli.internal.option.ModelOptions;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.cli.internal.option.PrecisionOptions;
import org.sojourn.cli.internal.option.SeedOptions;
import org.sojourn.cli.internal.option.StretchOption;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.sweep.SweepCase;
import org.sojourn.cli.internal.sweep.SweepCases;
import org.sojourn.simulation.RunOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sojourn plan}. */
@Command(
    name = "plan",
    description = "Say how long a run must be, or what precision a run length buys.",
    footer = {
      "",
      "Examples:",
      "  sojourn plan M/M/1 --load 0.9 --metric 'mean(wait)' --precision 5%%",
      "  sojourn plan M/D/inf --vary load=1:10:1 --customers 1e8 --report plan.html"
    })
public final class PlanCommand implements Subcommand {
  @Mixin ModelOptions model = new ModelOptions();
  @Mixin PrecisionOptions precision = new PrecisionOptions();

  @Mixin StretchOption stretches = new StretchOption();
  @Mixin EngineOptions engine = new EngineOptions();
  @Mixin SeedOptions seed = new SeedOptions();

  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public ExitCode run(Session session) {
    RunOptions given = engine.applyTo(seed.applyTo(precision.runOptions(session)));
    SweepCases swept = model.cases(session, stretches);
    List<SweepCase> cases = swept.all();
    RunOptions options = stretches.applyTo(given, cases);
    List<Plans.Point> points = new ArrayList<>();
    try (ProgressDisplay progress = session.progress("Planning", "models")) {
      Sojourn.plan(swept.sweep(), options.withMonitor(progress), swept::asked)
          .forEach((point, plan) -> points.add(new Plans.Point(swept.at(point), plan)));
    }
    Plans plans = new Plans(options, points, points.size() < cases.size());
    Document document = model.introduce(cases);
    new PlanTables(plans).addTo(document);
    PlanData.addTo(document, plans);
    output.publish(
        session,
        document,
        () ->
            new PlanPage(plans)
                .build(model.title(cases))
                .model(SweepCase.firstStable(cases).model()));
    return plans.partial() ? ExitCode.PARTIAL : ExitCode.FINE;
  }
}
