package org.sojourn.simulation.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.core.internal.statistics.Student;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.time.Timeline;
import org.sojourn.simulation.internal.engine.random.Arrivals;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.Measure;

/**
 * Chooses how many periods a replication discards and observes, so that it sees the periodic steady
 * state.
 *
 * <p>One long path is cut into blocks of whole periods, which are doubled until the number present
 * in one says little about that in the next. A block then lasts about two relaxation times or more.
 * A replication discards three blocks and observes nine. Blocks start no shorter than the inputs
 * require, since a pilot may not meet the long services that take longest to build up. The inputs
 * say nothing of a bounded queue, so each is watched by itself, lest a busier one hide its drift.
 */
public final class PeriodPilot {
  private static final long PILOT_CHUNK = -7;
  private static final int BLOCKS = 64;
  private static final int DISCARDED = 3;
  private static final int OBSERVED = 9;
  private static final double BLOCK_CUSTOMERS = 100;

  /** The most correlation of neighbouring blocks. Its standard error is 1/8 if there is none. */
  private static final double CORRELATION = 0.25;

  /** The chance that independent blocks pass that: two standard errors, on one side. */
  private static final double FALSE_ALARM = 0.023;

  /** The share of a law's mean that may lie beyond the warm-up. */
  private static final double UNBUILT = 3e-4;

  /** A queue's transient falls by e⁻⁶ within the warm-up. */
  private static final double RELAXATIONS = 6;

  private static final long MOST_STEPS = 400_000_000;

  private PeriodPilot() {}

  /** The periods that a replication discards and observes. Under a horizon they are 0 and 1. */
  public record Lengths(long warmUp, long observed) {}

  /**
   * Returns the lengths, unless the model does not settle within a pilot that this budget affords.
   */
  public static Optional<Lengths> lengths(
      Network network, long seed, long budget, BooleanSupplier cancelled) {
    if (network.timeline().hasHorizon()) {
      return Optional.of(new Lengths(0, 1));
    }
    double period = network.timeline().period();
    double perPeriod = network.arrivalRate() * period;
    double most = Math.min(MOST_STEPS, Math.max((double) budget, 1e6));
    double memory = memory(network, j -> isUnlimited(network, j) ? relaxation(network, j) : 0);
    double least = Math.max(BLOCK_CUSTOMERS / perPeriod, memory / DISCARDED / period);
    long repeat = Math.max(1, regularRepeat(network));
    double first = repeat * Math.ceil(Math.max(1, least) / (double) repeat);
    // One block of each length must fit, though a large model's first pilot may pass the limit.
    if (first > 1 && first * Math.max(1, perPeriod) * BLOCKS > most) {
      return Optional.empty();
    }
    List<Metric> totals = List.of(Metric.mean(Variable.IN_SYSTEM), Metric.mean(Variable.IN_QUEUE));
    List<Metric> parts = boundedQueues(network);
    List<Measure> counts =
        Stream.concat(totals.stream(), parts.stream()).map(it -> new Measure(it, 0)).toList();
    // The parts share one chance of a false alarm, or a large network would never pass.
    double ofPart =
        Student.normal(1 - 2 * FALSE_ALARM / Math.max(1, parts.size())) / Math.sqrt(BLOCKS);
    Replicator path = new Replicator(network, counts, cancelled);
    path.start(new PathId(seed, PILOT_CHUNK, 0));
    double[][] series = new double[counts.size()][BLOCKS];
    int filled = 0;
    for (long block = (long) first; ; block *= 2) {
      long steps = 0;
      for (; filled < BLOCKS; filled++) {
        steps = path.observe(block);
        BatchSums sums = path.read();
        for (int i = 0; i < series.length; i++) {
          series[i][filled] = sums.first(i);
        }
      }
      if (IntStream.range(0, series.length)
          .allMatch(i -> correlation(series[i]) <= (i < totals.size() ? CORRELATION : ofPart))) {
        return Optional.of(new Lengths(DISCARDED * block, OBSERVED * block));
      }
      if (2.0 * (double) steps > most) {
        return Optional.empty();
      }
      filled = BLOCKS / 2;
      for (double[] each : series) {
        Arrays.setAll(each, k -> k < BLOCKS / 2 ? each[2 * k] + each[2 * k + 1] : 0);
      }
    }
  }

  /**
   * Whether the lengths that a pilot found under other staffing will do here: the inputs bound how
   * long a start is felt at every node, and the warm-up is at least that, but not twice too long.
   */
  public static boolean suits(Network network, Lengths found) {
    double needed =
        memory(network, j -> slowestRelaxation(network, j)) / network.timeline().period();
    return needed <= (double) found.warmUp()
        && (double) found.warmUp() <= 2 * Math.max(DISCARDED, needed);
  }

  /** Returns the number present of each class at each bounded queue, unless that is the total. */
  private static List<Metric> boundedQueues(Network network) {
    List<Metric> counts = new ArrayList<>();
    for (ClassTraffic each : network.classes()) {
      String name = each.name();
      for (int j = 0; j < network.size(); j++) {
        if (each.visits(j) && network.hasQueue(j) && !isUnlimited(network, j)) {
          Metric count = Metric.mean(Variable.IN_SYSTEM).at(network.name(j));
          counts.add(name == null ? count : count.forClass(name));
        }
      }
    }
    return network.size() * network.classes().size() > 1 ? counts : List.of();
  }

  /** Returns the correlation at lag 1, leaving out the blocks that a replication would. */
  private static double correlation(double[] totals) {
    double mean = Arrays.stream(totals, DISCARDED, BLOCKS).average().orElseThrow();
    double squares = 0;
    double products = 0;
    for (int k = DISCARDED; k < BLOCKS; k++) {
      squares += (totals[k] - mean) * (totals[k] - mean);
      products += k > DISCARDED ? (totals[k] - mean) * (totals[k - 1] - mean) : 0;
    }
    return Math.sqrt(squares / BLOCKS) > RatioInference.ROUNDING * mean ? products / squares : 0;
  }

  /**
   * Returns the least periods in which every stream of constant gaps comes back to the same phase:
   * 1 if there is none, and 0 if that takes more than a thousand.
   */
  static int regularRepeat(Network network) {
    double[] perPeriod =
        Arrivals.laws(network).values().stream()
            .filter(gaps -> gaps.isConstant() && !network.has(Feature.FINITE_SOURCES))
            .mapToDouble(gaps -> network.timeline().period() / gaps.mean())
            .toArray();
    return IntStream.rangeClosed(1, 1_000)
        .filter(n -> Arrays.stream(perPeriod).allMatch(each -> Timeline.isWhole(n * each)))
        .findFirst()
        .orElse(0);
  }

  /** Returns how long the inputs say that an empty start is felt, summed along a customer's way. */
  private static double memory(Network network, IntToDoubleFunction relaxation) {
    double longest = 0;
    double alongTheWay = 0;
    for (int j : network.all().filter(node -> network.flow(node) > 0).toArray()) {
      double own = Math.max(buildUp(network.service(j)), RELAXATIONS * relaxation.applyAsDouble(j));
      own +=
          network
              .gaps(j)
              .filter(gaps -> !gaps.isExponential())
              .map(PeriodPilot::buildUp)
              .orElse(0.0);
      longest = Math.max(longest, own);
      alongTheWay += network.flow(j) / network.arrivalRate() * network.service(j).mean();
    }
    return longest + RELAXATIONS * (network.isSingleVisit() ? 0 : alongTheWay);
  }

  /** Returns the time by which an infinite-server node would hold nearly all of its load. */
  private static double buildUp(Law law) {
    double time = law.mean();
    while (law.stopLoss(time) > UNBUILT * law.mean() && Double.isFinite(time)) {
      time *= 1.25;
    }
    return time;
  }

  private static boolean isUnlimited(Network network, int j) {
    return network.hasQueue(j)
        && !network.has(Feature.PATIENCE)
        && !network.has(Feature.BALKING)
        && network.mostPresent(network.classes(), j) == Node.INFINITE;
  }

  /**
   * Returns a time within which any queue relaxes: that of the same queue without bounds, or that
   * in which its customers lose patience. It is infinite where neither is known.
   */
  private static double slowestRelaxation(Network network, int j) {
    double free = relaxation(network, j);
    double impatient =
        network.classes().stream()
            .filter(each -> each.visits(j))
            .mapToDouble(
                each -> each.patience(j).map(PeriodPilot::buildUp).orElse(Double.POSITIVE_INFINITY))
            .reduce(0, Math::max);
    return network.hasQueue(j)
        ? Math.min(free > 0 ? free : Double.POSITIVE_INFINITY, impatient / RELAXATIONS)
        : 0;
  }

  /**
   * Returns 2σ²/μ², the relaxation time of reflected Brownian motion with the drift and the
   * variance of an unlimited queue's work (Abate and Whitt, 1987); 0 where it has none.
   */
  private static double relaxation(Network network, int j) {
    Law service = network.service(j);
    double spare = network.meanServers(j) - network.flow(j) * service.mean();
    return spare > 0 && service.tailIndex() > 2
        ? 2 * network.flow(j) * service.moment(2) / (spare * spare)
        : 0;
  }
}
