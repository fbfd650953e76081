package org.sojourn.internal.exact.mginf.holding;

import java.util.Arrays;
import java.util.List;
import org.sojourn.core.internal.law.Law.Atom;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow.Masses;

/** Point masses in order of time. They need not sum to 1. */
public final class AtomTable implements LawFunctions {
  /** More atoms than this are merged into about as many before they are integrated over. */
  public static final int MAX_INTEGRATED = 24_000;

  private final double[] times;
  private final double[] masses;

  /** At i: over the first i atoms, or over all but those. */
  private final double[] massBefore;

  private final double[] massAfter;
  private final double[] momentBefore;
  private final double[] excessAfter;

  /** At i, the greatest error of the stop-loss function up to atom i; empty if none was merged. */
  private final double[] errors;

  private final double[] smoothErrors;

  /** The time from which merging has changed nothing. */
  private final double exactFrom;

  AtomTable(List<Atom> atoms, double[] errors, double[] smoothErrors, double exactFrom) {
    int size = atoms.size();
    times = atoms.stream().mapToDouble(Atom::at).toArray();
    masses = atoms.stream().mapToDouble(Atom::probability).toArray();
    this.errors = errors;
    this.exactFrom = exactFrom;
    this.smoothErrors = smoothErrors;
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

  public static AtomTable of(List<Atom> atoms) {
    return new AtomTable(atoms, new double[0], new double[0], 0);
  }

  /** Gives the atoms after one time and up to another. */
  public void between(double from, double to, Masses receiver) {
    for (int i = countUpTo(from); i < countUpTo(to); i++) {
      receiver.add(times[i], masses[i]);
    }
  }

  /** Returns the last atom at or before a time; NaN if there is none. */
  public double lastUpTo(double t) {
    int count = countUpTo(t);
    return count == 0 ? Double.NaN : times[count - 1];
  }

  /** Returns the first atom at which the mass so far reaches an amount; NaN if none does. */
  public double firstReaching(double mass) {
    int found = Arrays.binarySearch(massBefore, 1, massBefore.length, mass);
    int count = found >= 0 ? found : -found - 1;
    return count > times.length ? Double.NaN : times[count - 1];
  }

  /** Returns Σ mass·time over the atoms up to a time. */
  public double momentUpTo(double t) {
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
    return isExact() || t >= exactFrom ? 0 : errors[Math.min(countUpTo(t), errors.length - 1)];
  }

  @Override
  public double smoothError(double t) {
    return worstError(t) == 0 ? 0 : smoothErrors[Math.min(countUpTo(t), errors.length - 1)];
  }

  private int countUpTo(double t) {
    int found = Arrays.binarySearch(times, t);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
