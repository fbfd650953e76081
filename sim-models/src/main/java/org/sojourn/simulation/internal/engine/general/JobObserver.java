package org.sojourn.simulation.internal.engine.general;

import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * Follows the jobs of a {@link TimedEngine}. A job is tagged as it arrives, in the system and at
 * each node, and hands the tag back when its outcome is known. Stations are numbered as in {@link
 * RandomSources}.
 */
public interface JobObserver {
  /** The tag of a job whose outcome nobody wants. */
  int UNOBSERVED = -1;

  /** How a stay, or a visit, ends. */
  enum Fate {
    SERVED,
    /** It never began, for want of room or by balking. */
    REFUSED,
    /** The job joined, and was refused at a later node. */
    LOST,
    ABANDONED
  }

  /** Returns the tag of a job that enters the system now, or begins a cycle. */
  int beginStay(int station);

  /** Returns the tag of a job that comes to a node now. */
  int beginVisit(int station);

  /** Reports a stay, with its sums over the visits. The job leaves now. */
  void endStay(int station, int tag, Fate fate, double wait, double service, double untilStart);

  /** Reports a visit, which may be before its service ends. */
  void endVisit(int station, int tag, Fate fate, double wait, double service, double untilStart);

  /** A service at a station ends now. */
  void complete(int station);

  /**
   * The numbers at a station change now. Under sharing, the change in those waiting means nothing.
   */
  void change(int station, int present, int waiting);

  /** The servers on duty at a node are now so many, counting those who stay to finish a service. */
  void staff(int node, int servers);
}
