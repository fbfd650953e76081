package org.sojourn.internal.exact.varying.mtmc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.varying.CountVector;
import org.sojourn.internal.exact.varying.WorkLimit;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.time.Timeline;

/** The theory over time of M_t/M/c_t, with any exponential patience, capacity and balking. */
public final class MarkovQueueOverTime implements Solver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.declaring(
              Set.of(),
              Set.of(
                  Feature.VARYING_RATE,
                  Feature.SCHEDULE,
                  Feature.HORIZON,
                  Feature.PATIENCE,
                  Feature.BALKING),
              Set.of(
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.QUEUE_TIME,
                  Variable.SOJOURN,
                  Variable.SERVICE),
              Statistic.THROUGHPUT,
              Statistic.UTILIZATION,
              Statistic.LOSS,
              Statistic.ABANDONMENT,
              Statistic.SERVICE_LEVEL),
          MarkovQueueOverTime::bind);

  private static final String FORWARD = "forward equations, by uniformization";
  private static final String BACKWARD = "forward and backward equations, by uniformization";
  private static final ExactValue STAFF_FINISH =
      Exact.unknown(
          "when staff fall, services that finish leave more busy than the schedule says; exact values are known under shift_change: preempt");

  /** A chance of meeting a fall in staff that is below every rounding of the result. */
  private static final double NEGLIGIBLE = 1e-15;

  private final Network network;
  private final QueueRates rates;
  private final ShiftTable shifts;
  private final Supplier<ForwardPath> path;
  private final Supplier<Prospects> prospects;
  private final Map<Metric.Window, Averages> averages = new HashMap<>();
  private final Map<Metric.Window, ArrivalCohort> cohorts = new HashMap<>();

  /**
   * The time averages over a stretch.
   *
   * @param found the mean arrivals who find each count
   */
  private record Averages(
      CountVector present,
      CountVector waiting,
      CountVector found,
      Approximation busy,
      double servers) {}

  private MarkovQueueOverTime(Network network, QueueRates rates) {
    this.network = network;
    this.rates = rates;
    shifts = new ShiftTable(network.node(0));
    path = Memoized.of(() -> new ForwardPath(network, rates, shifts));
    WorkLimit work = new WorkLimit(4e10, "4e10 operations on the backward equations");
    prospects = Memoized.of(() -> new Prospects(rates, shifts, path.get().ceiling(), work));
  }

  private static Optional<Solver> bind(Network network) {
    ClassTraffic traffic = network.classes().get(0);
    if (network.timeline().isStationary()
        || !network.isSingleVisit()
        || !Stream.of(Optional.of(traffic.service(0)), traffic.gaps(0), traffic.patience(0))
            .flatMap(Optional::stream)
            .allMatch(Law::isExponential)) {
      return Optional.empty();
    }
    QueueRates rates =
        new QueueRates(
            1 / traffic.service(0).mean(),
            traffic.patience(0).map(law -> 1 / law.mean()).orElse(0.0),
            network.node(0).capacity(),
            traffic.balking(0));
    return Optional.of(new MarkovQueueOverTime(network, rates));
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    Metric.Window window = network.timeline().windowOf(metric);
    double reach = network.timeline().isPeriodic() ? Double.MAX_VALUE : window.to();
    return reach > shifts.trueUntil()
        ? Optional.of(STAFF_FINISH)
        : WorkLimit.within(() -> solve(metric, window));
  }

  private Optional<ExactValue> solve(Metric metric, Metric.Window window) {
    Variable variable = metric.variable();
    if (window.isInstant()) {
      CountVector present = path.get().at(window.from());
      return (variable == Variable.IN_SYSTEM
              ? present
              : present.excess(shifts.serversAfter(window.from())))
          .solve(metric, FORWARD);
    }
    Averages over = averages.computeIfAbsent(window, this::average);
    if (variable != null && variable.isTimeWeighted()) {
      return (variable == Variable.IN_SYSTEM ? over.present() : over.waiting())
          .solve(metric, FORWARD);
    }
    if (metric.statistic() == Statistic.THROUGHPUT) {
      return Optional.of(
          Accuracy.onScale(over.busy().times(rates.service()), rates.service(), FORWARD));
    }
    if (metric.statistic() == Statistic.UTILIZATION) {
      return Optional.of(
          over.servers() > Timeline.ROUNDING * network.node(0).servers()
              ? Accuracy.probability(over.busy().over(over.servers()), FORWARD)
              : Exact.unknown("no server is available then"));
    }
    Approximation arrivals = over.found().sumOf(n -> 1, 1);
    if (!(arrivals.value() > arrivals.error())) {
      return Optional.of(Exact.unknown("nobody, or hardly anybody, arrives then"));
    }
    if (metric.statistic() == Statistic.LOSS) {
      Approximation lost = over.found().sumOf(rates::refusal, rates.joiningVariation());
      return Optional.of(
          rates.admitsAll()
              ? Exact.finite(0, 0, "unlimited room")
              : Accuracy.probability(lost.over(arrivals), FORWARD));
    }
    if (metric.statistic() == Statistic.ABANDONMENT && rates.impatience() == 0) {
      return Optional.of(Exact.finite(0, 0, "unlimited patience"));
    }
    // Only a customer who is stopped, and then leaves, makes the services that end a biased sample.
    if (variable == Variable.SERVICE && !(shifts.repeat() && rates.impatience() > 0)) {
      return Marginal.exponential(Ball.rounded(rates.service()), "the service law").solve(metric);
    }
    return ofArrivals(
        metric, window, arrivals, over.found().sumOf(rates::joining, rates.joiningVariation()));
  }

  private Averages average(Metric.Window window) {
    double share = 1 / (window.to() - window.from());
    List<ForwardStep.Solved> steps = path.get().between(window.from(), window.to());
    Map<Integer, List<CountVector>> byServers = new TreeMap<>();
    CompensatedSum servers = new CompensatedSum();
    for (ForwardStep.Solved step : steps) {
      byServers
          .computeIfAbsent(step.regime().servers(), c -> new ArrayList<>())
          .add(step.occupancy());
      servers.add(share * step.regime().length() * step.regime().servers());
    }
    List<CountVector> present = new ArrayList<>();
    List<CountVector> waiting = new ArrayList<>();
    Approximation busy = Approximation.exact(0);
    for (Map.Entry<Integer, List<CountVector>> each : byServers.entrySet()) {
      int count = Math.min(each.getKey(), path.get().ceiling());
      CountVector time = CountVector.sum(each.getValue()).times(share);
      present.add(time);
      waiting.add(time.excess(count));
      busy = busy.plus(time.sumOf(n -> Math.min(n, count), count));
    }
    return new Averages(
        CountVector.sum(present),
        CountVector.sum(waiting),
        CountVector.sum(steps.stream().map(ForwardStep.Solved::offered).toList()),
        busy,
        servers.value());
  }

  private Optional<ExactValue> ofArrivals(
      Metric metric, Metric.Window window, Approximation arrivals, Approximation joined) {
    ArrivalCohort cohort =
        cohorts.computeIfAbsent(
            window, it -> new ArrivalCohort(path.get(), prospects.get(), rates, shifts, it));
    if (Double.isFinite(shifts.trueUntil())
        && cohort.chanceOfWaitingAt(shifts.trueUntil()) > NEGLIGIBLE) {
      return Optional.of(STAFF_FINISH);
    }
    boolean allStay = rates.impatience() == 0;
    Supplier<Approximation> served = () -> allStay ? joined : cohort.total(Outlook.SERVED);
    Variable variable = metric.variable();
    if (variable == null) {
      Approximation counted =
          metric.statistic() == Statistic.ABANDONMENT
              ? cohort.total(Outlook.QUEUE_TIME).times(rates.impatience())
              : served.get().minus(cohort.late(metric.argument(), true));
      return Optional.of(Accuracy.probability(counted.over(arrivals), BACKWARD));
    }
    boolean ofServed = variable != Variable.QUEUE_TIME;
    Approximation among = ofServed ? served.get() : joined;
    if (!(among.value() > among.error())) {
      return Optional.of(
          Exact.unknown(
              "hardly any of those who arrive then " + (ofServed ? "are served" : "join")));
    }
    Statistic statistic = metric.statistic();
    if (statistic == Statistic.MEAN || (statistic == Statistic.MOMENT && metric.argument() == 1)) {
      Approximation wait =
          cohort.total(ofServed && !allStay ? Outlook.WAIT : Outlook.QUEUE_TIME).over(among);
      Approximation service =
          allStay
              ? Approximation.relative(1 / rates.service(), Approximation.EPSILON)
              : cohort.total(Outlook.SERVICE).over(among);
      Approximation mean =
          variable == Variable.SERVICE
              ? service
              : variable == Variable.SOJOURN ? wait.plus(service) : wait;
      return Optional.of(Accuracy.onScale(mean, 1 / rates.service(), BACKWARD));
    }
    if (variable == Variable.SOJOURN || variable == Variable.SERVICE) {
      return Optional.of(Exact.unknown("only the mean is known for this model"));
    }
    if (shifts.repeat()) {
      return Optional.of(
          Exact.unknown(
              "a wait may go on after a pre-emption, so only its mean and the service level are known"));
    }
    DoubleFunction<Approximation> survival = t -> cohort.late(t, ofServed).over(among);
    return Marginal.unknown("only the mean and the distribution are known for this model")
        .by(BACKWARD)
        .time(
            t -> Ball.of(survival.apply(t)),
            1 / (rates.service() * Math.min(network.node(0).servers(), path.get().ceiling())))
        .solve(metric);
  }
}
