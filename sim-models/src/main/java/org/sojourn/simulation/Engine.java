package org.sojourn.simulation;

/** How sample paths are produced. Both choices see the same customers. */
public enum Engine {
  /** A recursion where one gives the metrics asked for, and otherwise the event calendar. */
  AUTO,
  /** The event calendar, which runs every model. */
  CALENDAR
}
