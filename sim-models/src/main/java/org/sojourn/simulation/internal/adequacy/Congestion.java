package org.sojourn.simulation.internal.adequacy;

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
 */
record Congestion(
    int index, double flow, double service, double servers, double room, double variability) {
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
    return canBeBusy() && Double.isFinite(room);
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
    return Math.max(Math.abs(1 - load()), Math.max(1 / (room + 1), MIN_SLACK));
  }

  /** Returns the chance that all servers are busy, by Sakasegawa's (1977) approximation. */
  double allBusy() {
    return canBeBusy() ? Math.pow(Math.min(1, load()), Math.sqrt(2 * servers + 2) - 1) : 0;
  }

  /** Returns the mean line while all servers are busy, by Kingman's (1961) heavy-traffic scale. */
  double line() {
    return load() > 1 ? room : Math.min(room, variability / (2 * slack()));
  }

  /** Returns the mean wait of those who wait. */
  double delay() {
    return hasQueue() ? line() * service / servers : 0;
  }

  /** Returns the node as it is while a long service holds one of its servers. */
  Congestion withOneServerLess() {
    return new Congestion(index, flow, service, servers - 1, room, variability);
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
    return Math.min(room, flow * overload.length() * overload.unserved());
  }

  /** Returns the time from the start of an overload until its backlog has gone. */
  double recovery(Overload overload) {
    return overload.length() + backlog(overload) * service / (servers * slack());
  }
}
