package org.sojourn.simulation.internal.adequacy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoublePredicate;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.model.internal.network.StatisticDefinition.Summand;

/**
 * The run length and warm-up that one metric needs, from the input laws alone. Nothing here says
 * what the metric's value is. It is immutable.
 */
public final class RunLength implements Adequacy.Rule {
  /** The fewest batches that give a sound interval, with room for their warm-ups. */
  public static final int AMPLE_BATCHES = 24;

  /** The most {@link CoverageRisk} of a sound interval, and of any. */
  private static final double SOUND_RISK = 0.0125;

  private static final double TOLERABLE_RISK = 0.25;

  /**
   * The most risk from batches that are left as the pilot chose them. Where customers are lost it
   * may be twice this, since a node that is often full forgets about twice as fast as its services
   * end.
   */
  private static final double BATCHING_RISK = 0.02;

  /** Batches that must be lengthened in any case are made this safe. */
  private static final double AMPLE_RISK = 0.006;

  /** The multiple of a metric's memory, in customers, below which it gets no interval. */
  private static final int MIN_MEMORIES = 10;

  /** Neither a batch nor a warm-up may be shorter than this many memories. */
  private static final int MEMORIES_PER_BATCH = 2;

  /** Lengths are tried at this many steps to a doubling, up to the most that can be counted. */
  private static final int STEPS = 4;

  private static final double LONGEST = 1e18;

  /** With a longer relaxation than this, the shortest run by precision has too few long cycles. */
  private static final double SLOW_SYSTEM = 300;

  /**
   * A class that cannot pre-empt feels others only by their share of the servers, and needs this
   * part of the relaxations that their own metrics do.
   */
  private static final double BEHIND_OTHERS = 0.3;

  private final NetworkScales scales;
  private final boolean understood;
  private final Metric metric;
  private final boolean constant;
  private final boolean canLose;
  private final Optional<String> missingMoment;
  private final CoverageRisk risk;
  private final double drift;
  private final double excursions;

  /** For the metric of one class among several, the relaxation of all classes together; else 0. */
  private final double pooledMemory;

  /** The relaxation seen by runs of each binary order of magnitude. */
  private final Map<Integer, Double> relaxations = new ConcurrentHashMap<>();

  /** Whether there are rules for every feature of a network. */
  public static boolean understands(Network network) {
    return Adequacy.UNDERSTOOD.covers(network);
  }

  /** Examines a metric of a network. */
  public RunLength(NetworkScales whole, Metric metric) {
    scales = whole.seenBy(metric);
    this.metric = metric;
    Network network = scales.network();
    understood = Adequacy.UNDERSTOOD.covers(network) && Adequacy.UNDERSTOOD.covers(metric);
    boolean steady = understood && !StatisticDefinition.isTransient(metric);
    constant = steady && ConstantMetrics.includes(network, metric);
    canLose = MomentConditions.scope(network, metric).anyMatch(j -> scales.node(j).canLose());
    boolean varies = steady && !constant;
    missingMoment = varies ? MomentConditions.missingMoment(network, metric) : Optional.empty();
    risk =
        varies && !network.isDeterministic()
            ? Episodes.of(scales, metric)
            : new CoverageRisk(List.of(), 0);
    drift = varies && dependsOnPhase(network) ? scales.arrivalRate() * scales.driftTime() : 0;
    excursions =
        network.isDeterministic() ? Excursions.MIN_RELAXATIONS : Excursions.needed(scales, metric);
    pooledMemory =
        varies && network.classesOf(metric).size() < network.classes().size()
            ? Relaxation.carried(whole, Metric.mean(Variable.IN_SYSTEM), 1)
            : 0;
  }

  /** Returns the customers for which a pilot should at first expect the state to be remembered. */
  public double firstMemory() {
    double memory =
        scales.classFlows().isEmpty()
            ? Relaxation.offered(scales.network(), metric)
            : memory(LONGEST);
    return Double.isFinite(memory) ? memory : 0;
  }

  /**
   * Whether the metric's class pre-empts others whose queue is far slower, so that it should wait
   * neither for the system to empty nor for the number present to settle.
   */
  public boolean outrunsTheSystem() {
    return isShielded() && pooledMemory > Math.max(SLOW_SYSTEM, MIN_MEMORIES * memory(LONGEST));
  }

  private boolean isShielded() {
    Network network = scales.network();
    return network.size() == 1 && network.discipline(0) == Discipline.PREEMPTIVE_PRIORITY;
  }

  /** Where nobody waits or is lost, a customer's own times and their sums owe nothing to others. */
  private boolean dependsOnPhase(Network network) {
    Variable variable = StatisticDefinition.variable(metric);
    boolean ownTimes =
        variable.isTimeWeighted()
            ? StatisticDefinition.of(metric).summand() == Summand.VALUE
            : !variable.isPerCycle();
    return !(ownTimes && network.isInfiniteServer());
  }

  @Override
  public Optional<String> missingMoment() {
    return missingMoment;
  }

  @Override
  public boolean isCertain() {
    return constant || (understood && scales.network().isDeterministic());
  }

  @Override
  public boolean meetsDetours(double customers, double times) {
    return scales.detours().stream()
        .allMatch(detour -> customers * detour.rate() >= times * scales.arrivalRate());
  }

  /** Judges a run of whole cycles, or of batches that are long enough. */
  public Adequacy judge(double customers) {
    return grade(
            understood && outlastsMemory(customers), customers >= MIN_MEMORIES * memory(customers))
        .worse(grade(risk.ofUnmetEpisodes(customers)));
  }

  @Override
  public Adequacy judge(double customers, Optional<Batching> batching) {
    return batching.isEmpty()
        ? judge(customers)
        : judge(customers)
            .worse(
                grade(
                    accepts(batching.get(), customers, false),
                    risk.ofBatching(customers, batching.get()) <= TOLERABLE_RISK));
  }

  /**
   * Whether batches are long enough for a run of this length, whatever else it lacks.
   *
   * @param amply whether they must be so with a margin
   */
  public boolean accepts(Batching batching, double customers, boolean amply) {
    return outlastsMemory(customers, batching)
        && risk.ofBatching(customers, batching) <= (amply ? AMPLE_RISK : batchingRisk());
  }

  /** With features the amounts are rougher, so half as much risk is taken. */
  private double batchingRisk() {
    return BATCHING_RISK * (scales.classFlows().isPresent() ? 0.5 : canLose ? 2 : 1);
  }

  @Override
  public Adequacy judgeError(double customers, double value, double standardError) {
    return StatisticDefinition.isPerCycle(metric) || !(standardError > 0)
        ? Adequacy.SOUND
        : grade(
            risk.ofUnmetOverloads(
                customers, standardError / Response.sensitivity(scales, metric, canLose, value)));
  }

  /**
   * Returns the least length, from this one on, at which a run is sound; positive infinity if none
   * is.
   *
   * @param batched whether the run must also hold enough batches that are long enough
   */
  public double needed(double customers, boolean batched) {
    return first(customers, n -> isSound(n, batched ? AMPLE_BATCHES : 0, false));
  }

  /** Returns the same for a run by precision, which takes this many batches, or 0, and a margin. */
  public double neededInBatches(double customers, int batches) {
    return first(customers, n -> isSound(n, batches, true));
  }

  private boolean isSound(double customers, int batches, boolean amply) {
    double batch = customers / batches;
    return judge(customers) == Adequacy.SOUND
        && (batches == 0
            || accepts(new Batching(batch, batch, Batching.MIN_BATCHES), customers, amply));
  }

  /**
   * Returns the first length from this one on that passes a test; positive infinity if none does.
   */
  public static double first(double from, DoublePredicate test) {
    return first(from, LONGEST, test);
  }

  /** Returns the first length in a range that passes a test; positive infinity if none does. */
  public static double first(double from, double to, DoublePredicate test) {
    double step = Math.floor(STEPS * Math.log(Math.max(1, from)) / Math.log(2));
    for (double length = from; length <= to; length = Math.pow(2, ++step / STEPS)) {
      if (test.test(length)) {
        return length;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public String advice(double customers, boolean batched) {
    if (!understood) {
      return "no rule says how long it must be, with "
          + Adequacy.UNDERSTOOD
              .undeclared(scales.network())
              .map(Feature::toString)
              .orElse("this metric");
    }
    double needed = needed(customers, batched);
    if (needed == customers) {
      return "";
    }
    if (outlastsMemory(customers)) {
      return adviceOnLongDraws(needed);
    }
    if (background() >= relaxation(customers) && Double.isFinite(background())) {
      return advice(
          drift < background()
              ? "the queues of other classes change slowly"
              : "its regular streams drift slowly out of step",
          needed);
    }
    return advice(
        Double.isFinite(needed) || excursions > relaxation(customers)
            ? "it rests on a queue's rare long excursions"
            : "a queue is so near full load that it may not be stable",
        needed);
  }

  /** Says that a metric waits for its rare long draws, until this length. */
  public static String adviceOnLongDraws(double needed) {
    return advice("rare long services or gaps sway it", needed);
  }

  private static String advice(String cause, double needed) {
    return cause
        + (Double.isFinite(needed)
            ? ", and a sound interval takes about "
                + Numbers.rounded(roundedUp(needed), 2)
                + " customers"
            : ", and no length is enough for a sound interval");
  }

  /** Returns a length to two digits, and no shorter. */
  public static double roundedUp(double customers) {
    double unit = Math.pow(10, Math.max(0, Math.floor(Math.log10(customers)) - 1));
    return Math.ceil(customers / unit) * unit;
  }

  /** Returns how much of the variance of the longer of two runs the shorter one shows. */
  public double shareOfVariance(double shorter, double longer) {
    double whole = risk.varianceMet(longer);
    return whole > 0 && longer > shorter ? risk.varianceMet(shorter) / whole : 1;
  }

  /** Returns the customers for which the state is remembered, as a run of this length sees it. */
  private double memory(double customers) {
    return Math.max(relaxation(customers), background());
  }

  /** Returns the memory of what moves the metric slowly, without long excursions of its own. */
  private double background() {
    return Math.max(drift, isShielded() ? 0 : BEHIND_OTHERS * pooledMemory);
  }

  private double relaxation(double customers) {
    return constant || !understood
        ? 0
        : relaxations.computeIfAbsent(
            Math.getExponent(customers),
            exponent ->
                Relaxation.carried(
                    scales, metric, scales.apparentSpeed(Math.scalb(1.0, exponent))));
  }

  private boolean outlastsMemory(double customers) {
    return customers
        >= Math.max(excursions * relaxation(customers), Excursions.MIN_RELAXATIONS * background());
  }

  private boolean outlastsMemory(double customers, Batching batching) {
    return Math.min(batching.warmUp(), batching.batch()) >= MEMORIES_PER_BATCH * memory(customers);
  }

  private static Adequacy grade(double risk) {
    return grade(risk <= SOUND_RISK, risk <= TOLERABLE_RISK);
  }

  private static Adequacy grade(boolean sound, boolean tolerable) {
    return sound ? Adequacy.SOUND : tolerable ? Adequacy.SHAKY : Adequacy.TOO_SHORT;
  }
}
