package org.sojourn.simulation.internal.engine;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Engine;

/** Produces sample paths into collectors. An engine is reused for many paths, by one thread. */
public sealed interface PathEngine permits EventEngine, Recursion {
  /**
   * Returns the engine for collectors whose observers are all attached.
   *
   * @param cancelled polled now and then; if true, a segment throws {@link CancellationException}
   */
  static PathEngine of(
      Engine choice, Network network, CollectorSet collectors, BooleanSupplier cancelled) {
    return choice == Engine.AUTO && Recursion.applies(network, collectors)
        ? new Recursion(network, collectors.system(), cancelled)
        : new EventEngine(network, collectors, cancelled);
  }

  /** Starts a path: the system is empty, and a customer is about to arrive. */
  void start(PathId pathId);

  /** Extends the path. A segment that ends with a cycle is the last of its path. */
  void run(RunSegment segment);

  /** Returns the number of customers present; 0 if this engine does not count them. */
  default long population() {
    return 0;
  }

  /**
   * After the last segment of a path has been read, follows it until each node's open idle period
   * has ended. A node's idle period outlasts the system's cycle, and cutting it would bias its law.
   *
   * @param discard called once the path has ended, to forget all else that was recorded meanwhile
   */
  default void finishIdlePeriods(long mostCustomers, Runnable discard) {}
}
