package org.sojourn.internal.fit;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Discrete;
import org.sojourn.core.internal.law.family.Empirical;
import org.sojourn.core.internal.law.family.Exponential;
import org.sojourn.core.internal.law.family.Gamma;
import org.sojourn.core.internal.law.family.Hyperexponential;
import org.sojourn.core.internal.law.family.Lognormal;
import org.sojourn.core.internal.law.family.Weibull;
import org.sojourn.core.internal.text.Numbers;
import umontreal.ssj.probdist.ChiSquareDist;

/**
 * The law of a censored sample: the best of a few families by the Bayesian information criterion,
 * or the Kaplan–Meier estimate itself where that family is clearly wrong.
 *
 * @param law the law, with its parameters rounded as they are printed
 * @param isParametric whether it is one of the families
 * @param distance its greatest difference from the Kaplan–Meier estimate, while enough are at risk
 */
public record CensoredFit(Law law, boolean isParametric, double distance) {
  private static final int DIGITS = 4;

  /** Fewer complete values tell a mean, but no shape. */
  private static final int FEW = 20;

  /** The Kaplan–Meier estimate is compared only while so many are at risk. */
  private static final int AT_RISK = 30;

  private static final double LEVEL = 0.01;
  private static final double CLOSE_DISTANCE = 0.03;
  private static final int GROUPS = 400;
  private static final int CELLS = 10;
  private static final int ATOMS = 40;

  /** Builds a law from positive parameters. */
  private record Family(Function<double[], Law> law, List<Double> start) {}

  /** So many values, which stand together at their mean. */
  private record Group(double at, int count) {}

  private record Candidate(Law law, int parameters, double bic) {}

  /** Fits by maximum likelihood, in which a censored value t counts as P(X &gt; t). */
  public static CensoredFit of(CensoredSample sample, Optional<ChronoUnit> unit) {
    double[] complete = sample.complete;
    double mean = sample.exponentialMean();
    if (complete.length < FEW && mean > 0) {
      Law law = new Exponential(rounded(mean));
      return new CensoredFit(law, true, distance(sample, law, 0));
    }
    if (complete[0] == complete[complete.length - 1]) {
      return productLimit(sample);
    }
    Likelihood seen = new Likelihood(Empirical.of(complete), unit);
    List<Group> censored = groups(sample.censored);
    ToDoubleFunction<Law> likelihood =
        law ->
            seen.logarithm(law)
                + censored.stream()
                    .mapToDouble(g -> g.count() * Math.log(law.survivalProbability(g.at())))
                    .sum();
    Candidate best =
        families(mean).stream()
            .flatMap(family -> search(family, likelihood, complete.length).stream())
            .min(Comparator.comparingDouble(Candidate::bic))
            .orElseThrow();
    double distance = distance(sample, best.law(), seen.step);
    return distance > CLOSE_DISTANCE && pValue(sample, censored, best, seen) < LEVEL
        ? productLimit(sample)
        : new CensoredFit(best.law(), true, distance);
  }

  private static List<Family> families(double mean) {
    return List.of(
        new Family(p -> new Exponential(p[0]), List.of(mean)),
        new Family(p -> Weibull.withScale(p[0], p[1]), List.of(1.0, mean)),
        new Family(p -> Gamma.withShape(p[0], Math.min(p[1], 1e4)), List.of(mean, 1.0)),
        new Family(p -> Lognormal.withVariation(p[0], p[1]), List.of(mean, 1.0)),
        new Family(
            p -> {
              double second = rounded(p[0] / (1 + p[0]));
              double first = BigDecimal.ONE.subtract(BigDecimal.valueOf(second)).doubleValue();
              return Hyperexponential.of(new double[] {first, second}, new double[] {p[1], p[2]});
            },
            List.of(0.1, 1.5 * mean, mean / 10)));
  }

  private static Optional<Candidate> search(
      Family family, ToDoubleFunction<Law> likelihood, int events) {
    ToDoubleFunction<double[]> height =
        logarithms ->
            member(family, Arrays.stream(logarithms).map(Math::exp).toArray())
                .map(likelihood::applyAsDouble)
                .filter(value -> !Double.isNaN(value))
                .orElse(Double.NEGATIVE_INFINITY);
    double[] best =
        NelderMead.maximise(height, family.start().stream().mapToDouble(Math::log).toArray());
    int parameters = best.length;
    // The criterion counts the complete values alone (Volinsky and Raftery, 2000).
    double bic = parameters * Math.log(events) - 2 * height.applyAsDouble(best);
    return member(family, Arrays.stream(best).map(x -> rounded(Math.exp(x))).toArray())
        .map(law -> new Candidate(law, parameters, bic));
  }

  private static Optional<Law> member(Family family, double[] parameters) {
    try {
      return Arrays.stream(parameters).allMatch(Double::isFinite)
          ? Optional.of(family.law().apply(parameters))
          : Optional.empty();
    } catch (InputException outsideTheFamily) {
      return Optional.empty();
    }
  }

  /** Groups shrink towards the top, where a few values say much about the tail. */
  private static List<Group> groups(double[] sorted) {
    List<Group> groups = new ArrayList<>();
    for (int start = 0, n = sorted.length; start < n; ) {
      int count = Math.max(1, Math.min(n / GROUPS, (n - start) / 8));
      groups.add(new Group(Arrays.stream(sorted, start, start + count).sum() / count, count));
      start += count;
    }
    return groups;
  }

  private static double distance(CensoredSample sample, Law law, double step) {
    int enough = Math.min(AT_RISK, sample.atRisk(0) / 2);
    double distance = 0;
    for (int k = 0; k < sample.events(); k += 1 + sample.events() / GROUPS) {
      double t = sample.complete[k];
      if (sample.atRisk(t) >= enough) {
        double gap = sample.survival(t) - law.survivalProbability(t + step / 2);
        distance = Math.max(distance, Math.abs(gap));
      }
    }
    return distance;
  }

  /**
   * Compares the complete values in each of a few stretches with the hazard that all values met
   * there (Akritas, 1988).
   */
  private static double pValue(
      CensoredSample sample, List<Group> censored, Candidate fitted, Likelihood seen) {
    int n = sample.events();
    int cells = Math.min(CELLS, n / 5);
    double[] edges =
        IntStream.rangeClosed(1, cells)
            .mapToDouble(
                k -> k == cells ? Double.MAX_VALUE : seen.edgeAfter(sample.complete[k * n / cells]))
            .distinct()
            .toArray();
    List<Group> all = new ArrayList<>(censored);
    all.addAll(groups(sample.complete));
    double statistic = 0;
    double metBefore = 0;
    int seenBefore = 0;
    for (double edge : edges) {
      double met = 0;
      for (Group group : all) {
        met -=
            group.count() * Math.log(fitted.law().survivalProbability(Math.min(group.at(), edge)));
      }
      int count = CensoredSample.below(sample.complete, Math.nextUp(edge));
      double expected = met - metBefore;
      statistic += expected > 0 ? Math.pow(count - seenBefore - expected, 2) / expected : 0;
      metBefore = met;
      seenBefore = count;
    }
    int freedom = Math.max(1, edges.length - fitted.parameters());
    return Double.isFinite(statistic) ? ChiSquareDist.barF(freedom, 12, statistic) : 0;
  }

  /**
   * Returns the Kaplan–Meier estimate in equal steps, each at its median. The first steps are
   * smaller, since most who queue meet only the shortest patience.
   */
  private static CensoredFit productLimit(CensoredSample sample) {
    SortedMap<Double, BigDecimal> atoms = new TreeMap<>();
    int parts = 5 * ATOMS;
    for (int done = 0; done < parts; ) {
      int step = done < parts / 10 ? 1 : 5;
      double at = rounded(sample.inverseSurvival(1 - (done + step / 2.0) / parts));
      atoms.merge(at, BigDecimal.valueOf((double) step / parts), BigDecimal::add);
      done += step;
    }
    Law law =
        Discrete.of(
            atoms.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
            atoms.values().stream().mapToDouble(BigDecimal::doubleValue).toArray());
    return new CensoredFit(law, false, distance(sample, law, 0));
  }

  private static double rounded(double value) {
    return Double.isFinite(value) ? Double.parseDouble(Numbers.rounded(value, DIGITS)) : value;
  }
}
