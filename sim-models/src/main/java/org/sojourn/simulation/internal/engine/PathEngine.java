package org.sojourn.simulation.internal.engine;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.sojourn.core.internal.random.Address;
import org.sojourn.model.internal.Network;
import org.sojourn.simulation.Engine;

/** Produces sample paths into scopes. An engine is reused for many paths, by one thread. */
public sealed interface PathEngine permits Calendar, Recursion {
  /**
   * Returns the engine for scopes whose probes are all attached.
   *
   * @param cancelled polled now and then; if true, a leg throws {@link CancellationException}
   */
  static PathEngine of(Engine choice, Network network, Scopes scopes, BooleanSupplier cancelled) {
    return choice == Engine.AUTO && Recursion.applies(network, scopes)
        ? new Recursion(network, scopes.system(), cancelled)
        : new Calendar(network, scopes, cancelled);
  }

  /** Starts a path: the system is empty, and a customer is about to arrive. */
  void start(Address address);

  /** Extends the path. A leg that ends with a cycle is the last of its path. */
  void run(Leg leg);

  /** Returns the number of customers present; 0 if this engine does not count them. */
  default long population() {
    return 0;
  }

  /**
   * After the last leg of a path has been read, follows it until each node's open idle period has
   * ended. A node's idle period outlasts the system's cycle, and cutting it would bias its law.
   *
   * @param discard called once the path has ended, to forget all else that was recorded meanwhile
   */
  default void finishIdlePeriods(long mostCustomers, Runnable discard) {}
}
