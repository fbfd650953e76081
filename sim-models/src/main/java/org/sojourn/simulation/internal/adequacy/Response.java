package org.sojourn.simulation.internal.adequacy;

import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import umontreal.ssj.util.Num;

/**
 * How the function that a metric averages grows with its variable: as xⁿ, up to a limit. A
 * probability has n = 0. A transform differs from 1 by about min(sx, 1), so for a small s it is as
 * much at the mercy of long draws as a mean is.
 *
 * @param limit the value beyond which it grows no more, and at which it is 1; infinity if none
 * @param threshold the value below which it does not respond at all
 */
record Response(int order, double limit, double threshold) {
  static Response of(Metric metric) {
    StatisticDefinition definition = StatisticDefinition.of(metric);
    int order = StatisticDefinition.order(metric);
    return switch (definition.summand()) {
      case DECAY -> metric.argument() > 0 ? new Response(1, 1 / metric.argument(), 0) : power(0);
      case AT_MOST, ABOVE -> new Response(order, Double.POSITIVE_INFINITY, metric.argument());
      case VALUE, POWER, DEVIATION, EQUAL, BUCKET, COUNT, EVENT -> power(order);
    };
  }

  /** Returns what a unit of influence, for each outside arrival, does to the metric. */
  static double sensitivity(NetworkScales scales, Metric metric, boolean canLose, double value) {
    Network network = scales.network();
    String name = metric.node();
    StatisticDefinition definition = StatisticDefinition.of(metric);
    double share = scales.classShare(metric);
    if (definition.basis() == StatisticDefinition.Basis.DEPARTURES) {
      return scales.arrivalRate() * share;
    }
    boolean overTime =
        definition.basis() != StatisticDefinition.Basis.ARRIVALS
            && StatisticDefinition.variable(metric).isTimeWeighted();
    double ofClass = overTime ? Math.pow(share, StatisticDefinition.order(metric)) : 1;
    double perVisit =
        name == null || overTime
            ? 1
            : scales.arrivalRate() / scales.node(network.indexOf(name)).flow();
    // An overload can only take from the chance of a small value, and so in proportion to it.
    return perVisit
        * ofClass
        * switch (definition.summand()) {
          case AT_MOST, DECAY -> value;
          case EQUAL -> canLose ? 1 : value;
          case BUCKET -> metric.argument();
          case VALUE, POWER, DEVIATION, ABOVE, COUNT, EVENT -> 1;
        };
  }

  static Response power(int order) {
    return new Response(order, Double.POSITIVE_INFINITY, 0);
  }

  boolean isBounded() {
    return order == 0 || Double.isFinite(limit);
  }

  double at(double x) {
    return Double.isFinite(limit) ? Math.min(1, x / limit) : Math.pow(x, order);
  }

  /** Returns its mean over an exponential variable. */
  double overExponential(double mean) {
    return Double.isFinite(limit) ? mean / (mean + limit) : Num.factorial(order) * at(mean);
  }

  /** Returns its mean over a variable that is uniform from 0 to a greatest value. */
  double overUniform(double greatest) {
    return greatest > limit ? 1 - limit / (2 * greatest) : at(greatest) / (order + 1);
  }

  /** Returns its variance over an exponential variable, in order of magnitude. */
  double varianceOverExponential(double mean) {
    return (Num.factorial(2 * order) - Math.pow(Num.factorial(order), 2)) * at(mean) * at(mean);
  }
}
