package org.sojourn.cli.internal.option;

import java.util.List;
import java.util.Map;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;

/**
 * One model, and what to find out about it.
 *
 * @param varied this point of the sweep; empty without {@code --vary}
 * @param metrics those asked for, or else the model's defaults
 * @param defaults whether no metric was asked for
 */
public record Case(
    Model model, Map<String, Double> varied, List<Metric> metrics, boolean defaults) {
  /** Returns the metrics as the library takes them: none at all for the defaults. */
  public List<Metric> asked() {
    return defaults ? List.of() : metrics;
  }
}
