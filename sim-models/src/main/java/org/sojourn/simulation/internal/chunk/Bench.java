package org.sojourn.simulation.internal.chunk;

import java.util.function.BooleanSupplier;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.Scope;
import org.sojourn.simulation.internal.engine.Scopes;
import org.sojourn.simulation.internal.measure.Gauge;
import org.sojourn.simulation.internal.measure.Unit;

/** An engine with the gauges of a job's active metrics attached. */
public final class Bench {
  private final Scopes scopes;
  private final Gauge[] gauges;
  private final PathEngine engine;

  /** Sets up a job's engine. */
  public Bench(Job job, BooleanSupplier cancelled) {
    scopes = new Scopes(job.network());
    gauges = new Gauge[job.metrics().size()];
    for (int i = 0; i < gauges.length; i++) {
      gauges[i] =
          job.isActive(i) ? job.measure(i).attach(job.network(), scopes) : (unit, index) -> {};
    }
    engine = PathEngine.of(job.engine(), job.network(), scopes, cancelled);
  }

  /** Returns the engine. */
  public PathEngine engine() {
    return engine;
  }

  /** Returns the system's totals since the last reading. */
  public Scope system() {
    return scopes.system();
  }

  /** Returns all that has been observed since the last reading. */
  public Unit read() {
    return readInto(new Unit(gauges.length));
  }

  /** Adds to a unit the idle periods that were open at its end. */
  void finishIdlePeriods(Unit unit, long mostCustomers) {
    if (scopes.needsNodeCycles()) {
      engine.finishIdlePeriods(mostCustomers, this::read);
      readInto(unit);
    }
  }

  private Unit readInto(Unit unit) {
    scopes.flush();
    for (int i = 0; i < gauges.length; i++) {
      gauges[i].read(unit, i);
    }
    scopes.clear();
    return unit;
  }
}
