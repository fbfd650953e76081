package org.sojourn.cli.internal.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.Fit;
import org.sojourn.Fit.Candidate;
import org.sojourn.Fit.Quality;
import org.sojourn.Sojourn;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.DataOptions;
import org.sojourn.cli.internal.option.Flags;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.cli.internal.report.CurveCharts;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.core.DataFile;
import org.sojourn.core.Distribution;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.AbandonedMark;
import org.sojourn.core.internal.table.DailyHours;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.internal.curve.Curve;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sojourn fit}. */
@Command(
    name = "fit",
    description = "Rank distributions for a column of data.",
    footer = {
      "",
      "Examples:",
      "  sojourn fit examples/calls.csv --column duration --time-unit min",
      "  sojourn fit examples/calls.csv --gaps-of started --where topic=repair"
    })
public final class FitCommand implements Subcommand {
  private static final int DIGITS = 4;

  @Parameters(paramLabel = "FILE", description = "A table, a workbook or an access log.")
  Path path = Path.of("");

  @Option(
      names = "--column",
      paramLabel = "COL",
      description = "A column of lengths of time, by name or number.")
  @Nullable String column;

  @Option(
      names = "--gaps-of",
      paramLabel = "COL",
      description = "Or a column of instants, to fit the gaps between them.")
  @Nullable String instants;

  @Option(
      names = "--from",
      paramLabel = "COL",
      description = "Or a column of instants, to fit the time from each until that of --to.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "COL", description = "The column of the later instants.")
  @Nullable String to;

  @Option(
      names = "--abandoned",
      paramLabel = "COL=VALUE",
      description = "These rows left without service, and are left out. Repeatable.")
  List<String> abandoned = new ArrayList<>();

  @Option(
      names = "--hours",
      paramLabel = "FROM-TO",
      description =
          "With --gaps-of: opening hours, as in 09:00-17:00. The rest of the day is left out.")
  @Nullable String hours;

  @Mixin DataOptions data = new DataOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public ExitCode run(Session session) {
    Fit fit = fit();
    session.remark(fit.reading());
    fit.notes().forEach(note -> session.remark("note: " + note));
    fit.warnings().forEach(session::warn);
    String title =
        "Laws for "
            + (column != null
                ? column
                : instants != null
                    ? "the gaps of " + instants
                    : "the time from " + from + " to " + to)
            + " in "
            + path.getFileName();
    Document document = describe(new Document().heading(title), fit).csvRows("candidates");
    document
        .data()
        .put("count", fit.count())
        .put("unit", fit.unit().map(TimeUnits::name))
        .put("mean", fit.empirical().mean())
        .put("cv", variation(fit.empirical()))
        .put("best", fit.best().map(Candidate::distribution))
        .put("empirical", fit.empirical())
        .put("conclusion", fit.conclusion())
        .put("reading", fit.reading())
        .put("notes", fit.notes())
        .put("warnings", fit.warnings())
        .put("candidates", fit.candidates().stream().map(FitCommand::json).toList());
    output.publish(session, document, () -> page(title, fit));
    return ExitCode.FINE;
  }

  private Fit fit() {
    long given = Stream.of(column, instants, from, to).filter(Objects::nonNull).count();
    String open = hours;
    if (open != null && instants == null) {
      throw new InputException(
          "--hours leaves closed time out of gaps, so it goes with --gaps-of; pick other rows with --where");
    }
    if (column != null && given == 1) {
      return Sojourn.fit(served(), column);
    }
    if (instants != null && given == 1) {
      if (!abandoned.isEmpty()) {
        throw new InputException(
            "those who left arrived too, so --gaps-of takes no --abandoned; drop it, or leave them out with --where");
      }
      if (open == null) {
        return Sojourn.fitGaps(data.file(path), instants);
      }
      DailyHours daily = Flags.read("--hours", () -> DailyHours.parse(open));
      return Sojourn.fitGaps(data.file(path), instants, daily.opens(), daily.closes());
    }
    if (from != null && to != null && given == 2) {
      return Sojourn.fitBetween(served(), from, to);
    }
    throw new InputException(
        "give either --column COL, for lengths of time, or --gaps-of COL, for instants, or both --from COL and --to COL");
  }

  private DataFile served() {
    DataFile file = data.file(path);
    for (String mark : abandoned) {
      DataFile wider = file;
      file = Flags.read("--abandoned", () -> AbandonedMark.parse(mark).leaveOut(wider));
    }
    return file;
  }

  private static Document describe(Document document, Fit fit) {
    Distribution values = fit.empirical();
    return document
        .text(
            "%s value%s%s; mean %s, cv %s, from %s to %s."
                .formatted(
                    NumberCells.count(fit.count()).text(),
                    fit.count() == 1 ? "" : "s",
                    fit.unit().map(unit -> " in " + TimeUnits.name(unit)).orElse(""),
                    NumberCells.significant(values.mean(), DIGITS).text(),
                    NumberCells.significant(variation(values), 3).text(),
                    NumberCells.significant(values.quantile(0), DIGITS).text(),
                    NumberCells.significant(values.quantile(1), DIGITS).text()))
        .table(table(fit.candidates()))
        .text(
            fit.conclusion()
                + (fit.best().isPresent()
                    ? " The best, for --service or --arrivals:"
                    : " Use the data themselves, for --service or --arrivals:"))
        .code(fit.best().map(Candidate::distribution).orElse(values).toString());
  }

  private static Table table(List<Candidate> candidates) {
    Table table = new Table("law", "mean", "cv", "BIC over best", "distance", "p-value", "verdict");
    for (Candidate candidate : candidates) {
      Distribution law = candidate.distribution();
      table.row(
          Cell.code(law),
          NumberCells.significant(law.mean(), DIGITS),
          NumberCells.significant(variation(law), 3),
          NumberCells.significant(candidate.bic() - candidates.get(0).bic(), 3),
          NumberCells.significant(candidate.distance(), 2),
          NumberCells.pValue(candidate.pValue()),
          Cell.verdict(candidate.quality(), candidate.quality() != Quality.REJECTED));
    }
    return table;
  }

  private static double variation(Distribution law) {
    return law.variance() == 0 ? 0 : Math.sqrt(law.variance()) / law.mean();
  }

  private static Json json(Candidate candidate) {
    return Json.object()
        .put("distribution", candidate.distribution())
        .put("estimated_parameters", candidate.parameters())
        .put("log_likelihood", candidate.logLikelihood())
        .put("bic", candidate.bic())
        .put("distance", candidate.distance())
        .put("p_value", candidate.pValue())
        .put("verdict", candidate.quality());
  }

  private static Page page(String title, Fit fit) {
    Distribution law = fit.best().orElse(fit.candidates().get(0)).distribution();
    Curve tail = Curve.tail(fit.empirical(), law::survivalProbability);
    String name = law.toString().substring(0, law.toString().indexOf('('));
    Page page =
        new Page(title)
            .add(describe(new Document(), fit))
            .figures(
                CurveCharts.distribution(
                    "Values", fit.unit().map(TimeUnits::name).orElse("value"), name, tail));
    page.text(fit.reading());
    fit.warnings().forEach(page::text);
    fit.notes().forEach(page::text);
    return page;
  }
}
