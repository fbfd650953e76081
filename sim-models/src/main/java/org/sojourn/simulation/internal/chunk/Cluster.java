package org.sojourn.simulation.internal.chunk;

import java.util.function.Consumer;

/** A backend on other machines, which is held until it is closed. */
public interface Cluster extends Backend, AutoCloseable {
  /** A service that an optional module provides. */
  interface Connector {
    /**
     * Connects to a master. A cluster that cannot be used is bad input, now or at the first task.
     * If it fails after it has done some work, that work is kept: {@code lost} is told why, once,
     * and every run on it ends as if cancelled.
     */
    Cluster connect(String master, Consumer<String> lost);
  }

  @Override
  void close();
}
