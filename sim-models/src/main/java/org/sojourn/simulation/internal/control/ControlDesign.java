package org.sojourn.simulation.internal.control;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.statistics.ControlRegression;
import org.sojourn.core.internal.statistics.Groups;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.engine.random.Arrivals;

/**
 * The controls of one run, which all of its metrics share.
 *
 * @param byWork whether draws are weighted by the work, and not by numbers present
 * @param unit a usual size of that state
 * @param knots the states, in pairs, at which the weights bend
 * @param batches whether observations are batches, which do not end as they began
 */
public record ControlDesign(boolean byWork, double unit, List<Double> knots, boolean batches) {
  /** The most controls that the groups of a run can fit. */
  private static final int MAX_CONTROLS = Groups.MOST / ControlRegression.GROUPS_PER_TERM - 1;

  /** The square of a draw is a control, and its variance needs moments beyond this order. */
  private static final int ORDER_NEEDED = 4;

  private static final Capabilities UNDERSTOOD =
      new Capabilities(
          Set.of(),
          Set.of(
              Statistic.MEAN,
              Statistic.MOMENT,
              Statistic.CDF,
              Statistic.SURVIVAL,
              Statistic.PMF,
              Statistic.LST,
              Statistic.PEAKEDNESS,
              Statistic.MODIFIED_PEAKEDNESS,
              Statistic.ENTRIES,
              Statistic.THROUGHPUT,
              Statistic.UTILIZATION,
              Statistic.SERVICE_LEVEL,
              Statistic.LOSS),
          Set.of(
              Variable.BUSY_PERIOD,
              Variable.IDLE_PERIOD,
              Variable.BUSY_CYCLE,
              Variable.SERVED,
              Variable.PEAK,
              Variable.IN_SYSTEM,
              Variable.IN_QUEUE,
              Variable.WAIT,
              Variable.QUEUE_TIME,
              Variable.SOJOURN));

  /** Copies the list. */
  public ControlDesign {
    knots = List.copyOf(knots);
  }

  /** Returns why no metric of a model can have controls. */
  public static Optional<String> obstacle(Network network) {
    if (!UNDERSTOOD.covers(network)) {
      return UNDERSTOOD.undeclared(network).map(feature -> "no controls are known for " + feature);
    }
    if (!network.hasRenewalArrivals()) {
      return Optional.of("no controls are known for several arrival streams, not all Poisson");
    }
    if (network.isDeterministic()) {
      return Optional.of("nothing is random");
    }
    Optional<Law> heavy =
        Stream.concat(
                Stream.of(Arrivals.pooledGaps(network)),
                network.all().filter(j -> network.flow(j) > 0).mapToObj(network::service))
            .filter(law -> law.tailIndex() <= ORDER_NEEDED)
            .findFirst();
    return heavy.map(law -> "controls need a fourth moment, which " + law + " lacks");
  }

  /** Returns why a metric cannot have controls. */
  public static Optional<String> obstacle(Network network, Metric metric) {
    return obstacle(network).or(() -> obstacleOfMetric(network, metric));
  }

  private static Optional<String> obstacleOfMetric(Network network, Metric metric) {
    if (metric.variable() == Variable.SERVICE
        || (UNDERSTOOD.covers(metric) && followsFromInputs(network, metric))) {
      return Optional.of("with controls it would only repeat what the input laws say");
    }
    return UNDERSTOOD.covers(metric)
        ? Optional.empty()
        : Optional.of("controls serve only steady means, moments and probabilities");
  }

  private static boolean followsFromInputs(Network network, Metric metric) {
    boolean noLoss = network.all().allMatch(j -> network.node(j).capacity() == Node.INFINITE);
    Variable variable = StatisticDefinition.variable(metric);
    return Set.of(Statistic.THROUGHPUT, Statistic.LOSS, Statistic.UTILIZATION)
            .contains(metric.statistic())
        ? noLoss
        : network.isInfiniteServer()
            && !variable.isPerCycle()
            && (variable != Variable.IN_SYSTEM || metric.statistic() == Statistic.MEAN);
  }

  /**
   * Whether what a long service adds to a metric is itself a sum of controls, so that one which a
   * run has not met takes nothing from the controlled estimate. Behind one server it adds a
   * quadratic in its length and the work that it finds to the total of the waits.
   */
  public boolean spansLongServices(Network network, Metric metric) {
    return byWork
        && network.node(0).servers() == 1
        && metric.statistic() == Statistic.MEAN
        && !StatisticDefinition.isPerCycle(metric);
  }

  /** Whether the network is small enough for these controls. */
  public boolean suits(Network network) {
    return byWork || byQueueLengths(network).isPresent();
  }

  /** Returns new sums, for one thread. */
  public Controls controls(Network network) {
    return byWork ? new WorkControls(network, this) : byQueueLengths(network).orElseThrow();
  }

  List<Input> inputs(Network network) {
    return byWork
        ? new WorkControls(network, this).inputs()
        : byQueueLengths(network).orElseThrow().inputs();
  }

  private Optional<QueueLengthControls> byQueueLengths(Network network) {
    return Arrays.stream(QueueLengthControls.Detail.values())
        .filter(detail -> network.size() <= MAX_CONTROLS)
        .map(detail -> new QueueLengthControls(network, this, detail))
        .filter(controls -> controls.size() <= MAX_CONTROLS)
        .findFirst();
  }

  /** Writes the design. */
  public void write(DataOutput out) throws IOException {
    out.writeBoolean(byWork);
    out.writeDouble(unit);
    out.writeInt(knots.size());
    for (double knot : knots) {
      out.writeDouble(knot);
    }
    out.writeBoolean(batches);
  }

  /** Reads what {@link #write} wrote. */
  public static ControlDesign read(DataInput in) throws IOException {
    boolean byWork = in.readBoolean();
    double unit = in.readDouble();
    List<Double> knots = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      knots.add(in.readDouble());
    }
    return new ControlDesign(byWork, unit, knots, in.readBoolean());
  }
}
