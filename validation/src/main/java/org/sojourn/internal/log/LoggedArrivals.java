package org.sojourn.internal.log;

/** A log's arrivals, one by one or counted by interval. Time 0 is that of the earliest row. */
public sealed interface LoggedArrivals permits LoggedCustomers, LoggedCounts {
  LogContext context();

  /** Returns the number of arrivals. */
  long total();

  /** Returns the time from the first arrival to the last, or to the end of the last interval. */
  double span();

  /** Returns the part of the span that is open and logged. */
  Exposure exposure();

  /** Returns the arrivals per unit of that time, or NaN if there is none of it. */
  double rate();

  /** Returns the mean service time, or NaN if the log has none. */
  double meanService();

  /** Returns a row's index in the context's classes; 0 if there are none. */
  int classOf(int row);
}
