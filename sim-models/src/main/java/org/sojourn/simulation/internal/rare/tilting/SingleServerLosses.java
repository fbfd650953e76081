package org.sojourn.simulation.internal.rare.tilting;

import java.util.List;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.random.RandomSources;
import org.sojourn.simulation.internal.rare.replication.Effort;

/**
 * The busy cycles of G/G/1/K, tilted as for its waits (Sadowsky, 1991). At the first loss, K − 1
 * more gaps than services have been drawn, and the services exceed the gaps by what is left of the
 * last, r. So the likelihood ratio is exp(−γr)/E[exp(γS)]^(K − 1).
 */
final class SingleServerLosses extends LossCycles {
  private final TiltedInputs inputs;
  private final double tolerance;
  private final Variates services;
  private final Variates gaps;
  private final Variates tiltedServices;
  private final Variates tiltedGaps;
  private int present;
  private double residual;
  private boolean lost;

  SingleServerLosses(Network network, TiltedInputs inputs, Effort effort) {
    super(network, inputs.cumulant(), effort);
    this.inputs = inputs;
    tolerance = new RandomSources(network).tolerance;
    services = new Variates(network.service(0), RandomSources.Kind.SERVICE.at(0));
    gaps = new Variates(network.gaps(0).orElseThrow(), RandomSources.Kind.GAP.at(0));
    tiltedServices = new Variates(inputs.services(), RandomSources.Kind.SERVICE.at(1));
    tiltedGaps = new Variates(inputs.gaps(), RandomSources.Kind.GAP.at(1));
  }

  @Override
  void restart(PathId path) {
    super.restart(path);
    List.of(services, gaps, tiltedServices, tiltedGaps).forEach(stream -> stream.restart(path));
  }

  @Override
  double logUnit() {
    return -(capacity - 1) * inputs.cumulant();
  }

  @Override
  double tiltedCycle() {
    begin(tiltedServices);
    do {
      if (!arrive(tiltedGaps, tiltedServices)) {
        return 0;
      }
    } while (!lost);
    double weight = Math.exp(-inputs.rate() * residual);
    double losses = 1;
    beginDescent();
    while (weight > 0 && arrive(gaps, services) && survives(present)) {
      losses += lost ? multiplier() : 0;
    }
    return weight * losses;
  }

  @Override
  long plainCycle() {
    begin(services);
    long arrivals = 1;
    while (arrive(gaps, services)) {
      arrivals++;
    }
    return arrivals;
  }

  private void begin(Variates serviceStream) {
    present = 1;
    residual = serviceStream.next();
  }

  /** Moves to the next arrival, and returns false if that begins another cycle. */
  private boolean arrive(Variates gapStream, Variates serviceStream) {
    effort.spend();
    residual -= gapStream.next();
    while (residual <= tolerance) {
      if (--present == 0) {
        return false;
      }
      residual += serviceStream.next();
    }
    lost = present == capacity;
    present += lost ? 0 : 1;
    return true;
  }
}
