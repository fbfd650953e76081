package org.sojourn.simulation.internal.engine;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Network;

/** Makes one kind of engine. It is offered only the networks and metrics that it declares. */
public interface EngineFactory {
  /** Returns what its engines understand. */
  Capabilities capabilities();

  /**
   * Returns an engine, or nothing if this kind does not suit the network's shape or the collectors.
   *
   * @param collectors collectors whose observers are all attached
   * @param cancelled polled now and then; if true, a segment throws {@link CancellationException}
   */
  Optional<PathEngine> create(Network network, CollectorSet collectors, BooleanSupplier cancelled);
}
