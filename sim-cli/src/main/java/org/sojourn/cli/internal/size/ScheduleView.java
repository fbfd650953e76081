package org.sojourn.cli.internal.size;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sojourn.Result;
import org.sojourn.Staffing;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.internal.size.Demand;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Schedule;
import org.sojourn.model.Target;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.time.Stretches;

/** A case's schedule, looked up by stretch. */
record ScheduleView(SizeCase asked, Staffing staffing, Demand demand) {
  static Optional<ScheduleView> of(SizeCase asked) {
    return asked.staffing().map(it -> new ScheduleView(asked, it, asked.demand().orElseThrow()));
  }

  IntStream all() {
    return IntStream.range(0, staffing.stretches().size());
  }

  Metric.Window window(int k) {
    return staffing.stretches().get(k);
  }

  int servers(int k) {
    return staffing.servers().get(k);
  }

  Schedule schedule() {
    return scheduleIn(staffing.model()).orElseThrow();
  }

  /**
   * Returns the server time of the schedule that the model was written with, if it has a like one.
   */
  Optional<Double> writtenServerTime() {
    return scheduleIn(asked.node().model())
        .filter(written -> written.period() == schedule().period())
        .map(written -> hours() * written.mean() * written.period());
  }

  private Optional<Schedule> scheduleIn(Model model) {
    return model.nodes().stream()
        .filter(it -> it.name().equals(staffing.node()))
        .findAny()
        .flatMap(Node::schedule);
  }

  boolean hasClock() {
    return Stretches.hasClock(asked.node().withOneServer());
  }

  /** Returns the stretches from one to another as one, in clock times where there are any. */
  String label(int first, int last) {
    return Stretches.label(
        new Metric.Window(window(first).from(), window(last).to()), asked.node().withOneServer());
  }

  /** Returns the picked stretches in words, joining those that touch. */
  List<String> labels(IntPredicate picked) {
    List<String> labels = new ArrayList<>();
    for (int k = 0; k < staffing.stretches().size(); k++) {
      if (picked.test(k)) {
        int last = lastOfRun(k, picked);
        labels.add(label(k, last));
        k = last;
      }
    }
    return labels;
  }

  /** Returns the last of the picked stretches that follow stretch k without a gap, or else k. */
  int lastOfRun(int k, IntPredicate picked) {
    int last = k;
    while (last + 1 < staffing.stretches().size() && picked.test(last + 1)) {
      last++;
    }
    return last;
  }

  /** Those who enter a network while this node is closed still have a result to show. */
  boolean isClosed(int k) {
    return servers(k) == 0
        && demand.arrivals(k) == 0
        && staffing.chosen().results().stream()
            .noneMatch(result -> window(k).equals(result.metric().window()));
  }

  Optional<Result> result(List<Result> results, Metric metric, int k) {
    return SizeCells.find(results, RelatedMetrics.within(metric, window(k)));
  }

  /** Whether any of these targets is one of stretch k. */
  boolean hasAny(List<Target> targets, int k) {
    return targets.stream().anyMatch(target -> window(k).equals(target.metric().window()));
  }

  /** Returns the schedule that was tried with one server fewer in stretch k. */
  Optional<Staffing.Candidate> oneFewer(int k) {
    return staffing.neighbours().stream()
        .filter(other -> other.servers().get(k) < servers(k))
        .findFirst();
  }

  /** Returns the server time of a schedule: in hours if the model has a unit of time. */
  double serverTime(Staffing.Candidate candidate) {
    return hours() * all().mapToDouble(k -> candidate.servers().get(k) * demand.length(k)).sum();
  }

  /** Returns the hours in a unit of time; 1 if the model has none. */
  double hours() {
    return staffing
        .model()
        .timeUnit()
        .map(unit -> TimeUnits.convert(1, unit, ChronoUnit.HOURS))
        .orElse(1.0);
  }
}
