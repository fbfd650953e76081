package org.sojourn.simulation.internal.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.statistics.Groups;
import org.sojourn.core.internal.statistics.Inference;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.core.internal.statistics.SmoothFunction;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.checkpoint.Checkpoint;
import org.sojourn.simulation.internal.engine.Collector;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.selection.Engines;

/** An estimator is one class, and may take more sums than the plain one. */
class EstimatorTest {
  /** The mean wait, controlled by the services and gaps, each as a multiple of its known mean. */
  private static final class Controlled implements Estimator {
    @Override
    public MetricReader attach(Network network, CollectorSet collectors) {
      Collector system = collectors.system();
      return (sums, index) -> {
        double customers = system.weight(Variable.WAIT);
        sums.add(
            index,
            customers,
            system.total(Variable.WAIT),
            system.total(Variable.SERVICE) / network.service(0).mean(),
            system.weight(Variable.IN_SYSTEM) * network.arrivalRate());
      };
    }

    @Override
    public MetricAccumulator accumulator() {
      return new MetricAccumulator() {
        private final Groups groups = new Groups();

        @Override
        public void add(BatchSums sums, int index) {
          groups.add(
              sums.weight(index), sums.first(index), sums.sum(index, 2) - sums.sum(index, 3));
        }

        @Override
        public double weight() {
          return groups.weight();
        }

        /** The slope is the one that heavy traffic suggests: the mean over 1 − ρ. */
        @Override
        public Inference inference() {
          return RatioInference.of(
              groups, (a, b) -> new SmoothFunction.Tangent(a * (1 - 5 * b), 1 - 5 * b, -5 * a));
        }

        @Override
        public void write(DataOutput out) throws IOException {
          groups.write(out);
        }

        @Override
        public void read(DataInput in) throws IOException {
          groups.read(in);
        }
      };
    }
  }

  /** M/M/1 at load 0.8 has the mean wait 4. The sums travel as bytes, as they do on a cluster. */
  @Test
  void aControlledEstimatorRunsBesideThePlainOne() throws IOException {
    Network network =
        Network.of(
            Model.queue(
                Distributions.exponentialWithRate(0.8), Distributions.exponentialWithMean(1), 1));
    List<Estimator> estimators =
        List.of(new Measure(Metric.mean(Variable.WAIT), 0), new Controlled());
    CollectorSet collectors = new CollectorSet(network);
    List<MetricReader> readers =
        estimators.stream().map(it -> it.attach(network, collectors)).toList();
    List<MetricAccumulator> merged = estimators.stream().map(Estimator::accumulator).toList();
    PathEngine engine =
        Engines.ALL.create(network, List.of(Metric.mean(Variable.WAIT)), collectors, () -> false);
    for (int chunk = 0; chunk < 200; chunk++) {
      engine.start(new PathId(1, chunk, 0));
      engine.run(new RunSegment(10_000, true, Long.MAX_VALUE, Long.MAX_VALUE));
      collectors.flush();
      BatchSums sums = new BatchSums(2);
      readers.get(0).read(sums, 0);
      readers.get(1).read(sums, 1);
      collectors.clear();
      BatchSums sent =
          BatchSums.read(Checkpoint.State.open(((Checkpoint.State) sums::write).bytes()));
      merged.get(0).add(sent, 0);
      merged.get(1).add(sent, 1);
    }
    Inference plain = merged.get(0).inference();
    Inference controlled = merged.get(1).inference();
    assertEquals(4, plain.value(), 4 * plain.standardError());
    assertEquals(4, controlled.value(), 4 * controlled.standardError());
    assertTrue(controlled.standardError() < 0.9 * plain.standardError());
  }
}
