package org.sojourn.simulation.internal.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.calendar.EventQueue;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.internal.network.ClassStability;
import org.sojourn.model.internal.network.Network;

/**
 * An engine that follows the number present from event to event, and so can stop at any time. It
 * alternates between admitting an outside arrival and letting the gap after it pass.
 */
public abstract class EventDrivenEngine implements PathEngine {
  /** A sum of gaps may miss a horizon by this share of it: 2¹⁷ roundings, all the same way. */
  private static final double HORIZON_ROUNDING = 0x1p-36;

  /** A line this long, at a node that is offered more than it can serve, is growing for good. */
  private static final int RUNAWAY = 1 << 20;

  /** So many events, on average, seldom outgrow a queue's sorted array. */
  private static final int SORTED = 24;

  protected final Network network;
  protected final OccupancySet occupancies;
  private @Nullable ClassStability stability;

  /** Creates an engine for collectors whose observers are all attached. */
  protected EventDrivenEngine(Network network, CollectorSet collectors) {
    this.network = network;
    occupancies = new OccupancySet(network, collectors);
  }

  /** Returns an empty queue, tuned to the number and the rate of a network's services. */
  public static EventQueue completionQueue(Network network) {
    double pending = 0;
    double rate = 0;
    for (int j = 0; j < network.size(); j++) {
      double mean = network.service(j).mean();
      double flow = Math.min(network.flow(j), network.node(j).servers() / mean);
      pending += flow * mean;
      rate += flow;
    }
    boolean maySort = pending < SORTED && !network.features().isEmpty();
    return new EventQueue(maySort ? 2 * eventsPassed(network) / rate : pending, rate);
  }

  /**
   * Returns the rate at which new events are put after pending ones, which is what a sorted array
   * costs. Among equal services each passes half, but short services pass few long ones.
   */
  private static double eventsPassed(Network network) {
    double[] means = network.all().mapToDouble(j -> network.service(j).mean()).toArray();
    double[] flows =
        network
            .all()
            .mapToDouble(j -> Math.min(network.flow(j), network.node(j).servers() / means[j]))
            .toArray();
    double passed = 0;
    for (int j = 0; j < means.length; j++) {
      for (int i = 0; i < means.length && means[j] > 0; i++) {
        passed += flows[j] * flows[i] * means[i] * means[j] / (means[i] + means[j]);
      }
    }
    return passed;
  }

  /** Starts a path that is empty at time 0, and returns the time of its first arrival, now due. */
  protected abstract double startWithGap(PathId pathId);

  /** Admits the outside arrival that is due, and returns the gap that follows it. */
  protected abstract double arrive();

  /**
   * Returns the time that the last {@link #pass} of this gap took. It is less if a member of a
   * closed class or a finite source came first, whose arrival is then the one due.
   */
  protected double timeTaken(double gap) {
    return gap;
  }

  /** Lets time pass, no further than the next arrival, and returns whether the system is empty. */
  protected abstract boolean pass(double gap);

  /** Returns how close two times must be to count as equal. */
  protected abstract double tolerance();

  /** Returns the number waiting at a node. */
  protected abstract int queueLength(int node);

  @Override
  public final long population() {
    return occupancies.system.present();
  }

  @Override
  public final void finishIdlePeriods(long maxCustomers, Runnable discard) {
    Arrays.stream(occupancies.watched).forEach(Occupancy::holdIdlePeriod);
    long customers = 0;
    for (Occupancy node : occupancies.watched) {
      while (node.isHolding() && customers++ < maxCustomers) {
        pass(arrive());
      }
    }
    discard.run();
    Arrays.stream(occupancies.watched).forEach(Occupancy::recordHeldIdlePeriod);
  }

  /**
   * What a path shows at a fixed time, after every event at that time.
   *
   * @param busyPeriods the busy periods of the system begun so far
   * @param empty whether the system, or the node asked about, is empty
   * @param customers the outside arrivals so far
   */
  public record Snapshot(long busyPeriods, boolean empty, long customers) {}

  /**
   * Runs a path of its own from an empty system.
   *
   * @param arrivalAtZero whether a customer arrives at time 0, rather than after a whole gap
   * @param node a node that the collectors watch; null for the system
   */
  public final Snapshot runUntil(
      PathId pathId, double horizon, boolean arrivalAtZero, @Nullable String node) {
    double left = horizon;
    if (arrivalAtZero) {
      start(pathId);
    } else {
      left -= startWithGap(pathId);
    }
    double slack = Math.max(tolerance(), horizon * HORIZON_ROUNDING);
    long busyPeriods = 0;
    long customers = 0;
    while (left >= -slack) {
      boolean wasEmpty = population() == 0;
      customers++;
      double gap = arrive();
      busyPeriods += wasEmpty && population() > 0 ? 1 : 0;
      pass(gap <= left + slack ? gap : left + slack);
      left -= timeTaken(gap);
    }
    Occupancy watch = node == null ? null : occupancies.at(network.indexOf(node));
    return new Snapshot(
        busyPeriods, (watch == null ? population() : watch.present()) == 0, customers);
  }

  private void checkStableByClass(int j) {
    if (queueLength(j) > RUNAWAY) {
      stability = stability == null ? new ClassStability(network) : stability;
      if (!stability.isProved(j)) {
        throw new InputException(
            "node '"
                + network.name(j)
                + "' is unstable: its queue has passed a million, and nothing bounds it; lower the arrivals, add servers or give it a capacity or patience");
      }
    }
  }

  /** Keeps a queue whose overload no pilot could prove from filling the memory. */
  protected final void checkStable() {
    for (int j = 0; population() > RUNAWAY && j < network.size(); j++) {
      if (!network.features().isEmpty()) {
        checkStableByClass(j);
        continue;
      }
      if (queueLength(j) > RUNAWAY && network.isOverloadedBy(j, network.flow(j))) {
        throw new InputException(
            "node '"
                + network.name(j)
                + "' is unstable: its load before losses is "
                + Numbers.rounded(network.load(j), 6)
                + ", and its queue grows without bound; lower the arrivals, add servers or give it a capacity");
      }
    }
  }
}
