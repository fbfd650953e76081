package org.sojourn.internal.exact.mginf.holding;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.law.Law.Atom;

/**
 * Thins out a law with very many atoms. Each group of close neighbours becomes the two atoms that
 * keep its first four moments. The stop-loss function then changes only within groups, by an amount
 * that is measured, and that averages to 0 over each.
 */
public final class AtomMerger {
  /**
   * Scales the allowance A so that about {@link AtomTable#MAX_INTEGRATED} atoms remain. It sets
   * only their number: the error is measured, whatever it is.
   *
   * <p>The spread is Σ √(weight·mass·gap) over the atoms. A group has weight·mass·width = A, so it
   * holds √A of the spread if its atoms are evenly spaced, and Γ(3/2)√A = 0.89√A if its gaps are
   * exponential, as in a sample. Each group leaves two atoms, so √A should be from 2 to 2/0.89 =
   * 2.26 times the spread over the atoms wanted.
   */
  private static final double ALLOWANCE_FACTOR = 2.2;

  private final double rate;
  private final double mean;
  private final List<Atom> merged = new ArrayList<>();
  private final DoubleStream.Builder errors = DoubleStream.builder();
  private final DoubleStream.Builder smoothErrors = DoubleStream.builder();
  private double worst;
  private double worstSmooth;
  private double lastChange;

  private AtomMerger(double rate, double mean) {
    this.rate = rate;
    this.mean = mean;
  }

  /**
   * Makes groups finest where a queue with this arrival rate is still likely to be empty.
   *
   * @param harmless a product of a group's mass and width that need not be lowered further
   */
  public static AtomTable merge(List<Atom> atoms, double rate, double harmless) {
    float[] weights = new float[atoms.size()];
    double limitedMean = 0;
    double survival = 1;
    double previous = 0;
    double spread = 0;
    for (int i = 0; i < weights.length; i++) {
      Atom atom = atoms.get(i);
      limitedMean += survival * (atom.at() - previous);
      weights[i] = (float) (Math.exp(-rate * limitedMean / 2) + 1e-3);
      spread += i == 0 ? 0 : Math.sqrt(weights[i] * atom.probability() * (atom.at() - previous));
      survival -= atom.probability();
      previous = atom.at();
    }
    // A group's error goes with its mass times its width, so those are made equal.
    double allowance =
        Math.max(harmless, Math.pow(ALLOWANCE_FACTOR * spread / AtomTable.MAX_INTEGRATED, 2));
    AtomMerger merger = new AtomMerger(rate, limitedMean);
    for (int i = 0; i < weights.length; ) {
      double greatest = allowance / weights[i];
      double mass = 0;
      List<Atom> group = new ArrayList<>();
      for (; i < weights.length; i++) {
        Atom atom = atoms.get(i);
        mass += atom.probability();
        if (!group.isEmpty() && mass * (atom.at() - group.get(0).at()) > greatest) {
          break;
        }
        group.add(atom);
      }
      merger.add(group);
    }
    return new AtomTable(
        merger.merged,
        merger.errors.build().toArray(),
        merger.smoothErrors.build().toArray(),
        merger.lastChange);
  }

  private void add(List<Atom> group) {
    List<Atom> pair = group.size() <= 2 ? group : gaussPair(group);
    double from = group.get(0).at();
    double width = group.get(group.size() - 1).at() - from;
    double error = group.size() <= 2 ? 0 : distance(group, pair);
    worst = Math.max(worst, error);
    lastChange = error > 0 ? from + width : lastChange;
    // The error averages to 0 over the group, so it counts only as far as a weight changes across
    // it.
    double steepness = rate + LawFunctions.STEEPEST_POWER / Math.max(from, mean);
    worstSmooth = Math.max(worstSmooth, error * Math.min(1, width * steepness));
    for (Atom atom : pair) {
      merged.add(atom);
      errors.add(worst);
      smoothErrors.add(worstSmooth);
    }
  }

  private static List<Atom> gaussPair(List<Atom> group) {
    double from = group.get(0).at();
    double to = group.get(group.size() - 1).at();
    double mass = 0;
    double centre = 0;
    for (Atom atom : group) {
      mass += atom.probability();
      centre += atom.probability() * ((atom.at() - from) / (to - from));
    }
    centre /= mass;
    double second = 0;
    double third = 0;
    for (Atom atom : group) {
      double x = (atom.at() - from) / (to - from) - centre;
      second += atom.probability() / mass * x * x;
      third += atom.probability() / mass * x * x * x;
    }
    double middle = third / second / 2;
    double reach = Math.sqrt(second + middle * middle);
    double upper = mass * (reach - middle) / (2 * reach);
    return List.of(
        new Atom(Math.max(from, from + (to - from) * (centre + middle - reach)), mass - upper),
        new Atom(Math.min(to, from + (to - from) * (centre + middle + reach)), upper));
  }

  /** Returns the greatest difference between two stop-loss functions, which is at some atom. */
  private static double distance(List<Atom> group, List<Atom> pair) {
    double greatest = 0;
    double difference = 0;
    double slope = 0;
    double at = group.get(0).at();
    for (int i = 0, j = 0; i < group.size(); ) {
      boolean isOfPair = j < pair.size() && pair.get(j).at() <= group.get(i).at();
      Atom next = isOfPair ? pair.get(j++) : group.get(i++);
      difference += slope * (next.at() - at);
      greatest = Math.max(greatest, Math.abs(difference));
      slope += isOfPair ? -next.probability() : next.probability();
      at = next.at();
    }
    return greatest;
  }
}
