package org.sojourn.internal.exact.varying.mtmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.varying.CountVector;
import org.sojourn.internal.exact.varying.WorkLimit;
import org.sojourn.model.internal.network.Network;

/**
 * The law of the number present over the horizon or the period. It is solved as far as it is asked.
 */
final class ForwardPath {
  /** The most probabilities that are kept, with a step's other fields counted as so many more. */
  private static final int MAX_STORED = 25_000_000;

  private static final int STORED_PER_STEP = 50;

  private final WorkLimit work = new WorkLimit(4e10, "4e10 operations on the forward equations");
  private final ForwardStep forward;
  private final List<Regime> steps;
  private final double[] starts;
  private final double[] eventsBefore;
  private final Supplier<CountVector> first;
  private final List<ForwardStep.Solved> solved = new ArrayList<>();
  private long stored;

  ForwardPath(Network network, QueueRates rates, ShiftTable shifts) {
    List<Regime> regimes = Regime.of(network, shifts);
    int initial = network.classes().get(0).initial(0);
    boolean repeats = network.timeline().isPeriodic();
    int ceiling = Truncation.ceiling(regimes, rates, initial, repeats);
    forward = new ForwardStep(rates, ceiling, work);
    steps = forward.steps(regimes);
    starts = steps.stream().mapToDouble(Regime::from).toArray();
    eventsBefore = new double[steps.size() + 1];
    for (int i = 0; i < steps.size(); i++) {
      eventsBefore[i + 1] = eventsBefore[i] + forward.events(steps.get(i));
    }
    first =
        Memoized.of(
            () ->
                repeats
                    ? new PeriodicState(forward, steps, rates, work).find()
                    : CountVector.at(initial, ceiling));
  }

  int ceiling() {
    return forward.ceiling();
  }

  /** Returns the distribution at a time. */
  CountVector at(double t) {
    if (t == 0) {
      return first.get();
    }
    ForwardStep.Solved step = step(indexAt(t));
    return advance(step.regime(), step.regime().from(), step.start(), t);
  }

  /** Returns the distribution at a time, from that at an earlier one of the same step. */
  CountVector advance(Regime step, double from, CountVector start, double to) {
    return to > from ? forward.advance(step.between(from, to), start) : start;
  }

  /** Returns about how many events of the uniformized chain a step holds. */
  double events(Regime step) {
    return forward.events(step);
  }

  /** Returns the steps that make up a stretch, of which the first and the last may be parts. */
  List<ForwardStep.Solved> between(double from, double to) {
    step(indexAt(Math.nextDown(to)));
    List<ForwardStep.Solved> parts = new ArrayList<>();
    for (int i = indexAt(from); i < starts.length && starts[i] < to; i++) {
      Regime whole = steps.get(i);
      double start = Math.max(from, whole.from());
      double end = i + 1 < starts.length ? Math.min(to, whole.to()) : to;
      parts.add(
          start == whole.from() && end == whole.to()
              ? step(i)
              : forward.solve(whole.between(start, end), at(start)));
    }
    return parts;
  }

  private int indexAt(double t) {
    int found = Arrays.binarySearch(starts, t);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  private ForwardStep.Solved step(int index) {
    while (solved.size() <= index) {
      int next = solved.size();
      CountVector start = next == 0 ? first.get() : solved.get(next - 1).end();
      int width = start.last() - start.first() + 1;
      // Each state costs several operations for each event, so the band may narrow and this hold.
      work.expect(width * (eventsBefore[index + 1] - eventsBefore[next]));
      WorkLimit.require(stored <= MAX_STORED, "25 million probabilities over time");
      solved.add(forward.solve(steps.get(next), start));
      stored += 3L * width + STORED_PER_STEP;
    }
    return solved.get(index);
  }
}
