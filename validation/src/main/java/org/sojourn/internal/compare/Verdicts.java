package org.sojourn.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.sojourn.ExactValue;
import org.sojourn.Repeats;
import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.Verdict;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.run.Outcome;

/** Sets what was simulated beside what is exact. */
final class Verdicts {
  /** The promised false-alarm rate of a whole run. */
  private static final double FALSE_ALARMS = 1e-3;

  /** Tests are made at this share of that rate, since so far out their own law is approximate. */
  private static final double MARGIN = 0.25;

  /** A controlled estimate's verdict joins this many tests, which share its level. */
  private static final int JOINED = 3;

  private Verdicts() {}

  /** Returns a run's report. The false-alarm rate is split among its metrics and its siblings. */
  static Report report(Request request, Outcome outcome, List<ExactValue> exact, int cases) {
    long tests = Math.max(1, exact.stream().filter(ExactValue::isFinite).count());
    double level = MARGIN * FALSE_ALARMS / (double) tests / cases;
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < exact.size(); i++) {
      MetricEstimate reading = outcome.readings().get(i);
      results.add(
          new Result(
              request.metrics().get(i),
              reading.estimate(request.options().confidence()),
              exact.get(i),
              verdict(
                  reading,
                  exact.get(i),
                  level,
                  outcome.inputs().significance() < level * (double) tests / JOINED)));
    }
    boolean steady = request.network().timeline().isStationary();
    return new Report(
        request.model(),
        request.options().seed(),
        outcome.customers(),
        steady ? outcome.cycles() : 0,
        outcome.warmUp(),
        outcome.method(),
        outcome.completion(),
        results,
        outcome.warnings(),
        steady ? 0 : outcome.cycles());
  }

  /**
   * Controls would hide a faulty sampler, so they must pass beside the plain estimate and the test
   * of the inputs. That last test is one for the whole run.
   */
  private static Optional<Verdict> verdict(
      MetricEstimate reading, ExactValue exact, double level, boolean inputsFail) {
    Optional<MetricEstimate> plain = reading.uncontrolled();
    if (plain.isEmpty()) {
      return verdict(reading, exact, level);
    }
    Optional<Verdict> disagrees = Optional.of(Verdict.DISAGREES);
    return (inputsFail && exact.isFinite())
            || verdict(plain.get(), exact, level / JOINED).equals(disagrees)
        ? disagrees
        : verdict(reading, exact, level / JOINED);
  }

  /** Missing an interval that came with a warning proves nothing, and gets no verdict. */
  private static Optional<Verdict> verdict(MetricEstimate reading, ExactValue exact, double level) {
    if (!exact.isFinite()) {
      return Optional.empty();
    }
    return reading
        .plausible(level)
        .map(plausible -> holds(plausible, exact) ? Verdict.AGREES : Verdict.DISAGREES)
        .filter(verdict -> verdict == Verdict.AGREES || reading.isSound());
  }

  private static boolean holds(Interval interval, ExactValue exact) {
    double slack = exact.error() + RatioInference.ROUNDING * Math.abs(exact.value());
    return interval.low() - slack <= exact.value() && exact.value() <= interval.high() + slack;
  }

  /** Counts how often each metric's interval held its exact value. */
  static Repeats repeats(List<Report> reports) {
    List<Repeats.Coverage> coverage = new ArrayList<>();
    for (int i = 0; i < reports.get(0).results().size(); i++) {
      int intervals = 0;
      int held = 0;
      for (Report report : reports) {
        Result result = report.results().get(i);
        if (result.exact().isFinite() && result.estimate().interval().isPresent()) {
          intervals++;
          held += holds(result.estimate().interval().get(), result.exact()) ? 1 : 0;
        }
      }
      coverage.add(new Repeats.Coverage(reports.get(0).results().get(i).metric(), intervals, held));
    }
    int alarms = (int) reports.stream().filter(Report::disagrees).count();
    double byChance =
        1
            - new BinomialDistribution(reports.size(), MARGIN * FALSE_ALARMS)
                .cumulativeProbability(alarms - 1);
    return new Repeats(reports, coverage, byChance <= FALSE_ALARMS);
  }
}
