package org.sojourn.simulation.internal.control;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.sojourn.core.internal.law.Law;

/** The weighted sums of one stream of times, and of the choice of a node that goes with each. */
final class Draws {
  private final String timeName;
  private final String choiceName;
  private final double perCustomer;
  private final Law law;
  private final double mean;
  private final double perDeviation;

  /** The places of the weights, of which the first holds 1. */
  private final int[] places;

  private final double[] byWeight;
  private double squares;
  private long count;

  /** The chance of each outcome that can happen, and each node's place among them. */
  private final double[] chances;

  private final int[] outcomes;

  /** For each outcome in turn, the sum of each weight when it happened. */
  private final double[] byOutcome;

  Draws(
      String timeName,
      String choiceName,
      double perCustomer,
      Law law,
      double[] choices,
      int[] places) {
    this.timeName = timeName;
    this.choiceName = choiceName;
    this.perCustomer = perCustomer;
    this.law = law;
    this.places = places;
    mean = law.mean();
    perDeviation = perCustomer > 0 ? Input.perDeviation(law) : 0;
    byWeight = new double[places.length];
    chances = Arrays.stream(choices).filter(chance -> chance > 0 && perCustomer > 0).toArray();
    outcomes = new int[choices.length];
    for (int k = 1; k < choices.length; k++) {
      outcomes[k] = outcomes[k - 1] + (choices[k - 1] > 0 ? 1 : 0);
    }
    byOutcome = new double[chances.length * places.length];
  }

  /** Lists the inputs, whose columns start at the one given, and returns the next free column. */
  int describe(int first, List<Input> inputs) {
    int column = first;
    if (perDeviation > 0) {
      inputs.add(new Input(timeName, perCustomer, column, Optional.of(law)));
      column += places.length + 1;
    }
    for (int outcome = 1; outcome < chances.length; outcome++) {
      inputs.add(new Input(choiceName, perCustomer, column, Optional.empty()));
      column += places.length;
    }
    return column;
  }

  void addTime(double time, double[] weights) {
    double distance = time - mean;
    squares += distance * distance;
    count++;
    for (int k = 0; k < places.length; k++) {
      byWeight[k] += distance * weights[places[k]];
    }
  }

  void addChoice(int node, double[] weights) {
    if (chances.length > 1) {
      int first = outcomes[node] * places.length;
      for (int k = 0; k < places.length; k++) {
        byOutcome[first + k] += weights[places[k]];
      }
    }
  }

  /** Passes on the controls in standard units, with numbers present in the unit given. */
  void drain(double unit, DoubleConsumer controls) {
    if (perDeviation > 0) {
      controls.accept(byWeight[0] * perDeviation);
      controls.accept((squares - (double) count * law.variance()) * perDeviation * perDeviation);
      for (int k = 1; k < places.length; k++) {
        controls.accept(byWeight[k] * perDeviation / unit);
      }
    }
    // The outcomes' controls sum to zero, so the first is left out.
    for (int outcome = 1; outcome < chances.length; outcome++) {
      double chance = chances[outcome];
      for (int k = 0; k < places.length; k++) {
        double others = 0;
        double othersChance = 0;
        for (int other = 0; other < chances.length; other++) {
          others += other == outcome ? 0 : byOutcome[other * places.length + k];
          othersChance += other == outcome ? 0 : chances[other];
        }
        double excess = othersChance * byOutcome[outcome * places.length + k] - chance * others;
        controls.accept(excess / Math.sqrt(chance * othersChance) / (k == 0 ? 1 : unit));
      }
    }
    Arrays.fill(byWeight, 0);
    Arrays.fill(byOutcome, 0);
    squares = 0;
    count = 0;
  }
}
