package org.sojourn.internal.exact.varying.mtmc;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.model.Node;
import org.sojourn.model.Schedule;
import org.sojourn.model.ShiftChange;
import org.sojourn.model.internal.time.Steps;

/**
 * A node's servers from time 0 on. Under {@code preempt} they repeat. Otherwise they are taken to
 * stay as they are just before they first fall, and are true only until then.
 */
final class ShiftTable {
  /** A time [from, to) with one count, and its place among those of a period. */
  record Shift(int index, double from, double to, int servers) {}

  private final List<Shift> shifts = new ArrayList<>();
  private final double period;
  private final double trueUntil;

  ShiftTable(Node node) {
    Schedule schedule =
        node.schedule().filter(it -> it.counts().stream().distinct().count() > 1).orElse(null);
    if (schedule == null) {
      period = Double.POSITIVE_INFINITY;
      trueUntil = Double.POSITIVE_INFINITY;
      shifts.add(new Shift(0, 0, period, node.servers()));
      return;
    }
    boolean repeats = node.shiftChange() == ShiftChange.PREEMPT;
    List<Integer> counts = schedule.counts();
    Steps steps = Steps.of(schedule);
    int end = 1;
    while (end < counts.size() && (repeats || counts.get(end) >= counts.get(end - 1))) {
      end++;
    }
    period = repeats ? schedule.period() : Double.POSITIVE_INFINITY;
    trueUntil = repeats ? Double.POSITIVE_INFINITY : steps.start(end);
    double from = 0;
    for (int i = 1; i <= end; i++) {
      if (i == end || !counts.get(i).equals(counts.get(i - 1))) {
        double to = i == end ? period : steps.start(i);
        shifts.add(new Shift(shifts.size(), from, to, counts.get(i - 1)));
        from = to;
      }
    }
  }

  /** Whether the shifts repeat, and so pre-empt. If not, the last has no end. */
  boolean repeat() {
    return Double.isFinite(period);
  }

  double period() {
    return period;
  }

  /** Returns the time of the first fall that lets services finish; infinite if there is none. */
  double trueUntil() {
    return trueUntil;
  }

  /** Returns the shifts of the first period, or all. */
  List<Shift> list() {
    return shifts;
  }

  /** Returns the shift that holds a time, and so ends after it. */
  Shift at(double t) {
    long round = repeat() ? Math.max(0, (long) (t / period) - 1) : 0;
    while (repeat() && (round + 1) * period <= t) {
      round++;
    }
    int low = 0;
    int high = shifts.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (start(round, middle) <= t) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    double to = low + 1 < shifts.size() ? start(round, low + 1) : (round + 1) * period;
    return new Shift(low, start(round, low), to, shifts.get(low).servers());
  }

  private double start(long round, int index) {
    return (round == 0 ? 0 : round * period) + shifts.get(index).from();
  }

  /** Returns the servers after the changes of a time, or of one within rounding of it. */
  int serversAfter(double t) {
    return at(t + 4 * Math.ulp(t)).servers();
  }
}
