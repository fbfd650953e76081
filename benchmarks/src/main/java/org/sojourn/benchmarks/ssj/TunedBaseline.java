package org.sojourn.benchmarks.ssj;

import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.EventList;

/** A tuned program, whose mean is a ratio of two plain sums. */
abstract class TunedBaseline extends Baseline {
  private double total;
  private double weight;

  TunedBaseline(EventList list) {
    super(new Simulator(list));
  }

  final void add(double amount, double itsWeight) {
    total += amount;
    weight += itsWeight;
  }

  @Override
  final void resetMean() {
    total = 0;
    weight = 0;
  }

  @Override
  final double mean() {
    return total / weight;
  }
}
