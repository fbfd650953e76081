package org.sojourn.cli.internal.size;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.Result;
import org.sojourn.Staffing;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.internal.size.Demand;
import org.sojourn.internal.size.SizedNode;
import org.sojourn.internal.size.WrittenServers;
import org.sojourn.model.Metric;
import org.sojourn.model.Target;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.RunOptions;

/**
 * One point of a sweep: the question, and its answer or why it has none.
 *
 * @param varied the point; empty without {@code --vary}
 * @param metrics those asked for beside the targets
 * @param demand that of each stretch, if a schedule is asked for
 * @param measured their results at the chosen size
 */
record SizeCase(
    Map<String, Double> varied,
    WrittenServers written,
    List<Target> targets,
    List<Metric> metrics,
    RunOptions options,
    Optional<Demand> demand,
    Optional<Staffing> staffing,
    List<Result> measured,
    Optional<String> refusal) {
  static SizeCase unanswered(
      Map<String, Double> varied,
      WrittenServers written,
      List<Target> targets,
      List<Metric> metrics,
      RunOptions options) {
    Optional<Demand> demand =
        options.stretches().stream()
            .mapToObj(length -> new Demand(written.node(), length))
            .findAny();
    return new SizeCase(
        varied,
        written,
        targets,
        metrics,
        options,
        demand,
        Optional.empty(),
        List.of(),
        Optional.empty());
  }

  SizeCase answered(Staffing answer, List<Result> results) {
    return new SizeCase(
        varied,
        written,
        targets,
        metrics,
        options,
        demand,
        Optional.of(answer),
        results,
        Optional.empty());
  }

  SizeCase refused(String reason) {
    return new SizeCase(
        varied,
        written,
        targets,
        metrics,
        options,
        demand,
        Optional.empty(),
        List.of(),
        Optional.of(reason));
  }

  SizedNode node() {
    return written.node();
  }

  boolean isPartial() {
    return staffing.filter(answer -> answer.completion() != Completion.COMPLETE).isPresent();
  }

  /** Returns how sure an answer is, to end a sentence. */
  String assurance() {
    return staffing.orElseThrow().customers() == 0
        ? "by exact values"
        : "at " + NumberCells.percent(options.confidence(), 6).text() + " confidence";
  }
}
