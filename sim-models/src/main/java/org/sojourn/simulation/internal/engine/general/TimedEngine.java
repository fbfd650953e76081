package org.sojourn.simulation.internal.engine.general;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.OccupancySet;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * Runs a network from time 0 to the times that its caller names, under rates and staffing that may
 * vary. It keeps no statistics: a {@link JobObserver} is told all that happens.
 *
 * <p>At a change of shift the new count holds first, so that no service begins with a server who is
 * leaving. Then come the events of that time in {@link NetworkDynamics their usual order}, any
 * pre-emption by the change, and outside arrivals.
 */
public final class TimedEngine {
  private static final Set<Feature> OWN_FEATURES =
      Set.of(Feature.VARYING_RATE, Feature.SCHEDULE, Feature.HORIZON);

  /** The steps between two looks at cancellation, the queues and the clock. */
  private static final int UPKEEP_EVERY = 1 << 12;

  /** A longer line would fill the memory. */
  private static final int LONGEST_LINE = 1 << 22;

  private final Network network;
  private final RandomSources sources;
  private final NetworkDynamics dynamics;
  private final Clock clock;
  private final StaffChanges shifts;
  private final BooleanSupplier cancelled;
  private final ArrivalProcess[] processes;

  /** The station of each initial customer. */
  private final int[] initial;

  /** When each process's next arrival is due, from the clock's origin. */
  private final double[] due;

  private int first;
  private boolean open;
  private long customers;
  private long steps;
  private long originMoved;

  /** Creates an engine, or refuses a feature that neither it nor the policies carry out. */
  public TimedEngine(
      Network network, Policies policies, JobObserver observer, BooleanSupplier cancelled) {
    for (Feature feature : network.features()) {
      if (!OWN_FEATURES.contains(feature) && !policies.features().contains(feature)) {
        throw new InputException("no engine can simulate over time a model with " + feature);
      }
    }
    this.network = network;
    this.cancelled = cancelled;
    sources = new RandomSources(network);
    OccupancySet unread = new OccupancySet(network, new CollectorSet(network));
    dynamics = new NetworkDynamics(network, sources, unread, policies, observer);
    clock = dynamics.clock();
    shifts = new StaffChanges(network, dynamics);
    processes = policies.arrivals(network, sources).toArray(ArrivalProcess[]::new);
    int size = network.size();
    initial =
        IntStream.range(0, network.classes().size() * size)
            .flatMap(
                at ->
                    IntStream.generate(() -> at)
                        .limit(network.classes().get(at / size).initial(at % size)))
            .toArray();
    due = new double[processes.length + 1]; // The last is never due.
  }

  /** Returns the clock of its paths. */
  public Clock clock() {
    return clock;
  }

  /** Moves to time 0 of another path, before its events. Only the initial customers are present. */
  public void start(PathId pathId) {
    sources.restart(pathId);
    dynamics.restart(false);
    shifts.restart();
    open = true;
    customers = 0;
    steps = 0;
    originMoved = 0;
    for (int p = 0; p < processes.length; p++) {
      processes[p].restart(pathId);
      due[p] = processes[p].firstGap(clock);
    }
    due[processes.length] = Double.POSITIVE_INFINITY;
    findFirst();
    for (int station : initial) {
      dynamics.place(station);
    }
    customers += initial.length;
  }

  /** Handles all that happens before a time, and moves the clock there. */
  public void runBefore(double time) {
    while (shifts.next() < time - slack(time)) {
      double change = shifts.next();
      runWithoutShifts(change);
      settle(change);
    }
    runWithoutShifts(time);
  }

  /** Handles all that happens at the time which the clock has reached. */
  public void settle(double time) {
    double slack = slack(time);
    boolean changes = shifts.next() <= time + slack;
    if (changes) {
      shifts.begin(time + slack);
    }
    advanceTo(clock.now);
    if (changes) {
      shifts.preempt();
      advanceTo(clock.now);
    }
    while (due[first] <= clock.now + slack) {
      arrive();
      advanceTo(clock.now);
    }
    step();
  }

  /** Lets nobody else arrive on this path, or begin a cycle. */
  public void close() {
    open = false;
    Arrays.fill(due, Double.POSITIVE_INFINITY);
  }

  /** Returns the customers of this path so far, initial ones included. */
  public long customers() {
    return customers;
  }

  /**
   * Returns its arrivals and the times at which it has stopped, together: a measure of its cost.
   */
  public long steps() {
    return steps;
  }

  /** What falls within the slack of the time waits for {@link #settle}. */
  private void runWithoutShifts(double time) {
    double slack = slack(time);
    double end = clock.now + (time - clock.time());
    while (due[first] < end - slack) {
      advanceTo(due[first]);
      double now = clock.now;
      arrive();
      end -= now - clock.now; // The origin may have moved.
    }
    if (end - slack - sources.tolerance > clock.now) {
      advanceTo(end - slack - sources.tolerance);
    }
    clock.now = Math.max(clock.now, end);
  }

  private void advanceTo(double offset) {
    dynamics.advance(Math.max(0, offset - clock.now));
    while (dynamics.hasReturn()) {
      if (open) {
        customers++;
        dynamics.admitReturn();
      } else {
        dynamics.dropReturn();
      }
      step();
      dynamics.advance(Math.max(0, offset - clock.now));
    }
  }

  private void arrive() {
    ArrivalProcess process = processes[first];
    double gap;
    do {
      customers++;
      dynamics.arrive(process.nextStation());
      gap = process.nextGap(clock);
    } while (process.isWithinBatch());
    due[first] += gap;
    findFirst();
    step();
    if (steps - originMoved > UPKEEP_EVERY + 8L * dynamics.size()) {
      originMoved = steps;
      double amount = dynamics.moveOrigin();
      Arrays.setAll(due, p -> due[p] - amount);
    }
  }

  private void findFirst() {
    first = 0;
    for (int p = 1; p < processes.length; p++) {
      first = due[p] < due[first] - sources.tolerance ? p : first;
    }
  }

  /** Returns how near to a time an event must be to count as at it. */
  private double slack(double time) {
    return Math.max(sources.tolerance, 8 * Math.ulp(time));
  }

  private void step() {
    if (++steps % UPKEEP_EVERY != 1) {
      return;
    }
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    for (int j = 0; j < network.size(); j++) {
      if (dynamics.node(j).count() - (long) dynamics.node(j).servers() > LONGEST_LINE) {
        throw new InputException(
            "the queue at '"
                + network.name(j)
                + "' has passed four million; lower the arrivals, add servers or give it a capacity or patience");
      }
    }
  }
}
