package org.sojourn.internal.compare;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.core.internal.statistics.Student;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.request.Request;

/**
 * Tells the user, before a run by precision begins, of a named metric whose events are too rare for
 * the budget. The run itself is told nothing. Each figure is a lower bound: a relative precision ε
 * takes at least (z/ε)² events.
 */
record BudgetForecast(Request request, Theory theory) {
  /** With this many customers in a cycle its length is nearly exponential, or more variable. */
  private static final double LONG_CYCLE = 100;

  List<String> warnings() {
    if (request.defaults() || !request.stop().seeksPrecision()) {
      return List.of();
    }
    double events =
        Math.pow(Student.normal(request.options().confidence()) / request.stop().halfWidth(), 2);
    double budget = (double) request.mostCustomers();
    List<String> warnings = new ArrayList<>();
    for (Metric metric : request.metrics()) {
      double needed = events * customersPerEvent(metric);
      // With still fewer cycles the run says that they are out of reach.
      boolean tried =
          !Measure.isPerCycle(metric)
              || customersPerCycle(metric) * (double) request.fewestCycles() <= budget;
      if (needed > budget && Double.isFinite(needed) && tried) {
        warnings.add(
            metric
                + ": this precision needs "
                + Numbers.rounded(needed, 2)
                + " customers or more; the run will stop short, within its budget of "
                + Numbers.rounded(budget, 3));
      }
    }
    return warnings;
  }

  /** Returns NaN where theory does not say. */
  private double customersPerEvent(Metric metric) {
    Statistic statistic = metric.statistic();
    Variable variable = metric.variable();
    double observation = Measure.isPerCycle(metric) ? customersPerCycle(metric) : 1;
    if (statistic == Statistic.LOSS
        || statistic == Statistic.CDF
        || statistic == Statistic.SURVIVAL
        || statistic == Statistic.PMF) {
      return observation * (1 / theory.solve(metric).value() - 1);
    }
    if (statistic != Statistic.MEAN
        && statistic != Statistic.MOMENT
        && statistic != Statistic.VAR) {
      return Double.NaN;
    }
    if (variable == Variable.WAIT || variable == Variable.IN_QUEUE) {
      return 1
          / theory.solve(new Metric(Statistic.SURVIVAL, Variable.WAIT, metric.node(), 0)).value();
    }
    boolean sized = variable != Variable.PEAK && variable != Variable.IDLE_PERIOD;
    return sized && observation >= LONG_CYCLE ? observation : Double.NaN;
  }

  private double customersPerCycle(Metric metric) {
    Metric cycle = new Metric(Statistic.MEAN, Variable.BUSY_CYCLE, metric.node(), 0);
    return request.network().arrivalRate() * theory.solve(cycle).value();
  }
}
