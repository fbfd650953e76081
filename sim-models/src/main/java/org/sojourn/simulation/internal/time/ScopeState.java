package org.sojourn.simulation.internal.time;

import java.util.Arrays;
import org.sojourn.simulation.internal.engine.general.JobObserver;

/**
 * The numbers in the system or at one node, of all classes or one, with the probes that watch them.
 */
final class ScopeState {
  private static final Probe[] NONE = {};

  /** Shares of a queue under processor sharing sum to a whole number within this. */
  private static final double ROUNDING = 1e-6;

  /** For each source, the probes of each segment. */
  private final Probe[][][] probes;

  private Probe[] levels = NONE;
  private int present;
  private double waiting;
  private int servers;
  private double since;
  private long departures;

  ScopeState(int segments) {
    probes = new Probe[Probe.Source.values().length][segments][];
    for (Probe[][] ofSource : probes) {
      Arrays.fill(ofSource, NONE);
    }
  }

  /** Lets a probe watch from one segment until another. */
  void watch(Probe probe, int first, int end) {
    Probe[][] bySegment = ofSource(probe.source);
    for (int k = first; k < end; k++) {
      bySegment[k] = Arrays.copyOf(bySegment[k], bySegment[k].length + 1);
      bySegment[k][bySegment[k].length - 1] = probe;
    }
  }

  /** Returns the probes that want the outcomes of those who arrive in a segment. */
  Probe[] ofCustomers(int segment) {
    return ofSource(Probe.Source.CUSTOMERS)[segment];
  }

  void restart(int onDuty) {
    levels = NONE;
    present = 0;
    waiting = 0;
    servers = onDuty;
    since = 0;
  }

  void change(double now, int arriving, double queueing) {
    passTo(now);
    present += arriving;
    waiting += queueing;
  }

  /** Changes the number waiting by a class's share of a queue, and lets no rounding build up. */
  void changeShare(double now, double queueing) {
    change(now, 0, queueing);
    waiting =
        Math.abs(waiting - Math.rint(waiting)) < ROUNDING ? Math.rint(waiting) + 0.0 : waiting;
  }

  void staff(double now, int onDuty) {
    passTo(now);
    servers = onDuty;
  }

  void depart() {
    departures++;
  }

  /** Ends one segment, which has lasted so long, and begins another. Either may be unobserved. */
  void turn(double now, int ended, double duration, int begun) {
    passTo(now);
    if (ended != JobObserver.UNOBSERVED) {
      for (Probe probe : ofSource(Probe.Source.DEPARTURES)[ended]) {
        probe.departures(departures, duration);
      }
    }
    departures = 0;
    levels = begun == JobObserver.UNOBSERVED ? NONE : ofSource(Probe.Source.LEVELS)[begun];
  }

  /** Shows the present numbers to those who watch the instant at which a segment begins. */
  void sample(int segment) {
    for (Probe probe : ofSource(Probe.Source.INSTANT)[segment]) {
      probe.level(present, waiting, servers, 1);
    }
  }

  private void passTo(double now) {
    if (now > since) {
      for (Probe probe : levels) {
        probe.level(present, waiting, servers, now - since);
      }
      since = now;
    }
  }

  @SuppressWarnings("EnumOrdinal") // An array is read at every event, where a map would be slower.
  private Probe[][] ofSource(Probe.Source source) {
    return probes[source.ordinal()];
  }
}
