package org.sojourn.simulation.internal.adequacy;

import java.util.List;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.adequacy.Congestion.Overload;

/**
 * What a draw adds to the sum behind a metric, in which each outside arrival has weight 1.
 *
 * <p>For the mean wait of M/G/1 the parts add up to λ(x²/2 + xW)/(1 − ρ), which solves Poisson's
 * equation for the workload (Glynn, 1994). So a mean wait is carried by S², and its variance by S⁴.
 */
interface Influence {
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
      case SERVICE_STARTS -> onServiceLevel(metric, scope);
      case SERVER_TIME -> new OnLevel(true, Response.power(0), present, rate);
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
            : new OnCustomers(
                variable == Variable.QUEUE_TIME && !scales.network().has(Feature.PATIENCE)
                    ? Variable.WAIT
                    : variable,
                response);
      }
      case RENEWAL_PATH, EMPTY_START ->
          throw new IllegalArgumentException(metric + " has no steady state");
    };
  }

  /** Whoever is turned away in an overload counts against it, however soon. */
  private static Influence onServiceLevel(Metric metric, List<Congestion> scope) {
    double threshold = scope.stream().anyMatch(Congestion::canLose) ? 0 : metric.argument();
    return scope.stream().anyMatch(Congestion::hasQueue)
        ? new OnCustomers(Variable.QUEUE_TIME, new Response(0, Double.POSITIVE_INFINITY, threshold))
        : new OnLoss(false);
  }

  private static double waiting(List<Congestion> scope) {
    return scope.stream()
        .mapToDouble(node -> node.hasQueue() ? node.allBusy() * node.line() : 0)
        .sum();
  }

  private static double bulkService(NetworkScales scales, Congestion node) {
    return scales.cells(scales.service(node.index())).bulkMean();
  }

  /** Returns what a service of this length adds by itself. */
  default double ofService(double length) {
    return 0;
  }

  /** Returns the same at a node that may share or interrupt it. */
  default double ofService(Congestion node, double length) {
    return ofService(length * node.slowdown());
  }

  /** Returns what a customer adds by waiting in vain for this long. */
  default double ofPatience(double length) {
    return 0;
  }

  /** Returns what a batch adds, as a fluid. */
  double ofBatch(Congestion node, double size);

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
      return isWait() ? 0 : response.at(length);
    }

    @Override
    public double ofService(Congestion node, double length) {
      double slowdown = variable == Variable.SERVICE ? 1 : node.slowdown();
      return isWait() && slowdown > 1
          ? response.at(length * (slowdown - 1))
          : ofService(length * slowdown);
    }

    private boolean isWait() {
      return variable == Variable.WAIT || variable == Variable.QUEUE_TIME;
    }

    @Override
    public double ofPatience(double length) {
      return variable == Variable.QUEUE_TIME ? response.at(length) : 0;
    }

    @Override
    public double ofBatch(Congestion node, double size) {
      double queued = variable == Variable.SERVICE ? 0 : node.queued(size);
      if (!(queued > 0)) {
        return variable == Variable.SERVICE || isWait() ? 0 : size * response.at(node.service());
      }
      double joined = queued / node.slack() + (variable == Variable.QUEUE_TIME ? size - queued : 0);
      return node.overWaits(
          queued * node.service() / node.servers(), longest -> overEvenWaits(joined, longest));
    }

    private double overEvenWaits(double joined, double longest) {
      return longest > 0
          ? joined * Math.max(0, 1 - response.threshold() / longest) * response.overUniform(longest)
          : 0;
    }

    @Override
    public double perWork(Congestion node) {
      return variable == Variable.SERVICE
          ? 0
          : node.flow()
              * persistence(node)
              * node.overWaits(node.delay(), wait -> ordinaryMoment(node, wait, response));
    }

    @Override
    public double perTime(Congestion node) {
      return variable == Variable.SERVICE
          ? 0
          : node.overWaits(
              node.delay(),
              wait ->
                  node.flow()
                      * ordinaryMoment(node, wait, response)
                      * beyond(response.threshold(), wait));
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
      double leftOut = variable == Variable.QUEUE_TIME && node.canLose() ? 0 : 1 - served;
      double joined =
          backlog + node.flow() * (node.recovery(overload) - overload.length() * leftOut);
      return node.overWaits(longest, wait -> overEvenWaits(joined, wait));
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

    @Override
    public double ofPatience(double length) {
      return arrivalRate
          * length
          * (response.order() == 0 ? 1 / Math.sqrt(1 + present) : response.at(1));
    }

    /** Those who find a server leave within a service, and the rest as the queue drains. */
    @Override
    public double ofBatch(Congestion node, double size) {
      double queued = node.queued(size);
      double inService = countsService ? Math.min(size, node.servers()) : 0;
      double draining = queued > 0 ? queued / (node.servers() * node.slack()) * passing(queued) : 0;
      double serving =
          response.order() == 0
              ? Math.log1p(inService / Math.sqrt(1 + present))
              : response.at(inService);
      return arrivalRate * node.service() * (draining + serving);
    }

    private double passing(double most) {
      return Math.max(0, 1 - response.threshold() / most) * response.overUniform(most);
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
              * beyond(node.limit(), node.variability() / (2 * node.slack()))
          : 0;
    }

    @Override
    public double ofOverload(Congestion node, Overload overload) {
      double excess = node.throughput() * overload.length() * overload.unserved();
      return Math.max(0, excess - node.backlog(overload));
    }

    @Override
    public double ofBatch(Congestion node, double size) {
      double admitted = node.canLose() ? Math.min(size, node.servers() + node.limit()) : size;
      return isRate ? admitted : size - admitted;
    }

    @Override
    public double ofGap(double length, double streamRate) {
      return isRate ? streamRate * length : 0;
    }
  }
}
