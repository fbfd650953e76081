package org.sojourn.cli.internal.size;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.sojourn.Staffing;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.size.trial.MetricRange;
import org.sojourn.model.Metric;
import org.sojourn.model.Target;
import org.sojourn.model.Variable;
import org.sojourn.simulation.Completion;

/** What a schedule achieves, and what it does not promise, in plain words. */
final class ScheduleWords {
  private static final int MOST_NAMED = 8;

  private final ScheduleView view;
  private final Staffing staffing;

  ScheduleWords(ScheduleView view) {
    this.view = view;
    staffing = view.staffing();
  }

  /** Returns the paragraphs, the most important first. */
  List<String> paragraphs() {
    List<String> paragraphs = new ArrayList<>(List.of(cost() + " " + promise()));
    if (staffing.chosen().meets()) {
      paragraphs.add(spare());
    }
    staffing.erlangC().map(this::comparison).ifPresent(paragraphs::add);
    view.writtenServerTime()
        .ifPresent(
            time ->
                paragraphs.add(
                    "The schedule in the model as written takes " + serverTime(time) + "."));
    return paragraphs;
  }

  private String cost() {
    int most = Collections.max(staffing.servers());
    return "This schedule takes %s, with at most %s at once (%s)."
        .formatted(
            serverTime(staffing.chosen()),
            SizeCells.servers(most)
                + (staffing.model().nodes().size() > 1 ? " at '" + staffing.node() + "'" : ""),
            named(k -> view.servers(k) == most));
  }

  private String promise() {
    Staffing.Candidate chosen = staffing.chosen();
    String aims = SizeCells.listed(view.asked().targets().stream().map(this::plainly).toList());
    if (chosen.meets()) {
      return "In every stretch with arrivals, %s, %s.".formatted(aims, view.asked().assurance());
    }
    String where =
        chosen
            .instability()
            .orElseGet(
                () ->
                    "in "
                        + named(
                            k ->
                                view.hasAny(chosen.missed(), k)
                                    || view.hasAny(chosen.undecided(), k)));
    return "It is NOT shown that %s: %s.%s"
        .formatted(
            aims,
            where,
            staffing.completion() == Completion.INTERRUPTED
                ? ""
                : " A larger --max-customers may decide.");
  }

  private String spare() {
    IntPredicate open = k -> view.oneFewer(k).filter(other -> !other.misses()).isPresent();
    if (staffing.completion() == Completion.INTERRUPTED) {
      return "It was not yet tried with fewer servers in every stretch.";
    }
    String exceptions =
        view.all().noneMatch(open)
            ? ""
            : ", except perhaps %s, where it could not be told whether one fewer would do, and the safe count is kept"
                .formatted(named(open));
    return "No single stretch could lose a server"
        + exceptions
        + ". Moving servers between stretches might still save a little.";
  }

  private String comparison(Staffing.Candidate usual) {
    if (usual.servers().equals(staffing.servers())) {
      return "The usual recipe, Erlang C for each stretch alone, gives the same schedule.";
    }
    double extra = view.serverTime(usual) - view.serverTime(staffing.chosen());
    String difference =
        Math.abs(extra) <= 1e-9 * view.serverTime(usual)
            ? "as many"
            : Numbers.rounded(Math.abs(extra), 6) + (extra > 0 ? " more" : " fewer");
    IntPredicate missed = k -> view.hasAny(usual.missed(), k);
    IntPredicate open = k -> !missed.test(k) && view.hasAny(usual.undecided(), k);
    List<String> findings = new ArrayList<>();
    usual.instability().ifPresent(reason -> findings.add("is unstable"));
    if (view.all().anyMatch(missed)) {
      findings.add("misses the target in " + named(missed));
    }
    if (view.all().anyMatch(open)) {
      findings.add("is too near the target to tell in " + named(open));
    }
    return "The usual recipe, Erlang C for each stretch alone, takes %s: %s. On this model it %s."
        .formatted(
            serverTime(usual),
            difference,
            findings.isEmpty() ? "meets the target throughout" : String.join(", and ", findings));
  }

  private String serverTime(Staffing.Candidate candidate) {
    return serverTime(view.serverTime(candidate));
  }

  private String serverTime(double time) {
    String amount = Numbers.rounded(time, 6);
    if (staffing.model().timeUnit().isEmpty()) {
      return amount + " units of server time";
    }
    double hours = view.hours() * view.window(staffing.stretches().size() - 1).to();
    return amount
        + " server-hours"
        + (Math.abs(hours - 24) < 1e-9 ? " a day" : Math.abs(hours - 168) < 1e-9 ? " a week" : "");
  }

  private String named(IntPredicate picked) {
    List<String> labels = new ArrayList<>(view.labels(picked));
    if (labels.size() > MOST_NAMED) {
      int unnamed = labels.size() - MOST_NAMED + 1;
      labels.subList(MOST_NAMED - 1, labels.size()).clear();
      labels.add(unnamed + " more");
    }
    return SizeCells.listed(labels);
  }

  /** Returns a target as a clause. Only the commonest have words. */
  private String plainly(Target target) {
    String bound =
        switch (target.relation()) {
          case AT_LEAST -> "at least ";
          case AT_MOST -> "at most ";
          case ABOVE -> "more than ";
          case BELOW -> "less than ";
        };
    Metric metric = target.metric();
    String limit =
        MetricRange.isShare(metric)
            ? NumberCells.percent(target.limit(), 10).text()
            : time(target.limit());
    if (metric.equals(Metric.mean(Variable.WAIT))) {
      return "the mean wait is " + bound + limit;
    }
    return deed(metric).map(deed -> bound + limit + " " + deed).orElseGet(() -> target + " holds");
  }

  /** Returns what a share is of, as in "of customers give up waiting". */
  Optional<String> deed(Metric metric) {
    if (metric.node() != null || metric.customerClass() != null) {
      return Optional.empty();
    }
    return switch (metric.statistic()) {
      case SERVICE_LEVEL ->
          Optional.of("of customers reach a server within " + time(metric.argument()));
      case ABANDONMENT -> Optional.of("of customers give up waiting");
      case LOSS -> Optional.of("of customers are turned away");
      case UTILIZATION -> Optional.of("of server time is busy");
      default -> Optional.empty();
    };
  }

  private String time(double length) {
    return Numbers.rounded(length, 10)
        + staffing.model().timeUnit().map(unit -> " " + TimeUnits.name(unit)).orElse("");
  }
}
