package org.sojourn.simulation.internal;

import java.util.List;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.internal.MetricRules;
import org.sojourn.model.internal.Network;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.chunk.Count;

/**
 * One run, as it was asked for.
 *
 * @param model the model
 * @param network its numbered view
 * @param options how to run it
 * @param metrics the metrics, in order
 * @param defaults whether they are the defaults, which may be passed over if they cannot be seen
 */
public record Request(
    Model model, Network network, RunOptions options, List<Metric> metrics, boolean defaults) {
  /** Checks the metrics against the model. An empty list stands for the defaults. */
  public static Request of(Model model, RunOptions options, List<Metric> metrics) {
    Network network = Network.of(model);
    metrics.forEach(metric -> MetricRules.check(network, metric));
    return new Request(
        model,
        network,
        options,
        metrics.isEmpty() ? MetricRules.defaults(network) : List.copyOf(metrics),
        metrics.isEmpty());
  }

  /** Returns the same request with other options. */
  public Request with(RunOptions others) {
    return new Request(model, network, others, metrics, defaults);
  }

  /** Returns the most customers that the run means to simulate. */
  public long mostCustomers() {
    return Math.min(allowance().customers(), options.maxCustomers());
  }

  /** Returns the fewest cycles that make it worth waiting for them. */
  public long fewestCycles() {
    return Math.min(
        allowance().cycles(), options.precision() instanceof Precision.Relative ? 100 : 30);
  }

  /** Returns the counts at which the run ends. */
  Count allowance() {
    Precision precision = options.precision();
    return new Count(
        precision instanceof Precision.Customers customers ? customers.count() : Long.MAX_VALUE,
        precision instanceof Precision.Cycles cycles ? cycles.count() : Long.MAX_VALUE,
        options.maxCustomers(),
        0);
  }
}
