package org.sojourn.internal.exact.erlang;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.transform.PowerSeries;

/**
 * Morimura's (1961) series Σ bₙ/n with bₙ = P(Sₙ &gt; 0), and its kin for higher moments.
 *
 * <p>While n gaps pass, J service phases end, J being negative binomial, and Sₙ &gt; 0 exactly when
 * J &lt; kn. Every term is positive, so the sums keep their relative accuracy at any light load.
 * They need about 40/{@link ErlangWalk#decay} terms, which is too many near load 1.
 */
final class MorimuraSeries implements LadderSums {
  private static final int MAX_TERMS = 20_000;

  private final ErlangWalk walk;
  private final Ball gapPhaseFirst;
  private final Ball servicePhaseFirst;

  /** P(J = kn − 1) for n = 1, 2, … */
  private final List<Ball> edges = new ArrayList<>();

  /** P(N &gt; n) for n = 0, 1, … */
  private final List<Ball> survival = new ArrayList<>(List.of(Ball.ONE));

  private final List<Ball> chances = new ArrayList<>();

  MorimuraSeries(ErlangWalk walk) {
    this.walk = walk;
    gapPhaseFirst = walk.a().phaseTransform(walk.b());
    servicePhaseFirst = walk.b().phaseTransform(walk.a());
  }

  @Override
  public String method() {
    return "Morimura's series";
  }

  @Override
  public PowerSeries exponent(CycleSum variable, int order) {
    return PowerSeries.of(order, m -> sum(m, n -> moment(variable, n, m)).over(Ball.factorial(m)));
  }

  @Override
  public Ball waitCumulant(int m) {
    // With J phases done, Sₙ is the Erlang time of the other kn − J.
    return sum(m, n -> below(n, j -> Ball.rising(walk.k() * (double) n - j, m)))
        .over(walk.b().pow(m));
  }

  /** Returns P(N &gt; n), the coefficient of zⁿ in exp Σ bₙzⁿ/n. */
  Ball survival(int n) {
    for (int m = survival.size(); m <= n; m++) {
      Ball sum = Ball.ZERO;
      for (int j = m; j >= 1; j--) {
        sum = sum.plus(chance(j).times(survival.get(m - j)));
      }
      survival.add(sum.over(m));
    }
    return survival.get(n);
  }

  /** Returns E[z^N] = 1 − exp(−Σ (1 − bₙ)zⁿ/n) for z ≤ 1/2, accurately however small it is. */
  Ball generatingFunction(Ball z) {
    MorimuraSeries mirror = new MorimuraSeries(walk.mirrored());
    Ball sum = Ball.ZERO;
    Ball power = z;
    for (int n = 1; n <= MAX_TERMS; n++) {
      sum = sum.plus(mirror.chance(n).times(power).over(n));
      power = power.times(z);
      if (power.isNegligibleBeside(sum)) {
        return sum.widened(power).negate().expm1().negate();
      }
    }
    return Ball.UNDEFINED;
  }

  /**
   * Returns 1 − E[exp(−sW)] for the wait, accurately however rare waits are, from Spitzer's
   * identity: the transform's logarithm is Σ E[exp(−sSₙ) − 1; Sₙ &gt; 0]/n. It takes about
   * 40/{@link #waitTermDecay} terms.
   */
  Ball waitComplement(Ball s) {
    Ball logOfPhase = s.over(walk.b()).log1p().negate();
    Ball ratio = Ball.of(-waitTermDecay(s)).exp();
    Ball sum = Ball.ZERO;
    for (int n = 1; n <= MAX_TERMS; n++) {
      double phases = walk.k() * (double) n;
      Ball weighted = below(n, j -> logOfPhase.times(phases - j).exp());
      sum = sum.plus(weighted.minus(chance(n)).over(n));
      Ball rest = ratio.pow(n + 1).times(2).over(ratio.complement());
      if (rest.isNegligibleBeside(sum.bound())) {
        return sum.widened(rest).expm1().negate();
      }
    }
    return Ball.UNDEFINED;
  }

  /** Returns the exponent by which those terms fall: −log min E[exp(θS₁)] over θ ≥ −Re s. */
  double waitTermDecay(Ball s) {
    Ball theta = s.real().negate();
    Ball best = walk.b().times(walk.l()).minus(walk.a().times(walk.k())).over(walk.l() + walk.k());
    return theta.value() <= best.value()
        ? walk.decay()
        : walk.k() * theta.over(walk.b()).negate().log1p().value()
            + walk.l() * theta.over(walk.a()).log1p().value();
  }

  /** Returns bₙ. Above load 1 it is near 1, and the mirrored walk has the shorter sum. */
  private Ball chance(int n) {
    boolean mirrored = walk.load().value() > 1;
    for (int m = chances.size() + 1; m <= n; m++) {
      chances.add(mirrored ? above(m, Integer.MAX_VALUE).complement() : below(m, j -> Ball.ONE));
    }
    return chances.get(n - 1);
  }

  /** Returns E[Vᵐ; Sₙ &gt; 0] for the V of {@link LadderSums#exponent}. */
  private Ball moment(CycleSum variable, int n, int m) {
    return switch (variable) {
      case SERVICES ->
          // Weighting an Erlang time by its power m adds m phases to it.
          Ball.rising(walk.k() * (double) n, m)
              .times(chance(n).plus(above(n, m)))
              .over(walk.b().pow(m));
      case GAPS ->
          below(n, j -> Ball.rising(walk.l() * (double) n + j, m))
              .over(walk.a().plus(walk.b()).pow(m));
      case CUSTOMERS -> chance(n).times(Ball.of(n).pow(m));
    };
  }

  /** Returns Σₙ term(n)/n, for terms that grow like nᵐ beside their exponential decay. */
  private Ball sum(int m, IntFunction<Ball> term) {
    Ball sum = Ball.ZERO;
    double decay = walk.decay();
    for (int n = 1; n <= MAX_TERMS; n++) {
      Ball next = term.apply(n).over(n);
      sum = sum.plus(next);
      double ratio = Math.exp((m + 1.0) / n - decay);
      Ball rest = next.over(1 - ratio);
      if (ratio < 1 && rest.isNegligibleBeside(sum)) {
        return sum.widened(rest);
      }
    }
    return Ball.UNDEFINED;
  }

  /** Returns E[weight(J); J &lt; kn], for a log-concave weight. */
  private Ball below(int n, IntFunction<Ball> weight) {
    Ball probability = edge(n);
    Ball sum = Ball.ZERO;
    for (int j = walk.k() * n - 1; j >= 0; j--) {
      Ball term = probability.times(weight.apply(j));
      sum = sum.plus(term);
      // The terms are log-concave, so once one is small the j that remain are smaller.
      if (term.times(j).isNegligibleBeside(sum)) {
        return sum.widened(term.times(j));
      }
      probability = probability.times(j).over(servicePhaseFirst.times(walk.l() * n + j - 1.0));
    }
    return sum;
  }

  /** Returns P(kn ≤ J &lt; kn + count). */
  private Ball above(int n, int count) {
    Ball probability = edge(n);
    Ball sum = Ball.ZERO;
    for (int i = 0; i < count; i++) {
      double j = walk.k() * (double) n + i;
      Ball ratio = servicePhaseFirst.times(walk.l() * (double) n + j - 1).over(j);
      probability = probability.times(ratio);
      sum = sum.plus(probability);
      Ball rest = probability.over(ratio.complement());
      if (ratio.value() < 1 && rest.isNegligibleBeside(sum)) {
        return sum.widened(rest);
      }
    }
    return sum;
  }

  /** Returns P(J = kn − 1), walking the lattice of phases from the point before. */
  private Ball edge(int n) {
    for (int m = edges.size(); m < n; m++) {
      Ball probability = m == 0 ? gapPhaseFirst : edges.get(m - 1);
      int gapPhases = Math.max(1, walk.l() * m);
      int j = Math.max(0, walk.k() * m - 1);
      for (; gapPhases < walk.l() * (m + 1); gapPhases++) {
        probability = probability.times(gapPhaseFirst).times(gapPhases + j).over(gapPhases);
      }
      for (; j < walk.k() * (m + 1) - 1; j++) {
        probability = probability.times(servicePhaseFirst).times(gapPhases + j).over(j + 1);
      }
      edges.add(probability);
    }
    return edges.get(n - 1);
  }
}
