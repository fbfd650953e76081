package org.sojourn.simulation.internal.adequacy;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.IncompleteGamma;
import org.sojourn.simulation.internal.adequacy.DiscretizedLaw.Cell;
import org.sojourn.simulation.internal.traffic.QueueScales;

/**
 * The orders of magnitude of one node's ordinary congestion: that which the bulk of its laws
 * causes.
 *
 * @param index the node's number
 * @param flow γ, the rate at which customers really reach it
 * @param service α, the mean service time
 * @param servers c; positive infinity if there is no limit
 * @param room the places to wait; positive infinity if there is no limit
 * @param variability c_a² + c_s² of the bulk
 * @param queue the scales that its features give it; null in a model without any
 */
record Congestion(
    int index,
    double flow,
    double service,
    double servers,
    double room,
    double variability,
    @Nullable QueueScales queue) {
  /** Ordinary waits, or draws, are at most this many times their mean. */
  private static final double ORDINARY = 8;

  /** Keeps the scales finite at a load of exactly 1. */
  private static final double MIN_SLACK = 1e-12;

  /**
   * A time for which long services hold so many servers that the rest cannot keep up.
   *
   * @param length how long it lasts
   * @param unserved the share of arrivals that cannot be served meanwhile
   */
  record Overload(double length, double unserved) {}

  boolean canBeBusy() {
    return Double.isFinite(servers) && service > 0;
  }

  boolean hasQueue() {
    return canBeBusy() && room > 0;
  }

  boolean canLose() {
    return canBeBusy() && (Double.isFinite(room) || (queue != null && queue.sheds()));
  }

  /** Returns ρ = γα/c. */
  double load() {
    return flow * service / servers;
  }

  /** Returns the rate at which services begin. */
  double throughput() {
    return flow / Math.max(1, load());
  }

  /** Returns |1 − ρ|; with limited room a queue is no slower than at 1/(room + 1). */
  double slack() {
    double own = queue == null ? Math.abs(1 - load()) : queue.slack();
    return Math.max(own, Math.max(1 / (room + 1), MIN_SLACK));
  }

  /** Returns the chance that all servers are busy, by Sakasegawa's (1977) approximation. */
  double allBusy() {
    return canBeBusy() ? Math.pow(Math.min(1, load()), Math.sqrt(2 * servers + 2) - 1) : 0;
  }

  /** Returns the mean line while all servers are busy, by Kingman's (1961) heavy-traffic scale. */
  double line() {
    if (queue != null) {
      return Math.min(limit(), queue.line());
    }
    return load() > 1 ? room : Math.min(room, variability / (2 * slack()));
  }

  /** Returns the mean wait of those who wait. */
  double delay() {
    return hasQueue() ? line() * service / servers : 0;
  }

  /** Returns the node as it is while a long service holds one of its servers. */
  Congestion withOneServerLess() {
    return new Congestion(
        index,
        flow,
        service,
        servers - 1,
        room,
        variability,
        queue == null ? null : queue.withOneServerLess());
  }

  /** Returns the longest line that room, patience, balking and populations allow. */
  double limit() {
    return queue == null ? room : backlog(new Overload(Double.POSITIVE_INFINITY, 1));
  }

  /** Whether more work is offered than can be served. */
  boolean isSaturated() {
    return queue == null ? load() > 1 : queue.isSaturated();
  }

  /** Whether a long service keeps its server, and so can hold up all who come after it. */
  boolean blocks() {
    return canBeBusy() && (queue == null || queue.blocks());
  }

  /** Whether some are overtaken, and so wait on the scale of a busy period. */
  boolean reorders() {
    return queue != null && queue.stretch() > 1;
  }

  /**
   * Returns the time that a unit of a long service takes. Shared or interrupted at one server it is
   * 1/(1 − ρ) (Kleinrock, 1976), where ρ counts only those who overtake.
   */
  double slowdown() {
    if (queue == null || !queue.interrupts()) {
      return 1;
    }
    return queue.blocks()
        ? 1 + (queue.stretch() - 1) / servers
        : 1 + allBusy() / (servers * slack());
  }

  /** Returns a mean over the waits here, from that over first-come waits of a given scale. */
  double overWaits(double scale, DoubleUnaryOperator firstCome) {
    if (queue == null) {
      return firstCome.applyAsDouble(scale);
    }
    return Math.max(
        firstCome.applyAsDouble(Math.min(scale, queue.longestWait())),
        queue.stretchedShare()
            * firstCome.applyAsDouble(Math.min(scale * queue.stretch(), queue.longestWait())));
  }

  /**
   * Returns how much of its congestion the node builds up in a given time. A queue that is short of
   * its steady state has grown as the square root of the time.
   */
  double shareReachedIn(double time) {
    double relaxation = service * variability / (servers * slack() * slack());
    return time > 0 ? Math.sqrt(time / (time + relaxation)) : 0;
  }

  /** Returns the longest wait or service that is nothing unusual. */
  double ordinaryTime() {
    return ORDINARY * Math.max(delay(), service);
  }

  /** Returns the customers that an overload leaves waiting. */
  double backlog(Overload overload) {
    return Math.min(
        room,
        queue == null
            ? flow * overload.length() * overload.unserved()
            : queue.backlog(overload.length(), overload.unserved()));
  }

  /** Returns how many of a batch find no server and yet stay. */
  double queued(double size) {
    double beyond = hasQueue() ? size - servers * (1 - load()) : 0;
    return beyond > 0 ? Math.min(beyond, Math.min(room, limit() + servers)) : 0;
  }

  /** Returns the time from the start of an overload until its backlog has gone. */
  double recovery(Overload overload) {
    return overload.length() + backlog(overload) * service / (servers * slack());
  }

  /**
   * Returns the chance that a service overloads the node. With shorter work a on c servers that
   * takes k = ⌊c − a⌋ + 1 long services at once (Foss and Korshunov, 2012), any of which may be the
   * first to end. As in M/G/∞, the number in progress that outlast x is Poisson with mean γE[(S −
   * x)⁺].
   */
  double overloadChance(Cell cell) {
    if (!blocks()) {
      return 0;
    }
    double needed = serversToOverload(cell);
    double outlasting = throughput() * cell.excess();
    return needed == 1
        ? 1
        : Math.min(1, needed * new IncompleteGamma(needed - 1).lower(outlasting));
  }

  double unserved(Cell cell) {
    double left = servers - serversToOverload(cell);
    return left > 0 ? Math.max(0, 1 - left / shorterWork(cell)) : 1;
  }

  private double serversToOverload(Cell cell) {
    double spare = servers - shorterWork(cell);
    return Math.min(servers, Math.max(1, Math.floor(spare) + 1));
  }

  private double shorterWork(Cell cell) {
    return flow * (service - cell.excess());
  }
}
