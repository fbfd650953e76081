package org.sojourn.simulation.internal.traffic;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.internal.network.ClassTraffic;

/**
 * One class at one node.
 *
 * @param offered the rate at which it comes
 * @param served the rate at which it is served
 * @param present its mean number there, if a pilot has measured that; otherwise 0
 */
public record Visits(
    ClassTraffic traffic, int node, double offered, double served, double present) {
  /** Returns the law of its service. */
  public Law service() {
    return traffic.service(node);
  }

  /** Returns the servers that it keeps busy. */
  public double work() {
    return served * service().mean();
  }

  /** Returns the work in the queue, counted at one mean service for each who waits. */
  public double backlog() {
    return Math.max(0, present - work()) * service().mean();
  }

  Optional<Law> patience() {
    return traffic.patience(node);
  }

  /** Returns the sum of a rate over some classes. */
  public static double sum(List<Visits> visits, ToDoubleFunction<Visits> part) {
    return visits.stream().mapToDouble(part).sum();
  }
}
