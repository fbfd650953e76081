package org.sojourn.internal.compare;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;

/**
 * Each node's utilization and mean wait, which show a network's bottleneck. They come from a run of
 * their own, of fixed length, so that a nearly idle node's wait never sets the length of the run
 * that was asked for, and that run keeps its digits and its checkpoint. They get no verdicts.
 *
 * @param customers the length of that run
 * @param rows one for each node with a limited number of servers, in the model's order
 */
public record NodeSurvey(long customers, List<Row> rows) {
  /** Of more nodes than this, those with the highest offered loads are shown. */
  public static final int MAX_NODES = 40;

  /** The run is as long as the main one up to these visits, and beyond that a share of it. */
  private static final double AMPLE_VISITS = 1 << 22;

  private static final double MAX_VISITS = 1 << 26;
  private static final int SHARE = 16;

  /** One node's results. */
  public record Row(Node node, Result utilization, Result meanWait) {}

  /** Returns the survey that goes with a run, unless it has no network or is cancelled. */
  public static Optional<NodeSurvey> of(
      Report report, RunOptions original, BooleanSupplier cancelled) {
    Network network = Network.of(report.model());
    List<Node> nodes =
        network
            .all()
            .filter(j -> network.flow(j) > 0 && network.node(j).servers() != Node.INFINITE)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -network.load(j)))
            .limit(MAX_NODES)
            .sorted()
            .map(network::node)
            .toList();
    if (network.size() == 1
        || nodes.isEmpty()
        || report.customers() == 0
        || cancelled.getAsBoolean()) {
      return Optional.empty();
    }
    List<Metric> metrics =
        nodes.stream()
            .flatMap(
                node ->
                    Stream.of(
                        Metric.utilization().at(node.name()),
                        Metric.mean(Variable.WAIT).at(node.name())))
            .toList();
    RunOptions options =
        RunOptions.of(Precision.customers(length(network, report.customers())))
            .withEstimator(Estimator.PLAIN)
            .withSeed(report.seed())
            .withConfidence(original.confidence())
            .withThreads(original.threads())
            .withEngine(original.engine());
    Report own =
        new Validation(Monitor.cancelledBy(cancelled))
            .run(report.model(), options.withMaxCustomers(original.maxCustomers()), metrics);
    List<Result> results =
        own.results().stream()
            .map(it -> new Result(it.metric(), it.estimate(), it.exact(), Optional.empty()))
            .toList();
    List<Row> rows =
        IntStream.range(0, nodes.size())
            .mapToObj(i -> new Row(nodes.get(i), results.get(2 * i), results.get(2 * i + 1)))
            .toList();
    return cancelled.getAsBoolean()
        ? Optional.empty()
        : Optional.of(new NodeSurvey(own.customers(), rows));
  }

  private static long length(Network network, long customers) {
    double visits = network.all().mapToDouble(network::flow).sum() / network.arrivalRate();
    double most =
        Math.min(MAX_VISITS / visits, Math.max(AMPLE_VISITS / visits, (double) customers / SHARE));
    return Math.min(customers, (long) Math.ceil(most));
  }

  /** Returns the nodes whose utilization the intervals cannot tell from the highest. */
  public List<String> busiest() {
    double highest =
        rows.stream()
            .flatMap(row -> row.utilization().estimate().interval().stream())
            .mapToDouble(Interval::low)
            .max()
            .orElse(0);
    return rows.stream()
        .filter(
            row ->
                row.utilization()
                        .estimate()
                        .interval()
                        .map(Interval::high)
                        .orElse(row.utilization().estimate().value().orElse(1))
                    >= highest)
        .map(row -> row.node().name())
        .toList();
  }
}
