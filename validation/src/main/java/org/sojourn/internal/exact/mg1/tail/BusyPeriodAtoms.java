package org.sojourn.internal.exact.mg1.tail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.LawStatistics;

/**
 * The atoms of the busy period of M/G/1 up to a horizon, from the fewest customers on, as many as
 * can be listed. If service time i has the chance pᵢ, a busy period is made of mᵢ of each, n in all
 * and x long, with the chance exp(−λx)(λx)ⁿ⁻¹Π pᵢ^mᵢ/mᵢ! (Takács, 1962). Services of length 0 only
 * thin the λ of the exponential.
 */
final class BusyPeriodAtoms {
  private static final int MAX_ATOMS = 300_000;

  private double[] lengths = new double[64];
  private double[] chances = new double[64];
  private int size;

  /** The atoms of busy periods with few customers, which come first. */
  private int few;

  private boolean isComplete = true;

  /** The greatest size of the terms in the logarithm of a chance, which bounds its rounding. */
  private double magnitude;

  /** A choice of services in increasing order, with the index of the last and its repeats. */
  private record Choice(double length, double logWeight, int last, int repeats) {}

  /** Takes the most customers that are few, whose atoms the caller has in another form. */
  BusyPeriodAtoms(Law law, double lambda, double horizon, int fewCustomers) {
    List<Law.Atom> atoms =
        law.atoms().stream()
            .filter(atom -> atom.at() > 0 && atom.at() <= horizon)
            .limit(MAX_ATOMS + 1)
            .toList();
    double thinned = lambda * law.survivalProbability(0);
    List<Choice> choices = List.of(new Choice(0, 0, 0, 0));
    for (int n = 1; !choices.isEmpty() && isComplete; n++) {
      List<Choice> longer = new ArrayList<>();
      for (Choice choice : choices) {
        for (int i = choice.last(); i < atoms.size() && isComplete; i++) {
          double length = choice.length() + atoms.get(i).at();
          if (length > horizon) {
            break;
          }
          int repeats = i == choice.last() ? choice.repeats() + 1 : 1;
          double logWeight = choice.logWeight() + Math.log(atoms.get(i).probability() / repeats);
          longer.add(new Choice(length, logWeight, i, repeats));
          double rest = (n - 1) * Math.log(lambda * length) - thinned * length;
          magnitude = Math.max(magnitude, Math.sqrt(n) * (n - logWeight + Math.abs(rest)));
          add(length, Math.exp(logWeight + rest));
        }
      }
      few = n <= fewCustomers ? size : few;
      choices = longer;
    }
  }

  private void add(double length, double chance) {
    if (size == lengths.length) {
      lengths = Arrays.copyOf(lengths, 2 * size);
      chances = Arrays.copyOf(chances, 2 * size);
    }
    lengths[size] = length;
    chances[size++] = chance;
    isComplete = size < MAX_ATOMS;
  }

  /** Whether every atom up to the horizon is listed. */
  boolean isComplete() {
    return isComplete;
  }

  /** Returns the chance of the atoms up to t. */
  Ball atMost(double t) {
    return Ball.of(between(0, 0, t * (1 + LawStatistics.TIE)))
        .blurred(4 * Ball.ROUNDING * magnitude);
  }

  /** Returns the chance, as listed, of the atoms of several customers beyond t. */
  Ball severalBeyond(double t) {
    return Ball.rounded(between(few, t * (1 + LawStatistics.TIE), Double.POSITIVE_INFINITY));
  }

  /** Returns the atoms of several customers. */
  LadderMasses several() {
    return new LadderMasses(
        Arrays.copyOfRange(lengths, few, size), Arrays.copyOfRange(chances, few, size), 0, 0);
  }

  private double between(int first, double from, double to) {
    CompensatedSum sum = new CompensatedSum();
    for (int i = first; i < size; i++) {
      if (lengths[i] > from && lengths[i] <= to) {
        sum.add(chances[i]);
      }
    }
    return sum.value();
  }
}
