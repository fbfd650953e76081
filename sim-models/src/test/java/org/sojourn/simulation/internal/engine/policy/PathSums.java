package org.sojourn.simulation.internal.engine.policy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Syntax;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.MeasuredEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.general.GeneralEngine;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.measure.BatchSums;

/** The sums of one seeded path on the general engine. */
final class PathSums {
  static final PathId PATH = new PathId(1, 0, 0);

  private final List<Metric> metrics;
  private final BatchSums sums;

  PathSums(Model model, List<Metric> metrics, RunSegment segment) {
    this.metrics = metrics;
    MeasuredEngine measured = started(model, metrics);
    measured.engine().run(segment);
    sums = measured.read();
  }

  /** Runs at least this many customers, and on until the system is empty. */
  static PathSums ofWholeCycles(Model model, int customers, String... metrics) {
    return new PathSums(
        model,
        Arrays.stream(metrics).map(Syntax::parseMetric).toList(),
        new RunSegment(customers, true, Long.MAX_VALUE, Long.MAX_VALUE));
  }

  /** Returns an engine that has run another path before, of which nothing may be left. */
  static MeasuredEngine started(Model model, List<Metric> metrics) {
    Design design =
        Design.withoutWarmUp(
            IntervalMethod.REGENERATIVE,
            Collections.nCopies(metrics.size(), new Design.Setting(0, "")));
    Engines engines = Engines.of(new GeneralEngine.Factory(new StandardPolicies()));
    MeasuredEngine measured =
        new MeasuredEngine(
            new Job(model, Network.of(model), metrics, 1, engines, design), () -> false);
    measured.engine().start(new PathId(2, 0, 0));
    measured.engine().run(RunSegment.of(37));
    measured.read();
    measured.engine().start(PATH);
    return measured;
  }

  double weight(int i) {
    return sums.weight(i);
  }

  double total(int i) {
    return sums.first(i);
  }

  double total(String metric) {
    return total(metrics.indexOf(Syntax.parseMetric(metric)));
  }
}
