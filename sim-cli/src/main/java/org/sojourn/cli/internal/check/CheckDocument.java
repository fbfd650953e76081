package org.sojourn.cli.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.sojourn.ClaimPoint;
import org.sojourn.ClaimReport;
import org.sojourn.ClaimResult;
import org.sojourn.ClaimVerdict;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.core.internal.text.Numbers;

/** The findings on claim files, for people and for programs. */
final class CheckDocument {
  private CheckDocument() {}

  static Document of(List<ClaimReport> reports) {
    Document document = new Document().csvRows("claims");
    List<Json> claims = new ArrayList<>();
    for (ClaimReport report : reports) {
      document.heading(report.title()).table(overview(report));
      for (ClaimResult claim : report.claims()) {
        claims.add(json(report, claim));
        if (claim.verdict() != ClaimVerdict.HOLDS) {
          explain(document, claim);
        }
      }
    }
    document.data().put("claims", claims);
    return document.text(summary(reports));
  }

  static String summary(List<ClaimReport> reports) {
    List<ClaimResult> all = reports.stream().flatMap(report -> report.claims().stream()).toList();
    StringJoiner counts = new StringJoiner(", ");
    for (ClaimVerdict verdict : ClaimVerdict.values()) {
      long count = all.stream().filter(claim -> claim.verdict() == verdict).count();
      counts.add(count + " " + (verdict == ClaimVerdict.HOLDS && count != 1 ? "hold" : verdict));
    }
    long surprises = all.stream().filter(claim -> !claim.isAsExpected()).count();
    return counts
        + "; "
        + (surprises == 0 ? "all as expected" : surprises + " not as expected")
        + ". \"Holds\" means at every point tried.";
  }

  static Table overview(ClaimReport report) {
    Table table = new Table("claim", "verdict", "points", "tightest margin", "values");
    for (ClaimResult claim : report.claims()) {
      String surprise = claim.isAsExpected() ? "" : " (expected: " + claim.expected() + ")";
      table.row(
          Cell.text(claim.id()),
          Cell.verdict(claim.verdict() + surprise, claim.isAsExpected()),
          NumberCells.count(claim.points()),
          claim.tightest().map(CheckDocument::margin).orElse(Cell.NONE),
          basis(claim));
      claim.notes().forEach(note -> table.note(claim.id(), note));
    }
    return table;
  }

  private static Cell basis(ClaimResult claim) {
    if (claim.tightest().filter(ClaimPoint::simulated).isPresent()) {
      return Cell.text("simulated");
    }
    if (claim.secondOpinion().isPresent()) {
      return Cell.text("exact and simulated");
    }
    return claim.points() == 0 ? Cell.EMPTY : Cell.text("exact");
  }

  private static Cell margin(ClaimPoint point) {
    if (Math.abs(point.margin()) > point.error()) {
      return NumberCells.percent(point.margin(), 2);
    }
    double error = point.error();
    String size = error >= 1e-4 ? NumberCells.percent(error, 2).text() : Numbers.rounded(error, 1);
    return Cell.number(error == 0 ? "0" : "0 ± " + size);
  }

  /** Adds a claim's statement, and its counterexample, its reason or its tightest point. */
  static Document explain(Document document, ClaimResult claim) {
    String source = claim.source().isEmpty() ? "" : ": " + claim.source();
    document.heading(claim.id() + " " + verb(claim.verdict()) + source);
    if (claim.reason().isPresent()) {
      return document.text(claim.reason().get()).code(claim.statement());
    }
    ClaimPoint point = claim.counterexample().or(claim::tightest).orElseThrow();
    String count =
        claim.failures() == 0
            ? "True at "
                + (claim.points() == 1 ? "the one point" : "all " + claim.points() + " points")
            : "False at " + claim.failures() + " of " + claim.points() + " points";
    String place = where(point);
    List<String> lines = new ArrayList<>(List.of(claim.statement()));
    lines.add(
        (place.isEmpty() ? "" : "at " + place + ": ")
            + side(point, point.left())
            + " "
            + (claim.failures() == 0 ? point.relation() : instead(point))
            + " "
            + side(point, point.right())
            + (point.simulated() ? " (simulated)" : ""));
    point.command().ifPresent(lines::add);
    document.text(count + " tried.").code(String.join("\n", lines));
    if (claim.counterexamples().size() > 1) {
      Table rows = new Table("failing row", "left side", "right side");
      for (ClaimPoint row : claim.counterexamples()) {
        rows.row(
            Cell.text(where(row)),
            Cell.number(side(row, row.left())),
            Cell.number(side(row, row.right())));
      }
      document.table(rows);
    }
    return document;
  }

  private static String instead(ClaimPoint point) {
    if (point.left() == point.right()) {
      return "equals";
    }
    return point.left() > point.right() ? "is above" : "is below";
  }

  private static String verb(ClaimVerdict verdict) {
    return verdict == ClaimVerdict.HOLDS ? "holds" : "is " + verdict;
  }

  static String where(ClaimPoint point) {
    StringJoiner text = new StringJoiner(", ");
    if (!point.parameters().isEmpty()) {
      text.add(NumberCells.settings(point.parameters()));
    }
    point.choices().forEach((key, choice) -> text.add(key + " " + choice));
    return text.toString();
  }

  /** Shows six digits, or more if the sides differ later, but none that the error swamps. */
  private static String side(ClaimPoint point, double value) {
    double margin = Math.abs(point.margin());
    double wanted = margin > point.error() ? Math.max(6, 2 - Math.log10(margin)) : 6;
    double supported = Math.max(3, 2 - Math.log10(point.error()));
    return Numbers.rounded(value, (int) Math.min(17, Math.min(wanted, supported)));
  }

  private static Json json(ClaimReport report, ClaimResult claim) {
    return Json.object()
        .put("file", report.file().toString())
        .put("id", claim.id())
        .put("source", claim.source().isEmpty() ? null : claim.source())
        .put("claim", claim.statement())
        .put("verdict", claim.verdict())
        .put("expect", claim.expected())
        .put("points", claim.points())
        .put("failures", claim.failures())
        .put("counterexample", claim.counterexample().map(CheckDocument::json))
        .put("tightest", claim.tightest().map(CheckDocument::json))
        .put("reason", claim.reason())
        .put("simulation", claim.secondOpinion())
        .put("notes", claim.notes())
        .put(
            "other_counterexamples",
            claim.counterexamples().stream().skip(1).map(CheckDocument::json).toList());
  }

  private static Json json(ClaimPoint point) {
    return Json.object()
        .put("parameters", point.parameters())
        .put("choices", point.choices())
        .put("left", point.left())
        .put("relation", point.relation())
        .put("right", point.right())
        .put("margin", point.margin())
        .put("error", point.error())
        .put("simulated", point.simulated())
        .put("command", point.command());
  }
}
