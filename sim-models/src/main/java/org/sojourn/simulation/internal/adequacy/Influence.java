package org.sojourn.simulation.internal.adequacy;

import java.util.List;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.simulation.internal.adequacy.Congestion.Overload;
import org.sojourn.simulation.internal.measure.Measure;
import umontreal.ssj.util.Num;

/**
 * What a draw adds to the sum behind a metric, in which each outside arrival has weight 1. Below, n
 * is the power of the variable that the metric averages, and 0 for a bounded function of it.
 *
 * <p>For the mean wait of M/G/1 the parts add up to λ(x²/2 + xW)/(1 − ρ), which solves Poisson's
 * equation for the workload (Glynn, 1994). So a mean wait is carried by S², and its variance by S⁴.
 */
sealed interface Influence {
  /**
   * Returns the kind of influence that draws have on a metric, within the nodes that it is about.
   */
  static Influence on(Metric metric, List<Congestion> scope, NetworkScales scales) {
    Variable variable = Measure.variable(metric);
    int order = MomentConditions.order(metric);
    double rate = scales.arrivalRate();
    double present =
        scope.stream().mapToDouble(node -> node.throughput() * bulkService(scales, node)).sum();
    Statistic statistic = metric.statistic();
    if (statistic == Statistic.LOSS || statistic == Statistic.THROUGHPUT) {
      return new OnLoss(statistic == Statistic.THROUGHPUT);
    }
    if (Measure.isPerCycle(metric)) {
      return OnCycles.of(metric, scope, present, rate);
    }
    double threshold =
        statistic == Statistic.CDF || statistic == Statistic.SURVIVAL ? metric.argument() : 0;
    return variable.isTimeWeighted()
        ? new OnLevel(variable == Variable.IN_SYSTEM, order, threshold, present, rate)
        : new OnCustomers(variable, order, threshold);
  }

  private static double bulkService(NetworkScales scales, Congestion node) {
    return scales.cells(scales.network().service(node.index())).bulkMean();
  }

  /** Returns what a service of this length adds by itself. */
  default double ofService(double length) {
    return 0;
  }

  /** Returns what a unit of work adds by delaying others in ordinary congestion. */
  default double perWork(Congestion node) {
    return 0;
  }

  /** Returns what ordinary congestion at a node adds in a unit of time. */
  default double perTime(Congestion node) {
    return 0;
  }

  /** Returns what an overload adds, as a fluid. */
  default double ofOverload(Congestion node, Overload overload) {
    return 0;
  }

  /** Returns what a gap adds by itself, in a stream of this rate. */
  default double ofGap(double length, double streamRate) {
    return 0;
  }

  /** Returns the variance, for each outside arrival, that no single draw accounts for. */
  default double baseVariance() {
    return 0;
  }

  /** Returns E[Wⁿ] for a wait that is exponential with this mean, if there is one at all. */
  private static double ordinaryMoment(Congestion node, double mean, int order) {
    return node.hasQueue() ? node.allBusy() * Num.factorial(order) * Math.pow(mean, order) : 0;
  }

  /** Returns the chance that an exponential variable with this mean passes a level. */
  private static double beyond(double level, double mean) {
    return level > 0 ? Math.exp(-level / mean) : 1;
  }

  /** Returns the time for which a unit of work is felt in the queue. */
  private static double persistence(Congestion node) {
    return 1 / (node.servers() * node.slack());
  }

  /** Waits, sojourns and services. */
  record OnCustomers(Variable variable, int order, double threshold) implements Influence {
    @Override
    public double ofService(double length) {
      return variable == Variable.WAIT ? 0 : Math.pow(length, order);
    }

    @Override
    public double perWork(Congestion node) {
      return variable == Variable.SERVICE
          ? 0
          : node.flow() * persistence(node) * ordinaryMoment(node, node.delay(), order);
    }

    @Override
    public double perTime(Congestion node) {
      return variable == Variable.SERVICE
          ? 0
          : node.flow()
              * ordinaryMoment(node, node.delay(), order)
              * beyond(threshold, node.delay());
    }

    /** Waits run evenly from 0 to the longest. If no server is left, only the room's worth wait. */
    @Override
    public double ofOverload(Congestion node, Overload overload) {
      double backlog = node.backlog(overload);
      if (variable == Variable.SERVICE || !(backlog > 0)) {
        return 0;
      }
      double served = 1 - overload.unserved();
      double longest =
          Math.min(overload.length() * overload.unserved(), backlog / (node.flow() * served));
      double joined =
          backlog + node.flow() * (node.recovery(overload) - overload.length() * (1 - served));
      double beyond = Math.max(0, 1 - threshold / longest);
      return joined * beyond * Math.pow(longest, order) / (order + 1);
    }
  }

  /**
   * The number present or waiting, weighted by time.
   *
   * @param present the mean number in service
   */
  record OnLevel(
      boolean countsService, int order, double threshold, double present, double arrivalRate)
      implements Influence {
    /** One more customer moves a probability by about one over the count's standard deviation. */
    @Override
    public double ofService(double length) {
      return countsService ? arrivalRate * length / (order == 0 ? Math.sqrt(1 + present) : 1) : 0;
    }

    @Override
    public double perWork(Congestion node) {
      double line = node.throughput() * node.delay();
      return node.load() > 1
          ? arrivalRate * (node.hasQueue() ? 1 : 0) / node.servers()
          : arrivalRate * persistence(node) * ordinaryMoment(node, line, order);
    }

    @Override
    public double perTime(Congestion node) {
      double waiting = threshold - (countsService ? node.servers() : 0);
      return arrivalRate * ordinaryMoment(node, node.line(), order) * beyond(waiting, node.line());
    }

    /** A saturated node is full in any case. */
    @Override
    public double ofOverload(Congestion node, Overload overload) {
      double backlog = node.backlog(overload);
      if (node.load() > 1 || !(backlog > 0)) {
        return 0;
      }
      double beyond = Math.max(0, 1 - (threshold - (countsService ? node.servers() : 0)) / backlog);
      return arrivalRate
          * node.recovery(overload)
          * Math.min(1, beyond)
          * Math.pow(backlog, order)
          / (order + 1);
    }

    @Override
    public double ofGap(double length, double streamRate) {
      return streamRate * length * (order == 0 ? Math.min(0.5, present) : present);
    }
  }

  /** Customers turned away, or the rate of those who are not. */
  record OnLoss(boolean isRate) implements Influence {
    @Override
    public double perWork(Congestion node) {
      return node.canLose() ? node.throughput() * node.allBusy() / node.servers() : 0;
    }

    @Override
    public double perTime(Congestion node) {
      return node.canLose()
          ? node.flow()
              * node.allBusy()
              * node.slack()
              * beyond(node.room(), node.variability() / (2 * node.slack()))
          : 0;
    }

    @Override
    public double ofOverload(Congestion node, Overload overload) {
      double excess = node.throughput() * overload.length() * overload.unserved();
      return Math.max(0, excess - node.room());
    }

    @Override
    public double ofGap(double length, double streamRate) {
      return isRate ? streamRate * length : 0;
    }
  }

  /**
   * One observation for each busy cycle. A long service holds a busy period open, on top of a usual
   * one.
   *
   * @param order 0 where the cycles are independent and their values bounded
   * @param usual the length of a usual busy period
   */
  record OnCycles(Variable variable, int order, double usual, double baseVariance)
      implements Influence {
    /** At a greater load cycles are out of reach in any case. */
    private static final double MAX_PRESENT = 30;

    /** With a customers in service on average, some e^a come between two empty moments. */
    private static OnCycles of(
        Metric metric, List<Congestion> scope, double present, double arrivalRate) {
      Variable variable = Measure.variable(metric);
      int order = MomentConditions.order(metric);
      if (metric.statistic() == Statistic.ENTRIES) {
        // Beside one long service, other servers go on making entries at a steady rate.
        variable = Variable.SERVED;
        order = scope.size() > 1 || scope.get(0).servers() > 1 ? 1 : 0;
      }
      double flow = metric.node() == null ? arrivalRate : scope.get(0).flow();
      double customers = Math.exp(Math.min(present, MAX_PRESENT));
      double length = (customers - 1) / flow;
      double spread =
          variable == Variable.PEAK || variable == Variable.IDLE_PERIOD || order == 0
              ? 0
              : Math.pow(length, 2 * order) * varianceOfExponentialPower(order);
      double queued =
          scope.stream()
              .mapToDouble(node -> node.allBusy() * node.delay() / node.slack())
              .max()
              .orElse(0);
      return new OnCycles(
          variable,
          order,
          Math.max(length, queued),
          (variable == Variable.PEAK ? 1 : spread * (1 - 1 / customers))
              * flow
              / (arrivalRate * customers));
    }

    private static double varianceOfExponentialPower(int order) {
      return Num.factorial(2 * order) - Math.pow(Num.factorial(order), 2);
    }

    @Override
    public double ofService(double length) {
      return variable == Variable.IDLE_PERIOD || variable == Variable.PEAK ? 0 : added(length);
    }

    @Override
    public double ofOverload(Congestion node, Overload overload) {
      return variable == Variable.PEAK && order > 0
          ? Math.pow(node.backlog(overload), order)
          : ofService(node.recovery(overload)) - ofService(overload.length());
    }

    @Override
    public double ofGap(double length, double streamRate) {
      return variable == Variable.IDLE_PERIOD || variable == Variable.BUSY_CYCLE
          ? added(length)
          : 0;
    }

    private double added(double length) {
      double base = variable == Variable.IDLE_PERIOD ? 0 : usual;
      return Math.pow(base + length, order) - Math.pow(base, order);
    }
  }
}
