package org.sojourn.internal.exact.varying.mtginf;

import java.util.Arrays;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.mginf.holding.ServiceTime;
import org.sojourn.internal.exact.mginf.sojourn.CustomerRoutes;
import org.sojourn.internal.exact.mginf.sojourn.OccupancyProbability;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;

/** The chance h(u) that a customer is in some place, a time u after entering at one node. */
interface Presence {
  /** Stands for all nodes together. */
  int ANYWHERE = Scope.SYSTEM;

  /** Returns h(u), after the events of that time. */
  Approximation chance(double u);

  /** Returns the integral of h from one time to another, which may be infinite. */
  Approximation time(double from, double to);

  /** Returns the chief points where h is not smooth, in order. Callers must not change them. */
  double[] breakpoints();

  /** Returns a bound on all the rises and falls of h from u on; infinite if none is known. */
  double variationFrom(double u);

  /** Whether the values come from inverting a transform. */
  default boolean isInverted() {
    return this instanceof Routed;
  }

  /**
   * Returns the presence at a node, or anywhere, of a class that enters at a node which leads
   * there.
   */
  static Presence of(Network network, ClassTraffic traffic, int entry, int place) {
    int[] nodes = nodesOnTheWay(network, traffic, entry, place);
    if (nodes.length == 1 && traffic.routing(entry, entry) == 0) {
      return new OneService(new ServiceTime(traffic.service(entry), 0));
    }
    CustomerRoutes routes = CustomerRoutes.from(network, traffic, entry, nodes);
    double[] chosen = routes.indicator(place);
    if (place == ANYWHERE) {
      Arrays.fill(chosen, 1);
    }
    return new Routed(new OccupancyProbability(routes, chosen));
  }

  /** Returns the nodes that a class can pass between an entry and a place, both included. */
  static int[] nodesOnTheWay(Network network, ClassTraffic traffic, int entry, int place) {
    boolean[] after = traffic.downstreamOf(j -> j == entry);
    boolean[] before = traffic.upstreamOf(j -> j == place || place == ANYWHERE);
    return network.all().filter(j -> after[j] && before[j]).toArray();
  }

  /** A stay of one service, for which h is the survival function. */
  final class OneService implements Presence {
    private final ServiceTime service;
    private final Law law;
    private final double[] breakpoints;

    OneService(ServiceTime service) {
      this.service = service;
      law = service.law();
      breakpoints = law.breakpoints().stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public Approximation chance(double u) {
      return service.survival(u);
    }

    /** Takes the difference of whichever function is the smaller there. */
    @Override
    public Approximation time(double from, double to) {
      boolean isEarly = to < law.mean();
      double more = isEarly ? law.limitedMean(to) : law.stopLoss(from);
      double less = isEarly ? law.limitedMean(from) : Double.isFinite(to) ? law.stopLoss(to) : 0;
      return new Approximation(more - less, LawStatistics.FUNCTION_ERROR * (more + less));
    }

    @Override
    public double[] breakpoints() {
      return breakpoints;
    }

    @Override
    public double variationFrom(double u) {
      return law.survivalProbability(u);
    }
  }

  /** A passage through several services. */
  final class Routed implements Presence {
    private final OccupancyProbability occupancy;
    private final Approximation total;
    private final PiecewiseInterpolant chance;
    private final PiecewiseInterpolant timeUpTo;
    private final double[] breakpoints;

    Routed(OccupancyProbability occupancy) {
      this.occupancy = occupancy;
      total = occupancy.totalTime();
      breakpoints = occupancy.breakpoints();
      chance = new PiecewiseInterpolant(occupancy::chance, breakpoints, true);
      timeUpTo = new PiecewiseInterpolant(occupancy::timeUpTo, breakpoints, false);
    }

    @Override
    public Approximation chance(double u) {
      return u == 0 || total.value() == 0 ? occupancy.chanceOnEntry() : chance.at(u);
    }

    @Override
    public Approximation time(double from, double to) {
      return upTo(to).minus(upTo(from));
    }

    private Approximation upTo(double u) {
      if (u == 0 || total.value() == 0) {
        return Approximation.exact(0);
      }
      return Double.isFinite(u) ? timeUpTo.at(u) : total;
    }

    @Override
    public double[] breakpoints() {
      return breakpoints;
    }

    @Override
    public double variationFrom(double u) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
