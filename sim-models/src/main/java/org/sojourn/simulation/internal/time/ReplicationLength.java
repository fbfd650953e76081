package org.sojourn.simulation.internal.time;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.model.internal.time.Timeline;
import org.sojourn.simulation.internal.adequacy.Adequacy;
import org.sojourn.simulation.internal.adequacy.Batching;
import org.sojourn.simulation.internal.adequacy.ConstantMetrics;
import org.sojourn.simulation.internal.adequacy.MomentConditions;
import org.sojourn.simulation.internal.traffic.QueueScales;

/**
 * Whether a metric's replications are enough, from the input laws alone. They are independent, so
 * the groups themselves show all but what they have not met: the rare long draws.
 */
public final class ReplicationLength implements Adequacy.Rule {
  /** A draw that is due fewer times than this may well not have been met. */
  private static final double SELDOM = 5;

  /**
   * The most that such draws may add to a metric, in standard errors: for a sound interval, and for
   * any.
   */
  private static final double SOUND_BIAS = 0.5;

  private static final double TOLERABLE_BIAS = 3;

  private static final int SPANS_FOR_A_VARIANCE = 200;

  private final Network network;
  private final Metric metric;
  private final LongDraws longDraws;
  private final boolean certain;
  private final boolean sameEveryTime;
  private final Optional<String> missingMoment;

  /** The power of a long service by which it sways the metric. */
  private final int power;

  /** The share of all arrivals that bear on the metric. */
  private final double share;

  private ReplicationLength(
      Network network, Metric metric, LongDraws longDraws, boolean drifts, double all) {
    this.network = network;
    this.metric = metric;
    this.longDraws = longDraws;
    Timeline timeline = network.timeline();
    certain =
        isConstant() || (timeline.hasHorizon() && (network.isDeterministic() || precedesChance()));
    sameEveryTime = !certain && timeline.isPeriodic() && (drifts || network.isDeterministic());
    Variable variable = StatisticDefinition.variable(metric);
    int order = StatisticDefinition.order(metric);
    boolean ofTimes = metric.variable() != null && !variable.isTimeWeighted() && order > 0;
    boolean waitsOnly = variable == Variable.WAIT || variable == Variable.QUEUE_TIME;
    power =
        variable != Variable.SERVICE && order > 0 && timeline.isPeriodic() && hasUnlimitedQueue()
            ? order + 1
            : ofTimes && !(waitsOnly && isImpatient()) ? order : 0;
    missingMoment =
        certain
            ? Optional.empty()
            : timeline.isPeriodic()
                ? MomentConditions.missingMoment(network, metric)
                : network
                    .all()
                    .boxed()
                    .flatMap(j -> MomentConditions.lacks(network.service(j), 2 * power).stream())
                    .findFirst();
    Metric.Window window = timeline.windowOf(metric);
    share =
        ofTimes && all > 0 && metric.node() == null
            ? Math.min(1, arrivals(network, window) / all)
            : 1;
  }

  /** Returns the rule of each metric of a model that has a horizon or repeats. */
  public static List<Adequacy.Rule> of(Network network, List<Metric> metrics) {
    LongDraws longDraws = new LongDraws(network);
    boolean drifts = network.timeline().isPeriodic() && PeriodPilot.regularRepeat(network) == 0;
    double all = arrivals(network, new Metric.Window(0, network.timeline().span()));
    return metrics.stream()
        .<Adequacy.Rule>map(
            metric -> new ReplicationLength(network, metric, longDraws, drifts, all))
        .toList();
  }

  /** Whether the inputs show that a metric of customers has nobody to observe. */
  public static boolean hasNobody(Network network, Metric metric) {
    StatisticDefinition.Basis basis = StatisticDefinition.of(metric).basis();
    boolean ofCustomers =
        basis == StatisticDefinition.Basis.ARRIVALS
            || !StatisticDefinition.variable(metric).isTimeWeighted();
    return ofCustomers
        && (metric.node() == null || network.isSingleVisit())
        && arrivals(network, network.classesOf(metric), network.timeline().windowOf(metric)) == 0;
  }

  private static double arrivals(Network network, Metric.Window window) {
    return arrivals(network, network.classes(), window);
  }

  /** Returns about how many come within a window: 0 only if surely nobody does. */
  private static double arrivals(
      Network network, List<ClassTraffic> classes, Metric.Window window) {
    double sum = 0;
    for (ClassTraffic each : classes) {
      for (int j = 0; j < network.size(); j++) {
        sum += each.arrivals(j, window);
      }
    }
    return sum;
  }

  /** Under a schedule a customer may wait, or find the servers gone, whatever the structure. */
  private boolean isConstant() {
    boolean scheduled =
        MomentConditions.scope(network, metric)
            .anyMatch(j -> network.node(j).schedule().isPresent());
    boolean ignoresServers =
        metric.statistic() == Statistic.LOSS
            || metric.variable() == Variable.SERVICE
            || (metric.statistic() == Statistic.ABANDONMENT && !network.has(Feature.PATIENCE));
    return (!scheduled || ignoresServers) && ConstantMetrics.includes(network, metric);
  }

  /**
   * Whether a count is taken before anybody can have arrived, or any initial customer have left.
   */
  private boolean precedesChance() {
    double end = network.timeline().windowOf(metric).to();
    return StatisticDefinition.variable(metric).isTimeWeighted()
        && !network.has(Feature.CLOSED_CLASSES)
        && network.classes().stream()
            .allMatch(each -> network.all().allMatch(j -> precedesChance(each, j, end)));
  }

  private static boolean precedesChance(ClassTraffic traffic, int j, double end) {
    Predicate<Law> later = law -> law.cumulativeProbability(end) == 0;
    boolean nobodyComes =
        traffic
            .varyingRate(j)
            .map(rate -> rate.arrivals(0, end).value() == 0)
            .orElseGet(() -> traffic.gaps(j).map(later::test).orElse(true));
    return nobodyComes
        && (traffic.initial(j) == 0
            || (later.test(traffic.service(j))
                && traffic.patience(j).map(later::test).orElse(true)));
  }

  private boolean isImpatient() {
    return network.classesOf(metric).stream()
        .allMatch(
            each ->
                network
                    .all()
                    .allMatch(
                        j ->
                            !each.visits(j)
                                || !network.hasQueue(j)
                                || each.patience(j).isPresent()));
  }

  private boolean hasUnlimitedQueue() {
    return !isImpatient()
        && MomentConditions.scope(network, metric)
            .anyMatch(
                j ->
                    network.hasQueue(j)
                        && QueueScales.blocks(network.discipline(j))
                        && network.mostPresent(network.classes(), j) == Node.INFINITE);
  }

  @Override
  public Optional<String> missingMoment() {
    return missingMoment;
  }

  @Override
  public boolean isCertain() {
    return certain;
  }

  @Override
  public Adequacy judge(double customers, Optional<Batching> batching) {
    return sameEveryTime || customers < fewestCustomers() ? Adequacy.SHAKY : Adequacy.SOUND;
  }

  /** A variance that is low by chance also shows a low error, so few values cannot vouch for it. */
  private double fewestCustomers() {
    boolean ofFewValues = !certain && StatisticDefinition.order(metric) > 1;
    return ofFewValues
        ? SPANS_FOR_A_VARIANCE * network.arrivalRate() * network.timeline().span()
        : 0;
  }

  /** The error of a quantile is that of its probability. */
  @Override
  public Adequacy judgeError(double customers, double value, double standardError) {
    StatisticDefinition definition = StatisticDefinition.of(metric);
    double size =
        definition.isQuantile()
            ? 1 - metric.argument()
            : definition.isProbability() ? Math.min(value, 1 - value) : value;
    double bias = size * longDraws.unmetShare(power, customers * share / SELDOM);
    return !(standardError > 0) || bias <= SOUND_BIAS * standardError
        ? Adequacy.SOUND
        : bias <= TOLERABLE_BIAS * standardError ? Adequacy.SHAKY : Adequacy.TOO_SHORT;
  }

  @Override
  public String advice(double customers, boolean batched) {
    return sameEveryTime
        ? "its regular arrivals meet the period in the same way in every replication; give it a horizon"
        : customers < fewestCustomers()
            ? "a variance or higher moment takes about "
                + SPANS_FOR_A_VARIANCE
                + " horizons or periods"
            : "";
  }

  /** Only controls ask, and there are none over time. */
  @Override
  public boolean meetsDetours(double customers, double times) {
    return false;
  }
}
