package org.sojourn.simulation.internal.chunk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.control.Controls;
import org.sojourn.simulation.internal.engine.Collector;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.MetricReader;

/** An engine with the readers of a job's active metrics attached. */
public final class MeasuredEngine {
  private final CollectorSet collectors;
  private final MetricReader[] readers;
  private final @Nullable Controls controls;
  private final PathEngine engine;

  /** Sets up a job's engine. */
  public MeasuredEngine(Job job, BooleanSupplier cancelled) {
    collectors = new CollectorSet(job.network());
    readers = new MetricReader[job.metrics().size()];
    List<Metric> steady = new ArrayList<>();
    for (int i = 0; i < readers.length; i++) {
      if (job.isActive(i) && !StatisticDefinition.isTransient(job.metrics().get(i))) {
        steady.add(job.metrics().get(i));
      }
      readers[i] =
          job.isActive(i)
              ? job.estimator(i).attach(job.network(), collectors)
              : (batchSums, index) -> {};
    }
    controls = job.design().controls().map(design -> design.controls(job.network())).orElse(null);
    if (controls != null) {
      controls.attach(collectors);
    }
    engine = job.engines().create(job.network(), steady, collectors, cancelled);
  }

  /** Returns the engine. */
  public PathEngine engine() {
    return engine;
  }

  /** Returns the system's totals since the last call of {@link #read}. */
  public Collector system() {
    return collectors.system();
  }

  /** Returns the state that the job's controls weigh draws by; NaN if it has none. */
  public double controlState() {
    return controls == null ? Double.NaN : controls.state();
  }

  /** Returns all that has been observed since the last call: the metrics, and then any controls. */
  public BatchSums read() {
    return readInto(new BatchSums(readers.length + (controls == null ? 0 : 1)));
  }

  /** Adds to the sums of a group of cycles the idle periods that were open at its end. */
  void finishIdlePeriods(BatchSums batchSums, long maxCustomers) {
    if (collectors.needsNodeCycles()) {
      engine.finishIdlePeriods(maxCustomers, this::read);
      readInto(batchSums);
    }
  }

  private BatchSums readInto(BatchSums batchSums) {
    collectors.flush();
    for (int i = 0; i < readers.length; i++) {
      readers[i].read(batchSums, i);
    }
    if (controls != null) {
      controls.read(batchSums, readers.length);
    }
    collectors.clear();
    return batchSums;
  }
}
