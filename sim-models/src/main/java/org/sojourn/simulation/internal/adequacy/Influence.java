package org.sojourn.simulation.internal.adequacy;

import java.util.List;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.adequacy.Congestion.Overload;

/**
 * What a draw adds to the sum behind a metric, in which each outside arrival has weight 1.
 *
 * <p>For the mean wait of M/G/1 the parts add up to λ(x²/2 + xW)/(1 − ρ), which solves Poisson's
 * equation for the workload (Glynn, 1994). So a mean wait is carried by S², and its variance by S⁴.
 */
sealed interface Influence {
  /**
   * Returns the kind of influence that draws have on a metric, within the nodes that it is about.
   */
  static Influence on(Metric metric, List<Congestion> scope, NetworkScales scales) {
    Variable variable = StatisticDefinition.variable(metric);
    Response response = Response.of(metric);
    double rate = scales.arrivalRate();
    double present =
        scope.stream().mapToDouble(node -> node.throughput() * bulkService(scales, node)).sum();
    return switch (StatisticDefinition.of(metric).basis()) {
      case ARRIVALS, ABANDONMENTS -> new OnLoss(false);
      case SERVICE_STARTS ->
          on(
              RelatedMetrics.of(metric, Statistic.CDF, Variable.WAIT, metric.argument()),
              scope,
              scales);
      case SERVER_TIME -> on(RelatedMetrics.mean(metric, Variable.SERVICE), scope, scales);
      case DEPARTURES -> new OnLoss(true);
      case PEAKEDNESS, RENEWAL_CYCLE, STATE_ENTRIES -> OnCycles.of(metric, scope, present, rate);
      case VARIABLE -> {
        if (variable.isPerCycle()) {
          yield OnCycles.of(metric, scope, present, rate);
        }
        yield variable.isTimeWeighted()
            ? new OnLevel(
                variable == Variable.IN_SYSTEM,
                response,
                variable == Variable.IN_SYSTEM ? present : waiting(scope),
                rate)
            : new OnCustomers(variable, response);
      }
      case RENEWAL_PATH, EMPTY_START ->
          throw new IllegalArgumentException(metric + " has no steady state");
    };
  }

  private static double waiting(List<Congestion> scope) {
    return scope.stream()
        .mapToDouble(node -> node.hasQueue() ? node.allBusy() * node.line() : 0)
        .sum();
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

  /**
   * Returns the mean response to a wait that is exponential with this mean, if there is one at all.
   */
  private static double ordinaryMoment(Congestion node, double mean, Response response) {
    return node.hasQueue() ? node.allBusy() * response.overExponential(mean) : 0;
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
  record OnCustomers(Variable variable, Response response) implements Influence {
    @Override
    public double ofService(double length) {
      return variable == Variable.WAIT ? 0 : response.at(length);
    }

    @Override
    public double perWork(Congestion node) {
      return variable == Variable.SERVICE
          ? 0
          : node.flow() * persistence(node) * ordinaryMoment(node, node.delay(), response);
    }

    @Override
    public double perTime(Congestion node) {
      return variable == Variable.SERVICE
          ? 0
          : node.flow()
              * ordinaryMoment(node, node.delay(), response)
              * beyond(response.threshold(), node.delay());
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
      double beyond = Math.max(0, 1 - response.threshold() / longest);
      return joined * beyond * response.overUniform(longest);
    }
  }

  /**
   * The number present or waiting, weighted by time.
   *
   * @param present its usual size: the mean number in service or, if those do not count, waiting
   */
  record OnLevel(boolean countsService, Response response, double present, double arrivalRate)
      implements Influence {
    /** One more customer moves a probability by about one over the count's standard deviation. */
    @Override
    public double ofService(double length) {
      return countsService
          ? arrivalRate
              * length
              * (response.order() == 0 ? 1 / Math.sqrt(1 + present) : response.at(1))
          : 0;
    }

    @Override
    public double perWork(Congestion node) {
      double line = node.throughput() * node.delay();
      return node.load() > 1
          ? arrivalRate * (node.hasQueue() ? response.at(1) : 0) / node.servers()
          : arrivalRate * persistence(node) * ordinaryMoment(node, line, response);
    }

    @Override
    public double perTime(Congestion node) {
      double waiting = response.threshold() - (countsService ? node.servers() : 0);
      return arrivalRate
          * ordinaryMoment(node, node.line(), response)
          * beyond(waiting, node.line());
    }

    /** A saturated node is full in any case. */
    @Override
    public double ofOverload(Congestion node, Overload overload) {
      double backlog = node.backlog(overload);
      if (node.load() > 1 || !(backlog > 0)) {
        return 0;
      }
      double beyond =
          Math.max(0, 1 - (response.threshold() - (countsService ? node.servers() : 0)) / backlog);
      return arrivalRate
          * node.recovery(overload)
          * Math.min(1, beyond)
          * response.overUniform(backlog);
    }

    @Override
    public double ofGap(double length, double streamRate) {
      return streamRate
          * length
          * (response.isBounded() ? Math.min(0.5, present * response.at(1)) : present);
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
   * @param growth what the variable gains while a busy period is held open for a unit of time
   * @param usual the length of a usual busy period
   */
  record OnCycles(
      Variable variable, Response response, double growth, double usual, double baseVariance)
      implements Influence {
    /** At a greater load cycles are out of reach in any case. */
    private static final double MAX_PRESENT = 30;

    /** With a customers in service on average, some e^a come between two empty moments. */
    private static OnCycles of(
        Metric metric, List<Congestion> scope, double present, double arrivalRate) {
      Variable variable = StatisticDefinition.variable(metric);
      Response response = Response.of(metric);
      if (StatisticDefinition.of(metric).basis() == StatisticDefinition.Basis.STATE_ENTRIES) {
        // Beside one long service, other servers go on making entries at a steady rate.
        variable = Variable.SERVED;
        response = Response.power(scope.size() > 1 || scope.get(0).servers() > 1 ? 1 : 0);
      }
      double flow = metric.node() == null ? arrivalRate : scope.get(0).flow();
      double growth = variable.isCount() ? flow : 1;
      double customers = Math.exp(Math.min(present, MAX_PRESENT));
      double length = (customers - 1) / flow;
      double perCycle =
          isHeldOpen(variable)
              ? response.varianceOverExponential(growth * length) * (1 - 1 / customers)
              : variable == Variable.PEAK ? response.at(1) * response.at(1) : 0;
      double queued =
          scope.stream()
              .mapToDouble(node -> node.allBusy() * node.delay() / node.slack())
              .max()
              .orElse(0);
      double usual = variable == Variable.IDLE_PERIOD ? 0 : Math.max(length, queued);
      return new OnCycles(
          variable, response, growth, usual, perCycle * flow / (arrivalRate * customers));
    }

    private static boolean isHeldOpen(Variable variable) {
      return variable != Variable.IDLE_PERIOD && variable != Variable.PEAK;
    }

    @Override
    public double ofService(double length) {
      return isHeldOpen(variable) ? added(length) : 0;
    }

    @Override
    public double ofOverload(Congestion node, Overload overload) {
      return variable == Variable.PEAK
          ? response.at(node.backlog(overload)) - response.at(0)
          : ofService(node.recovery(overload)) - ofService(overload.length());
    }

    @Override
    public double ofGap(double length, double streamRate) {
      return variable == Variable.IDLE_PERIOD || variable == Variable.BUSY_CYCLE
          ? added(length)
          : 0;
    }

    private double added(double length) {
      return response.at(growth * (usual + length)) - response.at(growth * usual);
    }
  }
}
