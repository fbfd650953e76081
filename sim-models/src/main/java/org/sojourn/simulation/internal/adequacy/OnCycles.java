package org.sojourn.simulation.internal.adequacy;

import java.util.List;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.adequacy.Congestion.Overload;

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
  static OnCycles of(Metric metric, List<Congestion> scope, double present, double arrivalRate) {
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
    return variable == Variable.IDLE_PERIOD || variable == Variable.BUSY_CYCLE ? added(length) : 0;
  }

  @Override
  public double ofBatch(Congestion node, double size) {
    double drained = node.canBeBusy() ? node.queued(size) / (node.servers() * node.slack()) : 0;
    return variable == Variable.PEAK || variable == Variable.SERVED
        ? response.at(size + growth * drained * node.service()) - response.at(0)
        : ofService(node.service() * (drained + Math.log(Math.max(1, size))));
  }

  private double added(double length) {
    return response.at(growth * (usual + length)) - response.at(growth * usual);
  }
}
