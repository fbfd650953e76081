package org.sojourn.simulation.internal.rare.splitting;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.AliasTable;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.random.RandomSources;
import org.sojourn.simulation.internal.rare.replication.Effort;

/**
 * A path of the time to drain, which falls at rate 1 and rises when a customer arrives who will
 * leave last. A customer's whole service is drawn on arrival.
 *
 * <p>A stage follows the path while it is at or below one level, and saves each entrance to the
 * next. So every arrival belongs to one stage: that between whose levels it leaves the path.
 */
final class DrainPath {
  /** The next level of the last stage, which has no entrances. */
  static final double NO_LEVEL = Double.NEGATIVE_INFINITY;

  private static final double[] NOBODY = {};

  private final DrainInputs inputs;
  private final Effort effort;
  private final RandomSources sources;
  private final Variates gaps;
  private final Variates uniforms;
  private final @Nullable AliasTable entries;
  private final @Nullable ServerHeap servers;
  private UniformRandomProvider entryGenerator = () -> 0;

  private Entrances starts = new Entrances();
  private Entrances entrances = new Entrances();
  private double nextLevel = NO_LEVEL;
  private boolean counts;
  private boolean weighs;
  private double cut;
  private double slowing = 1;
  private double drain;
  private double emptyings;
  private double lowest;

  DrainPath(DrainInputs inputs, Effort effort) {
    this.inputs = inputs;
    this.effort = effort;
    Network network = inputs.network;
    sources = new RandomSources(network);
    gaps = new Variates(inputs.gaps, RandomSources.Kind.GAP.at(0));
    uniforms = new Variates(Law.of(Distributions.uniform(0, 1)), RandomSources.Kind.GAP.at(1));
    entries =
        network.isSingleVisit()
            ? null
            : new AliasTable(network.all().mapToDouble(network::outsideRate).toArray());
    servers = network.isInfiniteServer() ? null : new ServerHeap(network.node(0).servers());
  }

  /** Moves to other streams, and lets so many customers come to an empty system. */
  void start(PathId path, long warmUp) {
    sources.restart(path);
    gaps.restart(path);
    uniforms.restart(path);
    entryGenerator = path.generator(RandomSources.Kind.ENTRY.at(0));
    thinBelow(inputs.thinning.ordinaryCut());
    beginBusyPeriod();
    beginStage(NO_LEVEL, false);
    advance(warmUp);
  }

  /**
   * Leaves out services below a cut from now on, if that is possible and worthwhile. Returns the
   * level above which the path is still exact.
   */
  double thinBelow(double newCut) {
    slowing = inputs.thinning.slowing(newCut);
    cut = slowing > 1 ? newCut : 0;
    return cut;
  }

  private void beginBusyPeriod() {
    if (servers != null) {
      servers.load(NOBODY, 0, 0);
    }
    drain = 0;
    arrive(0);
  }

  /** Makes the entrances saved so far the starting states, and begins to save those to a level. */
  void beginStage(double level, boolean addsEmptyings) {
    Entrances spare = starts;
    starts = entrances;
    entrances = spare;
    repeatStage(level, addsEmptyings);
  }

  /** Does the same, but keeps the starting states. */
  void repeatStage(double level, boolean addsEmptyings) {
    entrances.clear();
    nextLevel = level;
    counts = addsEmptyings && !inputs.conditional && level == NO_LEVEL;
    weighs = addsEmptyings && inputs.conditional;
  }

  /** Lets so many customers come, and returns the time for which the system was busy. */
  double advance(long customers) {
    emptyings = 0;
    lowest = drain;
    double busy = 0;
    for (long i = 0; i < customers; i++) {
      weigh();
      double gap = gap();
      busy += gap < drain ? gap : drain;
      pass(0, gap);
    }
    return busy;
  }

  /** Returns a uniform variate, by which to shift a systematic sample of the starting states. */
  double offset() {
    return uniforms.next();
  }

  /** Follows the state at a share of the starting ones, until the path is above their level. */
  void excursion(double share, double level) {
    int state = Math.min(starts.size() - 1, (int) (share * starts.size()));
    if (servers != null) {
      starts.restore(state, servers);
    }
    drain = level;
    emptyings = 0;
    lowest = level;
    double age = starts.age(state);
    pass(age, residualGap(age));
    while (drain <= level) {
      weigh();
      pass(0, gap());
    }
  }

  /** Follows a new busy period, and returns whether it rises above a level before it ends. */
  boolean risesAbove(double level) {
    thinBelow(0);
    beginBusyPeriod();
    while (drain <= level) {
      double gap = gap();
      if (drain - gap <= sources.tolerance) {
        return false;
      }
      arrive(gap);
    }
    return true;
  }

  private void weigh() {
    if (weighs && drain > nextLevel) {
      emptyings += inputs.hazard.atLeast(drain - sources.tolerance);
    }
  }

  /** Lets the rest of a gap pass, and the next customer arrive. */
  private void pass(double age, double rest) {
    double left = drain - rest;
    if (left <= nextLevel && drain > nextLevel) {
      entrances.add(age + (drain - nextLevel));
      if (servers != null) {
        servers.save(drain - nextLevel, entrances);
      }
    }
    if (counts && left <= sources.tolerance) {
      emptyings++;
    }
    lowest = left < lowest ? left : lowest;
    arrive(rest);
  }

  private void arrive(double gap) {
    double service = service();
    double sojourn = servers == null ? service : servers.admit(gap, service);
    drain = sojourn > drain - gap ? sojourn : drain - gap;
  }

  private double service() {
    if (slowing > 1) {
      return inputs.thinning.serviceAbove(cut, uniforms.next());
    }
    return entries == null ? sources.services[0].next() : totalService(entries);
  }

  private double totalService(AliasTable firstNodes) {
    double total = 0;
    for (int node = firstNodes.pick(entryGenerator.nextLong()); node < sources.services.length; ) {
      int slot = sources.draws.next(node);
      total += sources.draws.services[slot];
      node = sources.draws.routes[slot];
    }
    return total;
  }

  private double gap() {
    effort.spend();
    return slowing * gaps.next();
  }

  /** Each copy of a state draws the rest of its gap afresh, given how long that has lasted. */
  private double residualGap(double age) {
    if (inputs.poisson) {
      return gap();
    }
    if (age >= inputs.rejectionAge) {
      effort.spend();
      return inputs.hazard.beyond(age, -Math.log(1 - uniforms.next())) - age;
    }
    double gap = gap();
    while (gap < age) {
      gap = gap();
    }
    return gap - age;
  }

  /** Returns the entrances that this stage has saved. */
  Entrances entrances() {
    return entrances;
  }

  /** Returns the emptyings that the last advance or excursion added. */
  double emptyings() {
    return emptyings;
  }

  /** Returns how low the last advance or excursion went: 0 if the system emptied. */
  double lowest() {
    return lowest > sources.tolerance ? lowest : 0;
  }

  /** Returns the difference below which times are equal. */
  double tolerance() {
    return sources.tolerance;
  }
}
