package org.sojourn.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.internal.time.RateFunction;

/**
 * What a node does with one class, or with all. Each part is null where it is not stated, and is
 * checked as it is set. Routing is empty beside a dispatch.
 */
record Treatment(
    @Nullable Distribution service,
    @Nullable Distribution arrivals,
    @Nullable Distribution patience,
    @Nullable Distribution batch,
    @Nullable List<Double> balking,
    @Nullable Map<String, Double> routing,
    @Nullable Dispatch dispatch,
    @Nullable ArrivalRate rate,
    @Nullable Integer initial) {
  static final Treatment UNSTATED =
      new Treatment(null, null, null, null, null, null, null, null, null);

  /** Routing that sums to within this of 1 has no exit: 0.33 + 0.56 + 0.11 is not 1 in binary. */
  private static final double ROUNDING = 1e-12;

  /** The probabilities of a million atoms sum to 1 within this. */
  private static final double MASS_ROUNDING = 1e-9;

  private static final int MAX_BATCH = 1_000_000;
  private static final int MAX_INITIAL = 1_000_000;

  Treatment withService(Distribution law) {
    return new Treatment(law, arrivals, patience, batch, balking, routing, dispatch, rate, initial);
  }

  Treatment withArrivals(Distribution gaps) {
    if (!(gaps.mean() > 0)) {
      throw new InputException(
          "gaps of " + gaps + " would bring endless arrivals at one instant; give a positive mean");
    }
    return new Treatment(service, gaps, patience, batch, balking, routing, dispatch, null, initial);
  }

  /** The gaps are then those of the mean rate, and there are none if that is 0. */
  Treatment withArrivals(ArrivalRate varying) {
    double mean = RateFunction.of(varying).mean();
    Distribution gaps = mean > 0 ? Distributions.exponentialWithRate(mean) : null;
    return new Treatment(
        service, gaps, patience, batch, balking, routing, dispatch, varying, initial);
  }

  Treatment withInitial(int count) {
    if (count < 0 || count > MAX_INITIAL) {
      throw new InputException("initial must be from 0 to 1,000,000 customers, not " + count);
    }
    return new Treatment(
        service, arrivals, patience, batch, balking, routing, dispatch, rate, count);
  }

  Treatment withPatience(Distribution law) {
    return new Treatment(service, arrivals, law, batch, balking, routing, dispatch, rate, initial);
  }

  Treatment withBatch(Distribution sizes) {
    List<Law.Atom> atoms = Law.of(sizes).atoms();
    if (atoms.stream().mapToDouble(Law.Atom::probability).sum() < 1 - MASS_ROUNDING
        || atoms.stream()
            .map(Law.Atom::at)
            .anyMatch(n -> n < 1 || n > MAX_BATCH || n != Math.rint(n))) {
      throw new InputException(
          "a batch is a whole number from 1 to 1,000,000, or a discrete law of such numbers, not "
              + Names.quoted(sizes.toString()));
    }
    return new Treatment(
        service, arrivals, patience, sizes, balking, routing, dispatch, rate, initial);
  }

  Treatment withBalking(double[] chances) {
    for (double chance : chances) {
      if (!(chance >= 0 && chance <= 1)) {
        throw new InputException(
            "balking needs probabilities from 0 to 1, not " + Numbers.exact(chance));
      }
    }
    if (Arrays.stream(chances).allMatch(chance -> chance == 1)) {
      throw new InputException(
          "balking needs a chance below 1, or nobody would join; list them for 0, 1, 2… present, as in [0, 0, 0.5, 1]");
    }
    List<Double> list = Arrays.stream(chances).boxed().toList();
    return new Treatment(
        service, arrivals, patience, batch, list, routing, dispatch, rate, initial);
  }

  Treatment withRouting(String node, Map<String, Double> probabilities) {
    if (dispatch != null) {
      if (probabilities.isEmpty()) {
        return this;
      }
      throw bothRoutings(node, dispatch);
    }
    Map<String, Double> routes = new LinkedHashMap<>(routing == null ? Map.of() : routing);
    probabilities.forEach(
        (to, probability) -> {
          if (!(probability >= 0 && probability <= 1 + ROUNDING)) {
            throw new InputException(
                "the route to '"
                    + to
                    + "' needs a probability from 0 to 1, not "
                    + Numbers.exact(probability));
          }
          if (routes.put(to, probability) != null) {
            throw new InputException("the route to '" + to + "' is given twice; keep one");
          }
        });
    if (sum(routes) > 1 + ROUNDING) {
      throw new InputException(
          "the routing of '"
              + node
              + "' sums to "
              + Numbers.rounded(sum(routes), 13)
              + "; lower it to 1 or less (the remainder leaves)");
    }
    return new Treatment(
        service,
        arrivals,
        patience,
        batch,
        balking,
        Collections.unmodifiableMap(routes),
        null,
        rate,
        initial);
  }

  Treatment withDispatch(String node, Dispatch rule) {
    if (routing != null && !routing.isEmpty()) {
      throw bothRoutings(node, rule);
    }
    return new Treatment(service, arrivals, patience, batch, balking, routing, rule, rate, initial);
  }

  /** Returns this with each part that it does not state taken from another. */
  Treatment orElse(Treatment other) {
    Treatment source = arrivals != null || rate != null ? this : other;
    Treatment router = routing != null || dispatch != null ? this : other;
    return new Treatment(
        service != null ? service : other.service,
        source.arrivals,
        patience != null ? patience : other.patience,
        batch != null ? batch : other.batch,
        balking != null ? balking : other.balking,
        router.routing,
        router.dispatch,
        source.rate,
        initial != null ? initial : other.initial);
  }

  double exitProbability() {
    double remainder = dispatch != null ? 0 : routing == null ? 1 : 1 - sum(routing);
    return remainder <= ROUNDING ? 0 : remainder;
  }

  private static InputException bothRoutings(String node, Dispatch rule) {
    return new InputException(
        "'" + node + "' routes both by probabilities and by " + rule.rule() + "; keep one");
  }

  private static double sum(Map<String, Double> routes) {
    return routes.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
