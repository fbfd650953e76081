package org.sojourn.cli.internal.check;

import java.nio.file.Path;
import java.util.List;
import org.sojourn.ClaimReport;
import org.sojourn.ClaimResult;
import org.sojourn.ClaimVerdict;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.ProgressDisplay;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.cli.internal.option.SeedOptions;
import org.sojourn.internal.claim.Checker;
import org.sojourn.internal.claim.Checker.Findings;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sojourn check}. */
@Command(
    name = "check",
    description = "Test the formulas in claim files.",
    footer = {
      "",
      "Examples:",
      "  sojourn check examples/claims.yaml",
      "  sojourn check examples/papers/*.yaml --report findings.html"
    })
public final class CheckCommand implements Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Claim files, in YAML or JSON.")
  List<Path> files = List.of();

  @Mixin SeedOptions seed = new SeedOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public ExitCode run(Session session) {
    RunOptions run = seed.applyTo(RunOptions.of(Precision.relative(0.01)));
    Checker.Options options = new Checker.Options(run.seed(), run.threads(), output.wantsReport());
    List<Findings> findings;
    try (ProgressDisplay progress = session.progress("Checking", "claims")) {
      findings = Checker.check(files, options, progress);
    }
    List<ClaimReport> reports = findings.stream().map(Findings::report).toList();
    output.publish(
        session, CheckDocument.of(reports), () -> CheckPage.of(findings).seed(run.seed()));
    List<ClaimResult> surprises =
        reports.stream()
            .flatMap(report -> report.claims().stream())
            .filter(claim -> !claim.isAsExpected())
            .toList();
    if (surprises.stream().anyMatch(claim -> claim.verdict() != ClaimVerdict.UNDECIDED)) {
      return ExitCode.DISAGREEMENT;
    }
    return surprises.isEmpty() ? ExitCode.FINE : ExitCode.PARTIAL;
  }
}
