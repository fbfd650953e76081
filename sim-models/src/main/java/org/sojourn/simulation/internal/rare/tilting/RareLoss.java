package org.sojourn.simulation.internal.rare.tilting;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.measure.MetricAccumulator;
import org.sojourn.simulation.internal.rare.replication.Effort;
import org.sojourn.simulation.internal.rare.replication.Experiment;
import org.sojourn.simulation.internal.rare.replication.Moments;
import org.sojourn.simulation.internal.rare.replication.PowerInference;
import org.sojourn.simulation.internal.rare.replication.Refusal;
import org.sojourn.simulation.internal.rare.replication.ReplicationSums;

/**
 * The share of arrivals lost: the losses of a cycle, from tilted cycles, over its arrivals, from
 * plain ones.
 *
 * @param inputs the tilt of a single server; none for the Markov queue
 * @param tilted the tilted cycles of a replication
 * @param plain its plain ones
 * @param variance the relative variance of its estimate
 */
record RareLoss(
    Network network,
    Optional<TiltedInputs> inputs,
    double logUnit,
    long tilted,
    long plain,
    double length,
    double variance)
    implements Experiment {
  static final String KIND = "tilted loss";

  /** A replication expects at least so many tilted cycles whose weight counts. */
  private static final double HITS = 32;

  /** The pilot takes at least so many cycles of each kind. */
  private static final int PILOT_CYCLES = 2_000;

  /** The least share of the effort for plain cycles, whose long ones the pilot may have missed. */
  private static final double PLAIN_SHARE = 0.15;

  static RareLoss design(Network network, long seed, Effort effort) throws Refusal {
    Optional<TiltedInputs> inputs =
        MarkovLosses.applies(network) ? Optional.empty() : Optional.of(TiltedInputs.of(network));
    LossCycles cycles = cycles(network, inputs, effort);
    if (!(cycles.logUnit() > TiltedInputs.MIN_LOG_PROBABILITY)) {
      throw new Refusal("the loss is below about 1e-286, too small for a double to estimate");
    }
    cycles.restart(Effort.pilotPath(seed, 0));
    WeightedSample losses = new WeightedSample();
    while (!losses.isEnough() || losses.moments().count() < PILOT_CYCLES) {
      losses.add(cycles.tiltedCycle());
    }
    long spent = effort.customers();
    Moments arrivals = new Moments();
    while (arrivals.count() < PILOT_CYCLES || effort.customers() < 2 * spent) {
      arrivals.add((double) cycles.plainCycle());
    }
    double cost = Math.max(1, (double) spent / (double) losses.moments().count());
    double ofLosses = Math.sqrt(losses.moments().relativeVariance() * cost);
    double ofArrivals = Math.sqrt(arrivals.relativeVariance() * arrivals.mean());
    double share =
        ofLosses > 0
            ? Math.min(0.9, Math.max(PLAIN_SHARE, ofArrivals / (ofLosses + ofArrivals)))
            : 0.5;
    double length = Math.max(MIN_LENGTH, HITS / losses.hitRate() * cost / (1 - share));
    double tilted = Math.ceil((1 - share) * length / cost);
    double plain = Math.ceil(share * length / arrivals.mean());
    return new RareLoss(
        network,
        inputs,
        cycles.logUnit(),
        (long) tilted,
        (long) plain,
        length,
        losses.moments().relativeVariance() / tilted + arrivals.relativeVariance() / plain);
  }

  private static LossCycles cycles(Network network, Optional<TiltedInputs> inputs, Effort effort) {
    return inputs.isPresent()
        ? new SingleServerLosses(network, inputs.get(), effort)
        : new MarkovLosses(network, effort);
  }

  @Override
  public double relativeVariance(Metric metric) {
    return variance;
  }

  @Override
  public double systematicError(Metric metric) {
    return inputs.map(TiltedInputs::error).orElse(0.0);
  }

  @Override
  public MetricAccumulator accumulator(Metric metric) {
    return new ReplicationSums(
        2,
        0,
        sums ->
            PowerInference.of(
                sums,
                means -> logUnit + Math.log(means[0] / means[1]),
                1,
                systematicError(metric)));
  }

  @Override
  public Runner runner(Effort effort) {
    LossCycles cycles = cycles(network, inputs, effort);
    return (path, multiple) -> {
      cycles.restart(path);
      double losses = 0;
      for (long k = 0; k < tilted * multiple; k++) {
        losses += cycles.tiltedCycle();
      }
      long arrivals = 0;
      for (long k = 0; k < plain * multiple; k++) {
        arrivals += cycles.plainCycle();
      }
      return new double[] {
        losses / (double) (tilted * multiple), (double) arrivals / (double) (plain * multiple)
      };
    };
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeUTF(KIND);
    out.writeDouble(inputs.map(TiltedInputs::rate).orElse(0.0));
    out.writeDouble(logUnit);
    out.writeLong(tilted);
    out.writeLong(plain);
    out.writeDouble(length);
    out.writeDouble(variance);
  }

  static RareLoss read(DataInput in, Network network) throws IOException {
    double rate = in.readDouble();
    return new RareLoss(
        network,
        rate > 0 ? Optional.of(TiltedInputs.at(rate, network)) : Optional.empty(),
        in.readDouble(),
        in.readLong(),
        in.readLong(),
        in.readDouble(),
        in.readDouble());
  }
}
