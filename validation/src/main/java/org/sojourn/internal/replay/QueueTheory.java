package org.sojourn.internal.replay;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.ApproximateValue;
import org.sojourn.ExactValue;
import org.sojourn.Replay;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.internal.approximate.TwoMomentMeans;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.internal.fit.CensoredFit;
import org.sojourn.internal.fit.CensoredSample;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.network.StatisticDefinition;

/**
 * What theory predicts for a log's customers at a number of servers: M/G/c at the log's rate and
 * with its own service times, and with its fitted patience if some leave.
 */
final class QueueTheory {
  /** A distribution takes thousands of transforms, each of which passes over every value. */
  private static final int MAX_ATOMS = 2000;

  private static final Set<Variable> QUEUEING =
      Set.of(Variable.WAIT, Variable.QUEUE_TIME, Variable.IN_QUEUE, Variable.IN_SYSTEM);

  private final Law service;
  private final boolean isPatient;

  /** Whether some leave, at times that the log does not show, so that only the rest are queued. */
  private final boolean lacksLeavers;

  private final Theory theory;
  private final Theory withExponentialService;
  private final TwoMomentMeans means;

  private QueueTheory(LoggedCustomers customers, Law service, Node node) {
    this.service = service;
    isPatient = node.patience().isEmpty();
    lacksLeavers = isPatient && customers.abandoned() > 0;
    Model model = Model.builder("M/G/c").add(node).build();
    theory = Theory.of(model);
    means = new TwoMomentMeans(model);
    Node markovian = node.withService(Distributions.exponentialWithMean(service.mean()));
    withExponentialService = Theory.of(Model.builder("M/M/c").add(markovian).build());
  }

  /** Returns the prediction for each metric. The law of service is null if there is no rate. */
  static List<Replay.Prediction> of(
      LoggedCustomers customers, @Nullable Law service, int servers, List<Metric> metrics) {
    if (service == null || service.mean() == 0) {
      return unknown(
          metrics, "a prediction needs service times and arrivals at two different times");
    }
    Node node = Node.of("queue", servers, service);
    if (customers.showsPatience()) {
      CensoredSample sample = customers.patience(i -> true);
      node = node.withPatience(CensoredFit.of(sample, customers.context().unit()).law());
    } else if (queuedRate(customers) * service.mean() >= (1 - 1e-9) * servers) {
      return unknown(metrics, "at this load the queue has no steady state");
    }
    node = node.withArrivals(Distributions.exponentialWithRate(queuedRate(customers)));
    return metrics.stream().map(new QueueTheory(customers, service, node)::predict).toList();
  }

  /** Returns the rate of those who join the replayed queue. */
  static double queuedRate(LoggedCustomers customers) {
    int absent = customers.showsPatience() ? 0 : customers.abandoned();
    return customers.rate() * (1 - (double) absent / customers.count());
  }

  private static List<Replay.Prediction> unknown(List<Metric> metrics, String why) {
    return metrics.stream()
        .map(metric -> new Replay.Prediction(metric, Exact.unknown(why), Optional.empty()))
        .toList();
  }

  private Replay.Prediction predict(Metric metric) {
    if (lacksLeavers && StatisticDefinition.variable(metric) == Variable.QUEUE_TIME) {
      return unknown(List.of(metric), "the log does not show how long those who left would wait")
          .get(0);
    }
    ExactValue exact =
        service.atoms().size() > MAX_ATOMS && needsTransforms(metric)
            ? Exact.beyondLimit(MAX_ATOMS + " distinct service times")
            : theory.solve(metric);
    return new Replay.Prediction(
        metric,
        exact,
        exact.status() == ExactValue.Status.UNKNOWN ? approximate(metric) : Optional.empty());
  }

  private static boolean needsTransforms(Metric metric) {
    return metric.variable() != Variable.SERVICE
        && switch (metric.statistic()) {
          case CDF, SURVIVAL, SERVICE_LEVEL, PMF -> metric.argument() > 0;
          case QUANTILE, ENTRIES -> true;
          default -> metric.variable() == Variable.PEAK;
        };
  }

  private Optional<ApproximateValue> approximate(Metric metric) {
    Variable variable = StatisticDefinition.variable(metric);
    if (!isPatient) {
      // With abandonment the law of service matters little beyond its mean (Whitt, 2005).
      return QUEUEING.contains(variable) || metric.equals(Metric.mean(Variable.SOJOURN))
          ? markovian(metric, 1, "M/M/c+G approximation")
          : Optional.empty();
    }
    if (variable != Variable.WAIT && variable != Variable.QUEUE_TIME) {
      return means.of(metric);
    }
    // The waits of M/M/c are stretched to the mean of Allen and Cunneen (Whitt, 1993).
    double stretch = service.moment(2) / (2 * service.mean() * service.mean());
    String method = "M/M/c approximation, scaled to the Allen–Cunneen mean";
    return switch (metric.statistic()) {
      case MEAN -> means.of(RelatedMetrics.mean(metric, Variable.WAIT));
      case QUANTILE -> markovian(metric, stretch, method);
      case CDF, SURVIVAL, SERVICE_LEVEL ->
          markovian(
              RelatedMetrics.of(metric, metric.statistic(), metric.argument() / stretch),
              1,
              method);
      default -> Optional.empty();
    };
  }

  private Optional<ApproximateValue> markovian(Metric metric, double factor, String method) {
    return Optional.of(withExponentialService.solve(metric))
        .filter(ExactValue::isFinite)
        .map(exact -> new ApproximateValue(factor * exact.value(), method, OptionalDouble.empty()));
  }
}
