package org.sojourn.internal.claim;

import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Network;

/** A claim's model at one choice of the values that it depends on. */
record Instance(Model model, Network network, Theory theory) {
  static Instance of(Model model) {
    return new Instance(model, Network.of(model), Theory.of(model));
  }
}
