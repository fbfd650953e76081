package org.sojourn.internal.exact.varying.mtginf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.varying.WorkLimit;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.time.RateFunction;
import org.sojourn.model.internal.time.Steps;

/**
 * The customers of one class in one place, a node or the whole system, if every node had infinitely
 * many servers. Each outside stream is taken as Poisson, at its rate of batches.
 */
final class Occupants {
  /** The most points at which an integral over time is cut. */
  private static final int MAX_CUTS = 20_000;

  /** Kinks that are more than this for each change of rate are too slight to be worth a cut. */
  private static final int MAX_DELAYS = 100;

  private final boolean isPeriodic;
  private final ClassTraffic traffic;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Double, Approximation> means = new HashMap<>();

  /** A node from which customers reach the place, with the measure of its rate if that varies. */
  private record Entry(int node, Presence presence, @Nullable ArrivalMeasure measure) {}

  /** Customers who were at one node at time 0, and the chance of each to be in the place now. */
  record Cohort(int size, Approximation chance) {}

  Occupants(Network network, ClassTraffic traffic, int place, WorkLimit work) {
    this.traffic = traffic;
    isPeriodic = !network.timeline().hasHorizon();
    boolean[] leads = traffic.upstreamOf(j -> j == place || place == Presence.ANYWHERE);
    for (int j = 0; j < leads.length; j++) {
      if (leads[j] && traffic.outsideRate(j) > 0) {
        entries.add(
            new Entry(
                j,
                Presence.of(network, traffic, j, place),
                traffic.varyingRate(j).map(rate -> new ArrivalMeasure(rate, work)).orElse(null)));
      }
    }
  }

  /** Returns the rate of a class's batches from outside at a node, averaged over its period. */
  static Approximation meanRate(ClassTraffic traffic, int j) {
    return traffic
        .varyingRate(j)
        .map(RateFunction::boundedMean)
        .or(
            () ->
                traffic
                    .gaps(j)
                    .map(gaps -> Approximation.relative(1 / gaps.mean(), Approximation.EPSILON)))
        .orElse(Approximation.exact(0));
  }

  /** Returns the mean number here at t of those who came from outside. */
  Approximation arrived(double t) {
    return means.computeIfAbsent(t, at -> total(entry -> arrived(entry, at)));
  }

  private Approximation arrived(Entry entry, double t) {
    return entry.measure() == null
        ? atMeanRate(entry, isPeriodic ? Double.POSITIVE_INFINITY : t)
        : entry.measure().present(entry.presence(), t, isPeriodic);
  }

  /** Returns the average number here over a period of the steady state, by Little's law. */
  Approximation overPeriod() {
    return total(entry -> atMeanRate(entry, Double.POSITIVE_INFINITY));
  }

  private Approximation atMeanRate(Entry entry, double since) {
    return entry.presence().time(0, since).times(meanRate(traffic, entry.node()));
  }

  private Approximation total(Function<Entry, Approximation> batches) {
    return entries.stream()
        .map(
            each ->
                batches.apply(each).times(traffic.batch(each.node()).map(Law::mean).orElse(1.0)))
        .reduce(Approximation.exact(0), Approximation::plus);
  }

  /** Returns the initial customers, with their chances at t. */
  List<Cohort> initial(double t) {
    return entries.stream()
        .filter(each -> traffic.initial(each.node()) > 0)
        .map(each -> new Cohort(traffic.initial(each.node()), each.presence().chance(t)))
        .toList();
  }

  /** Returns the mean number here at t, of both kinds. */
  Approximation mean(double t) {
    return arrived(t).plus(initialMean(t));
  }

  /**
   * Returns the same before the events of a positive time, at which services of fixed length may
   * end.
   */
  Approximation meanBefore(double t) {
    double earlier = t * (1 - 3 * LawStatistics.TIE);
    boolean mayJump =
        entries.stream()
            .flatMapToDouble(each -> Arrays.stream(each.presence().breakpoints()))
            .anyMatch(at -> at > earlier && at <= t * (1 + LawStatistics.TIE));
    return arrived(t).plus(initialMean(mayJump ? earlier : t));
  }

  private Approximation initialMean(double t) {
    return initial(t).stream()
        .map(cohort -> cohort.chance().times(cohort.size()))
        .reduce(Approximation.exact(0), Approximation::plus);
  }

  /** Returns the times within a stretch at which the law may bend or jump, in any order. */
  DoubleStream cuts(double from, double to) {
    DoubleStream.Builder cuts = DoubleStream.builder();
    for (Entry entry : entries) {
      double[] all = entry.presence().breakpoints();
      if (!isPeriodic && (all.length <= MAX_DELAYS || traffic.initial(entry.node()) > 0)) {
        Arrays.stream(all).forEach(cuts);
      }
      if (entry.measure() != null) {
        RateFunction rate = traffic.varyingRate(entry.node()).orElseThrow();
        double[] delays = all.length <= MAX_DELAYS ? all : new double[0];
        double[] phases =
            DoubleStream.concat(
                    entry.measure().edges(),
                    Arrays.stream(rate.breakpoints())
                        .flatMap(edge -> Arrays.stream(delays).map(delay -> edge + delay)))
                .map(time -> Steps.phase(time, rate.period()))
                .toArray();
        WorkLimit.require(
            (to - from) / rate.period() * phases.length <= MAX_CUTS,
            "20,000 changes of rate within one stretch");
        for (long k = (long) (from / rate.period()); k * rate.period() < to; k++) {
          double start = k * rate.period();
          Arrays.stream(phases).forEach(phase -> cuts.add(start + phase));
        }
      }
    }
    return cuts.build().filter(t -> t > from && t < to);
  }
}
