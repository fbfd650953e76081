package org.sojourn.internal.claim.evaluation;

import java.util.stream.Stream;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Model;
import org.sojourn.model.internal.network.Network;

/** A claim's model at one choice of the values that it depends on. */
public record ModelInstance(Model model, Network network, Theory theory) {
  static ModelInstance of(Model model) {
    Network network = Network.of(model);
    return new ModelInstance(model, network, Theory.of(network));
  }

  /** Returns the median and first few breakpoints of the first few nodes' service times. */
  double[] landmarks() {
    return network
        .all()
        .limit(4)
        .mapToObj(network::service)
        .flatMap(
            law -> Stream.concat(Stream.of(law.quantile(0.5)), law.breakpoints().stream().limit(8)))
        .mapToDouble(Double::doubleValue)
        .sorted()
        .toArray();
  }
}
