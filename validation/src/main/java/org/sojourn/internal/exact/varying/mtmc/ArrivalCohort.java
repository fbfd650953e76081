package org.sojourn.internal.exact.varying.mtmc;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.varying.CountVector;
import org.sojourn.internal.exact.varying.RatePolynomial;
import org.sojourn.model.Metric;

/**
 * Totals over those who arrive in a stretch: integrals of λ(t)·Σ pₙ(t)·joiningₙ·vₙ(t), for values v
 * of the number ahead. Where v does not change, the forward equations have the integral already,
 * and near a change of staff it is taken by quadrature.
 */
final class ArrivalCohort {
  private static final double TOLERANCE = 1e-9;
  private static final double ABSOLUTE_TOLERANCE = 1e-13;
  private static final int MAX_SPLITS = 40;

  /**
   * A panel of quadrature first spans at most so many events, over which a law moves about its
   * width.
   */
  private static final double EVENTS_PER_PANEL = 250;

  private static final double EVENTS_PER_HOP = 30;

  private final ForwardPath path;
  private final Prospects prospects;
  private final QueueRates rates;
  private final ShiftTable shifts;
  private final double from;
  private final double to;
  private final int size;
  private final double arrivals;
  private final Supplier<Approximation[]> totals = Memoized.of(this::findTotals);

  /** Values of the number ahead at one time, each with its error. */
  private record Values(Outlook outlook, IntToDoubleFunction error) {}

  ArrivalCohort(
      ForwardPath path,
      Prospects prospects,
      QueueRates rates,
      ShiftTable shifts,
      Metric.Window window) {
    this.path = path;
    this.prospects = prospects;
    this.rates = rates;
    this.shifts = shifts;
    from = window.from();
    to = window.to();
    CountVector found = found(from, to);
    size = found.last() + 1;
    arrivals = found.sumOf(n -> 1, 1).value();
  }

  private CountVector found(double start, double end) {
    return CountVector.sum(
        path.between(start, end).stream().map(ForwardStep.Solved::offered).toList());
  }

  /** Returns the total of one part of the {@link Outlook}. */
  Approximation total(int part) {
    Approximation[] all = totals.get();
    if (part < Outlook.WAIT) {
      return all[part];
    }
    // The chance of being served is the reward for each unit of time that a customer is there.
    double time =
        part == Outlook.WAIT
            ? all[Outlook.QUEUE_TIME].value() + all[Outlook.QUEUE_TIME].error()
            : arrivals / rates.service();
    return all[part].widened(time * prospects.worstChanceError());
  }

  private Approximation[] findTotals() {
    double stay = prospects.longestStay();
    return integrals(
        rates.impatience() > 0 ? new double[] {stay, 1, stay, stay} : new double[] {stay},
        shift -> prospects.settledUntil(shift, size),
        (reader, t) -> {
          Outlook outlook = reader.at(t);
          return new Values(outlook, part -> prospects.error(outlook, part));
        },
        0);
  }

  /**
   * Returns the number who still wait for a first service after a delay, and if asked are served
   * later.
   */
  Approximation late(double delay, boolean thenServed) {
    boolean looksOn = thenServed && rates.impatience() > 0;
    return integrals(
        new double[] {1},
        shift -> (looksOn ? prospects.settledUntil(shift, size) : shift.to()) - delay,
        (reader, t) -> {
          Outlook chance = reader.late(t, delay, thenServed);
          return new Values(chance, part -> chance.timeError());
        },
        delay)[0];
  }

  /** Returns a bound on the chance of any of them to be waiting at a later time. */
  double chanceOfWaitingAt(double time) {
    Outlook chance = prospects.reader(size).late(to, time - to, false);
    return Math.abs(chance.get(0, size - 1));
  }

  /**
   * Integrates some values over the stretch.
   *
   * @param bounds on each value
   * @param settledUntil the time in a shift until which they do not change
   * @param delay how long before a change of staff they bend
   */
  private Approximation[] integrals(
      double[] bounds,
      ToDoubleFunction<ShiftTable.Shift> settledUntil,
      BiFunction<Prospects.Reader, Double, Values> values,
      double delay) {
    Approximation[] sums = new Approximation[bounds.length];
    Arrays.fill(sums, Approximation.exact(0));
    for (double start = from; start < to; ) {
      ShiftTable.Shift shift = shifts.at(start);
      double end = Math.min(to, shift.to());
      double turn = Math.max(start, Math.min(end, settledUntil.applyAsDouble(shift)));
      if (turn > start) {
        Approximation[] parts =
            weighed(found(start, turn), values.apply(prospects.reader(size), start), bounds);
        Arrays.setAll(sums, part -> sums[part].plus(parts[part]));
      }
      for (ForwardStep.Solved step :
          turn < end ? path.between(turn, end) : List.<ForwardStep.Solved>of()) {
        Approximation[] parts = byQuadrature(step, bounds, values, delay);
        Arrays.setAll(sums, part -> sums[part].plus(parts[part]));
      }
      start = end;
    }
    return sums;
  }

  private Approximation[] byQuadrature(
      ForwardStep.Solved step,
      double[] bounds,
      BiFunction<Prospects.Reader, Double, Values> values,
      double delay) {
    Regime regime = step.regime();
    RatePolynomial rate = regime.rate();
    double most = Math.abs(rate.coefficient(0)) + rate.variation() + rate.error();
    Approximation[] integrals = new Approximation[bounds.length];
    if (most * regime.length() <= ABSOLUTE_TOLERANCE / 1000) {
      Arrays.setAll(integrals, part -> new Approximation(0, most * regime.length() * bounds[part]));
      return integrals;
    }
    Prospects.Reader reader = prospects.reader(Math.min(size, step.occupancy().last() + 1));
    if (delay == 0 || rates.impatience() > 0) {
      reader.prepare(
          regime.from() + delay, regime.to() + delay, (int) (path.events(regime) / EVENTS_PER_HOP));
    }
    TreeMap<Double, CountVector> laws = new TreeMap<>(Map.of(regime.from(), step.start()));
    Map<Double, Approximation[]> known = new HashMap<>();
    Function<Double, Approximation[]> atTime =
        t -> {
          Map.Entry<Double, CountVector> before = Objects.requireNonNull(laws.floorEntry(t));
          CountVector law = path.advance(regime, before.getKey(), before.getValue(), t);
          laws.put(t, law);
          return weighed(
              law, values.apply(reader, Math.min(t, Math.nextDown(regime.to()))), bounds);
        };
    double[] points = points(regime, delay);
    for (int i = 0; i < bounds.length; i++) {
      int part = i;
      double enough = ABSOLUTE_TOLERANCE * most * regime.length() * bounds[part];
      Approximation integral =
          new Quadrature(TOLERANCE, enough, MAX_SPLITS)
              .integrateBounded(
                  t ->
                      rate.at((t - regime.from()) / regime.length())
                          * known.computeIfAbsent(t, atTime)[part].value(),
                  points);
      double noise =
          known.values().stream()
              .mapToDouble(
                  it -> most * it[part].error() + rate.error() * Math.abs(it[part].value()))
              .max()
              .orElseThrow();
      integrals[part] = integral.widened(noise * regime.length());
    }
    return integrals;
  }

  private double[] points(Regime regime, double delay) {
    int panels = 1 + (int) (path.events(regime) / EVENTS_PER_PANEL);
    DoubleStream.Builder points = DoubleStream.builder().add(regime.to());
    IntStream.range(0, panels)
        .forEach(i -> points.add(regime.from() + regime.length() * i / panels));
    for (double edge = shifts.at(regime.from() + delay).to();
        edge - delay < regime.to();
        edge = shifts.at(edge).to()) {
      points.add(Math.max(regime.from(), edge - delay));
    }
    return points.build().sorted().toArray();
  }

  /**
   * Sums values over what those who join find. Each rises at most once and falls at most once with
   * the number ahead. States beyond the outlook were too unlikely to keep, and count in the error.
   */
  private Approximation[] weighed(CountVector found, Values values, double[] bounds) {
    Outlook outlook = values.outlook();
    double all = found.sumOf(n -> 1, 0).value();
    double beyond = found.sumOf(n -> n < outlook.size() ? 0 : 1, 0).value();
    Approximation[] sums = new Approximation[bounds.length];
    Arrays.setAll(
        sums,
        part ->
            found
                .sumOf(
                    n -> n < outlook.size() ? rates.joining(n) * outlook.get(part, n) : 0,
                    bounds[part] * (2 + rates.joiningVariation()))
                .widened(
                    Math.abs(all) * values.error().applyAsDouble(part)
                        + Math.abs(beyond) * bounds[part]));
    return sums;
  }
}
