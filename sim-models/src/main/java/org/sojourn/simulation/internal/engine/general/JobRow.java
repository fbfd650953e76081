package org.sojourn.simulation.internal.engine.general;

import org.sojourn.simulation.internal.engine.random.RandomSources;

/** A customer, or a source while it is outside. The object is reused for one job after another. */
public final class JobRow {
  // What the job's event means.

  /**
   * Its service has not begun, or its server has left. Its event, if any, is the end of its
   * patience.
   */
  static final int WAITING = 0;

  /** Its service has begun. Its event, unless it is interrupted, is the end of that service. */
  static final int BEGUN = 1;

  /** It is a finite source, and its event is its next arrival. */
  static final int OUTSIDE = 2;

  /** The number by which heaps and the calendar hold it. */
  public final int id;

  int phase;

  /** The station where the job is, or was last served. */
  @SuppressWarnings("NullAway.Init") // It is set as a job arrives, before anything reads it.
  Station station;

  /** Its neighbours in a {@link JobList}. */
  JobRow previous = this;

  JobRow next = this;

  /** The node drawn as this visit's destination; once it is over, the one that was chosen. */
  int route;

  /** Whether it is on its way straight back to a node, where it has kept its place. */
  boolean keepsPlace;

  /** The service that this visit requires. */
  double service;

  /** What was left of it when the job last began to wait or to be served. */
  double remaining;

  /** When that was, from the clock's origin. */
  double since;

  /** The wait of this visit so far, and the part of it before service began. */
  double waited;

  double untilStart;

  /** The same sums over the visits recorded so far, and their services. */
  double totalWait;

  double totalUntilStart;
  double totalService;

  /** Whether this visit's service was stopped by a change of shift. */
  boolean dismissed;

  /** What a {@link JobObserver} knows the stay and the visit by. */
  int stayTag;

  int visitTag;

  /** When the job's event is due, from the clock's origin; NaN if it has none. */
  double eventTime = Double.NaN;

  /** That event's number among all those scheduled; kept only where ties occur. */
  long eventNumber;

  /** The row of the next visit, if the whole route was drawn on arrival. */
  int nextVisit;

  /** A number that the scheduler of the job's node may keep with it. */
  public long mark;

  JobRow(int id) {
    this.id = id;
  }

  /** Returns the whole service that the job requires at its node. */
  public double service() {
    return service;
  }

  /** Returns the service that was left when the job last began to wait or to be served. */
  public double remaining() {
    return remaining;
  }

  /** Returns when a job that has a whole server will finish, from the clock's origin. */
  public double finish() {
    return since + remaining;
  }

  /** Whether the job's service at its node was stopped by a change of shift. */
  public boolean wasDismissed() {
    return dismissed;
  }

  /** Returns the job's station, numbered as in {@link RandomSources}. */
  public int station() {
    return station.number;
  }
}
