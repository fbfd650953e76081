package org.sojourn.model.internal.network;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.time.Timeline;

/** Refuses, by name, each use of time in a model or a metric that has no meaning. */
final class TimeRules {
  /** The most periods of one rate or schedule within a horizon or a common period. */
  private static final double MAX_REPEATS = 1e6;

  /** More would fill the memory. */
  private static final int MAX_INITIAL = 4_000_000;

  private TimeRules() {}

  /** Checks what can be checked before the routing is solved. */
  static void checkStatements(Model model, Timeline timeline) {
    double[] periods = Timeline.periods(model);
    if (timeline.isPeriodic() && Double.isInfinite(timeline.period())) {
      throw new InputException(
          "the periods "
              + Arrays.stream(periods).mapToObj(Numbers::exact).collect(Collectors.joining(", "))
              + " have no common multiple, so the model never repeats; make one a multiple of the others, or give it "
              + horizon());
    }
    if (periods.length > 0 && timeline.span() / periods[0] > MAX_REPEATS) {
      throw new InputException(
          "the period %s repeats more than a million times within %s; use its average instead"
              .formatted(Numbers.exact(periods[0]), Numbers.exact(timeline.span())));
    }
    long open = model.classes().stream().filter(each -> each.start().isEmpty()).count();
    for (Node node : model.nodes()) {
      if (node.initial() > 0 && !model.classes().isEmpty() && open != 1) {
        throw ModelRules.fault(
            node, "must say of which open class its initial customers are; give them by class");
      }
      checkStatements(node, node, timeline);
      for (CustomerClass each : model.classes()) {
        Node met = node.forClass(each.name());
        checkStatements(node, met, timeline);
        if (each.start().isPresent() && met.initial() != node.initial()) {
          throw ModelRules.fault(
              node,
              "has initial customers of the closed class '"
                  + each
                  + "', which all begin at its start; remove them");
        }
      }
    }
  }

  private static void checkStatements(Node node, Node met, Timeline timeline) {
    if (met.initial() > 0 && !timeline.hasHorizon()) {
      throw ModelRules.fault(
          node,
          "has initial customers, of whom a steady state keeps no trace; remove them, or give the model "
              + horizon());
    }
    if (node.sources() != Node.INFINITE && met.arrivalRate().isPresent()) {
      throw ModelRules.fault(
          node, "has finite sources, whose rate cannot vary with time; remove one or the other");
    }
  }

  /** Checks that the customers at time 0 have room. */
  static void checkStart(Network network) {
    long all = 0;
    for (int j = 0; j < network.size(); j++) {
      long present = 0;
      long initial = 0;
      for (ClassTraffic each : network.classes()) {
        initial += each.initial(j);
        present += each.initial(j) + (each.start() == j ? each.population() : 0);
      }
      all += initial;
      if (all > MAX_INITIAL) {
        throw ModelRules.fault(
            network.node(j), "takes the initial customers past 4,000,000 in all; lower them");
      }
      if (initial > 0 && network.has(Feature.FINITE_SOURCES)) {
        throw ModelRules.fault(
            network.node(j),
            "has initial customers, but finite sources all begin outside; write them as a closed class");
      }
      if (initial > 0 && present > network.node(j).capacity()) {
        throw ModelRules.fault(
            network.node(j),
            "has more initial customers than its capacity; lower them, or raise it");
      }
    }
  }

  /** Checks that a metric's time lies within the model's, and that it can be followed over time. */
  static void check(Timeline timeline, Metric metric) {
    Metric.Window window = metric.window();
    if (timeline.isStationary()) {
      if (window != null) {
        throw new InputException(
            "this model is in a steady state, in which all times are alike; drop the time, or give it "
                + horizon());
      }
      return;
    }
    if (metric.statistic() == Statistic.EMPTY) {
      Metric same =
          RelatedMetrics.of(metric, Statistic.PMF, Variable.IN_SYSTEM, 0).atTime(metric.argument());
      throw new InputException("in a model that varies with time or has a horizon, write " + same);
    }
    if (StatisticDefinition.isPerCycle(metric) || StatisticDefinition.isTransient(metric)) {
      throw new InputException(
          "busy periods and cycles are measured only in a steady state, not under "
              + (timeline.hasHorizon() ? "a horizon" : "rates or staffing that vary")
              + "; the share of time empty is "
              + RelatedMetrics.of(metric, Statistic.PMF, Variable.IN_SYSTEM, 0));
    }
    if (window != null && window.to() > timeline.span() * (1 + Timeline.ROUNDING)) {
      String span = Numbers.exact(timeline.span());
      throw new InputException(
          timeline.hasHorizon()
              ? "this is past the horizon of " + span + "; lengthen that"
              : "times are phases of the period, from 0 to "
                  + span
                  + "; to count them from an empty start, give the model "
                  + horizon());
    }
  }

  private static String horizon() {
    return Caller.choose("--horizon", "a horizon");
  }
}
