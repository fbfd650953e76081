package org.sojourn.simulation.internal.pilot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.model.internal.network.StatisticDefinition.Summand;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.adequacy.Relaxation;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.MeasuredEngine;
import org.sojourn.simulation.internal.control.ControlDesign;
import org.sojourn.simulation.internal.engine.EventDrivenEngine;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.request.Request;

/**
 * Chooses a run's controls. The states at which their weights bend come from a short path, and from
 * the thresholds that metrics name. A poor choice costs precision, never correctness.
 */
final class ControlPilot {
  private static final int LOOKS = 256;
  private static final long SHORTEST_STEP = 32;
  private static final long LONGEST_STEP = 1 << 12;

  /** The state is looked at this many times in a relaxation. */
  private static final int LOOKS_PER_RELAXATION = 16;

  /** The knots for means, as quantiles of the states in which the system is not empty. */
  private static final double LOW_KNOT = 0.3;

  private static final double HIGH_KNOT = 0.7;

  /** A knot that would fall on another is put at this share of it. */
  private static final double NEAR = 0.75;

  /** Each threshold costs a pass over the draws. */
  private static final int MAX_THRESHOLDS = 2;

  /**
   * What a controlled customer costs beside a plain one, and where a recursion has to be given up.
   */
  private static final double COST = 1.5;

  private static final double COST_ON_CALENDAR = 5;

  private final Request request;
  private final Network network;
  private final Design plain;
  private final BooleanSupplier cancelled;
  private final Engines engines;
  private final PathEngine plainEngine;

  ControlPilot(Request request, Design plain, BooleanSupplier cancelled) {
    this.request = request;
    this.plain = plain;
    this.cancelled = cancelled;
    network = request.network();
    engines = request.engines().allowedBy(request.options().engine());
    plainEngine = engine(plain).engine();
  }

  /** Whether a metric of a design is simulated and can have controls. */
  static boolean suits(Request request, Design design, int i) {
    return design.settings().get(i).isActive()
        && ControlDesign.obstacle(request.network(), request.metrics().get(i)).isEmpty();
  }

  /** Returns the time of a controlled customer over that of a plain one. */
  double cost() {
    return plainEngine.reportsWork() || plainEngine instanceof EventDrivenEngine
        ? COST
        : COST_ON_CALENDAR;
  }

  /** Returns the design with controls, unless the network has too many streams for a regression. */
  Optional<Design> design() {
    boolean batches = plain.method() == IntervalMethod.BATCH_MEANS;
    ControlDesign bare = new ControlDesign(plainEngine.reportsWork(), 1, List.of(), batches);
    if (!bare.suits(network)) {
      return Optional.empty();
    }
    double[] states = states(plain.with(bare));
    double low = states[(int) (LOW_KNOT * states.length)];
    double high = states[(int) (HIGH_KNOT * states.length)];
    List<Double> knots = new ArrayList<>();
    if (bare.byWork()) {
      double perServer =
          network.isInfiniteServer() ? 0 : network.service(0).mean() / network.node(0).servers();
      knots.addAll(List.of(Math.min(low + perServer, NEAR * high), high));
    } else if (network.size() == 1) {
      // In a network, fitting them costs more than they explain.
      knots.addAll(List.of(low, Math.max(low + 1, high)));
    }
    request.metrics().stream()
        .flatMap(metric -> threshold(metric, bare.byWork()).stream())
        .distinct()
        .limit(MAX_THRESHOLDS)
        .forEach(knots::addAll);
    return Optional.of(plain.with(new ControlDesign(bare.byWork(), high, knots, batches)));
  }

  private MeasuredEngine engine(Design design) {
    return new MeasuredEngine(
        Pilot.trial(request, request.metrics(), design).with(engines), cancelled);
  }

  /**
   * Returns in order the positive states that a path shows, or one service's worth if it shows
   * none.
   */
  private double[] states(Design design) {
    double memory =
        request.metrics().stream()
            .mapToDouble(metric -> Relaxation.offered(network, metric))
            .max()
            .orElse(0);
    long step =
        (long)
            Math.max(
                SHORTEST_STEP,
                Math.min(
                    LONGEST_STEP,
                    Math.max(memory, (double) plain.batch() / 8) / LOOKS_PER_RELAXATION));
    MeasuredEngine measured = engine(design);
    measured.engine().start(new PathId(request.options().seed(), -4, 0));
    double[] states = new double[LOOKS];
    for (int k = 0; k < LOOKS; k++) {
      measured.engine().run(RunSegment.of(step));
      states[k] = measured.controlState();
    }
    double[] positive = Arrays.stream(states).filter(state -> state > 0).sorted().toArray();
    return positive.length > 0
        ? positive
        : new double[] {plainEngine.reportsWork() ? 1 / network.arrivalRate() : 1};
  }

  /**
   * Returns a pair of knots near the state at which a metric's threshold is passed, if it has one.
   */
  private Optional<List<Double>> threshold(Metric metric, boolean byWork) {
    Summand summand = StatisticDefinition.of(metric).summand();
    boolean isLevel = metric.statistic() == Statistic.SERVICE_LEVEL;
    Variable variable = isLevel ? Variable.WAIT : StatisticDefinition.variable(metric);
    if ((summand != Summand.AT_MOST && summand != Summand.ABOVE && !isLevel)
        || variable.isPerCycle()
        || (metric.node() != null && network.size() > 1)) {
      return Optional.empty();
    }
    double level = metric.argument();
    double state;
    if (byWork) {
      // The other servers' residual services count in the work for each, and not in the wait.
      Law service = network.service(0);
      state =
          level + (1 - 1.0 / network.node(0).servers()) * service.moment(2) / (2 * service.mean());
    } else {
      double serving =
          variable == Variable.SOJOURN || variable == Variable.IN_SYSTEM
              ? 0
              : network.offeredLoad();
      state = serving + (variable.isTimeWeighted() ? level + 0.5 : level * network.arrivalRate());
    }
    return state > 0 && Double.isFinite(state)
        ? Optional.of(List.of(state, NEAR * state))
        : Optional.empty();
  }
}
