package org.sojourn.internal.exact.infinite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.law.Law.Atom;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.LaplaceWindow.Masses;

/** Point masses in order of time. They need not sum to 1. */
final class Atoms implements Profile {
  /** More atoms than this are merged into about as many before they are integrated over. */
  static final int MOST_INTEGRATED = 30_000;

  private final double[] times;
  private final double[] masses;

  /** At i: over the first i atoms, or over all but those. */
  private final double[] massBefore;

  private final double[] massAfter;
  private final double[] momentBefore;
  private final double[] excessAfter;

  /** At i, the greatest error of the stop-loss function up to atom i; empty if none was merged. */
  private final double[] errors;

  private Atoms(List<Atom> atoms, double[] errors) {
    int size = atoms.size();
    times = atoms.stream().mapToDouble(Atom::at).toArray();
    masses = atoms.stream().mapToDouble(Atom::probability).toArray();
    this.errors = errors;
    massBefore = new double[size + 1];
    massAfter = new double[size + 1];
    momentBefore = new double[size + 1];
    excessAfter = new double[size + 1];
    CompensatedSum before = new CompensatedSum();
    CompensatedSum moment = new CompensatedSum();
    CompensatedSum after = new CompensatedSum();
    CompensatedSum excess = new CompensatedSum();
    for (int i = 0, back = size - 1; i < size; i++, back--) {
      before.add(masses[i]);
      massBefore[i + 1] = before.value();
      moment.add(masses[i] * times[i]);
      momentBefore[i + 1] = moment.value();
      excess.add(i == 0 ? 0 : after.value() * (times[back + 1] - times[back]));
      excessAfter[back] = excess.value();
      after.add(masses[back]);
      massAfter[back] = after.value();
    }
  }

  static Atoms of(List<Atom> atoms) {
    return new Atoms(atoms, new double[0]);
  }

  /**
   * Returns the atoms with close neighbours merged at their centre of mass. That changes the
   * stop-loss function only within each group, by at most a quarter of its mass times its width.
   * Groups are finest where a queue with this arrival rate is still likely to be empty.
   */
  static Atoms merged(List<Atom> atoms, double rate) {
    double[] weights = new double[atoms.size()];
    double limitedMean = 0;
    double survival = 1;
    double previous = 0;
    double spread = 0;
    for (int i = 0; i < weights.length; i++) {
      Atom atom = atoms.get(i);
      limitedMean += survival * (atom.at() - previous);
      weights[i] = Math.exp(-rate * limitedMean / 2) + 1e-3;
      spread += i == 0 ? 0 : Math.sqrt(weights[i] * atom.probability() * (atom.at() - previous));
      survival -= atom.probability();
      previous = atom.at();
    }
    double allowance = Math.pow(1.15 * spread / MOST_INTEGRATED, 2);
    List<Atom> groups = new ArrayList<>();
    DoubleStream.Builder errors = DoubleStream.builder();
    double worst = 0;
    for (int i = 0; i < weights.length; ) {
      double from = atoms.get(i).at();
      double greatest = allowance / weights[i];
      double mass = 0;
      double moment = 0;
      double width = 0;
      for (; i < weights.length; i++) {
        Atom atom = atoms.get(i);
        if ((mass + atom.probability()) * (atom.at() - from) > greatest) {
          break;
        }
        width = atom.at() - from;
        mass += atom.probability();
        moment += atom.probability() * width;
      }
      groups.add(new Atom(from + moment / mass, mass));
      worst = Math.max(worst, mass * width / 4);
      errors.add(worst);
    }
    return new Atoms(groups, errors.build().toArray());
  }

  /** Gives the atoms after one time and up to another. */
  void between(double from, double to, Masses receiver) {
    for (int i = countUpTo(from); i < countUpTo(to); i++) {
      receiver.add(times[i], masses[i]);
    }
  }

  /** Returns the last atom at or before a time; NaN if there is none. */
  double lastUpTo(double t) {
    int count = countUpTo(t);
    return count == 0 ? Double.NaN : times[count - 1];
  }

  /** Returns the first atom at which the mass so far reaches an amount; NaN if none does. */
  double firstReaching(double mass) {
    int found = Arrays.binarySearch(massBefore, 1, massBefore.length, mass);
    int count = found >= 0 ? found : -found - 1;
    return count > times.length ? Double.NaN : times[count - 1];
  }

  /** Returns Σ mass·time over the atoms up to a time. */
  double momentUpTo(double t) {
    return momentBefore[countUpTo(t)];
  }

  @Override
  public double cumulative(double t) {
    return massBefore[countUpTo(t)];
  }

  @Override
  public double survival(double t) {
    return massAfter[countUpTo(t)];
  }

  @Override
  public double limitedMean(double t) {
    int count = countUpTo(t);
    return momentBefore[count] + massAfter[count] * t;
  }

  @Override
  public double stopLoss(double t) {
    int count = countUpTo(t);
    return count == times.length ? 0 : excessAfter[count] + massAfter[count] * (times[count] - t);
  }

  @Override
  public double[] breakpoints() {
    return times;
  }

  @Override
  public boolean isExact() {
    return errors.length == 0;
  }

  @Override
  public double worstError(double t) {
    return isExact() ? 0 : errors[Math.min(countUpTo(t), errors.length - 1)];
  }

  /** Within a group the error rises and falls again, under a triangle. */
  @Override
  public double meanError(double t) {
    return worstError(t) / 2;
  }

  private int countUpTo(double t) {
    int found = Arrays.binarySearch(times, t);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
