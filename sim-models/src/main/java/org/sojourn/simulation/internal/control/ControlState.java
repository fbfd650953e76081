package org.sojourn.simulation.internal.control;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.statistics.ControlGroups;
import org.sojourn.core.internal.statistics.ControlRegression;
import org.sojourn.core.internal.statistics.GroupDiagnostics;
import org.sojourn.core.internal.statistics.Groups;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.adequacy.DiscretizedLaw;
import org.sojourn.simulation.internal.measure.BatchSums;

/** All that a run has merged of its controls. */
public final class ControlState {
  /** What a draw does to a metric is not learnt from fewer than this many like it. */
  public static final int FEW_DRAWS = 30;

  /** The most that those few may be of a control's standard deviation. */
  private static final double MAX_SHARE_OF_FEW = 0.3;

  /** A stream with fewer draws for each customer is not held to that. */
  private static final double MINOR_STREAM = 0.01;

  private final List<Input> inputs;
  private final int size;
  private final ControlGroups groups;
  private final IdentityHashMap<Law, DiscretizedLaw> tails = new IdentityHashMap<>();
  private @Nullable ControlRegression regression;

  /** Creates the state of a run that has not begun. */
  public ControlState(Network network, ControlDesign design) {
    inputs = design.inputs(network);
    size = design.controls(network).size();
    groups = new ControlGroups(size);
  }

  /** Merges one independent observation, in which the controls have the given index. */
  public void add(BatchSums batchSums, int index) {
    groups.add(control -> batchSums.sum(index, control));
    regression = null;
  }

  /** Returns the fewest observations that can be sure to bear the controls. */
  public int fewestObservations() {
    return ControlRegression.GROUPS_PER_TERM * (size + 1);
  }

  /**
   * Returns a metric's controlled estimate after this many customers, if there can be one.
   *
   * @param relevant the share of the draws that are made in states which bear on the metric
   * @param spansLongServices what {@link ControlDesign#spansLongServices} says of the metric
   */
  public Optional<RatioInference> estimate(
      Groups sums,
      GroupDiagnostics plain,
      double customers,
      double relevant,
      boolean spansLongServices) {
    if (regression == null) {
      regression = new ControlRegression(groups, customers);
    }
    double[] unfitted = new double[size];
    for (Input input : inputs) {
      int column = input.column();
      boolean spanned =
          spansLongServices
              && column == WorkControls.SERVICE
              && regression.keeps(column)
              && regression.keeps(column + 1);
      if (input.law().isPresent() && !spanned) {
        Law law = input.law().get();
        DiscretizedLaw tail = tails.computeIfAbsent(law, DiscretizedLaw::new);
        double draws = customers * input.perCustomer() * relevant;
        // Without its long draws in those states, a weighted control just follows the metric.
        if (input.perCustomer() >= MINOR_STREAM
            && tail.errorOfLargest(draws, FEW_DRAWS, 1) * Input.perDeviation(law)
                > MAX_SHARE_OF_FEW * Math.sqrt(draws)) {
          return Optional.empty();
        }
        for (int order = 1; order <= 2; order++) {
          unfitted[column + order - 1] =
              tail.errorOfLargest(customers * input.perCustomer(), FEW_DRAWS, order)
                  * Math.pow(Input.perDeviation(law), order);
        }
      }
    }
    return regression.ratio(sums, plain, unfitted);
  }

  /** Tests whether the draws behind this many customers have the means of their laws. */
  public InputTest testInputs(double customers, long seed) {
    return InputTest.of(inputs, groups, customers, seed);
  }

  /** Writes the state. */
  public void write(DataOutput out) throws IOException {
    groups.write(out);
  }

  /** Takes on a written state. */
  public void read(DataInput in) throws IOException {
    groups.read(in);
    regression = null;
  }
}
