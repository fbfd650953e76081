package org.sojourn.internal.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.ModelSettings;
import org.sojourn.model.Syntax;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.request.Request;

class UndeclaredFeatureTest {
  private static final RunOptions OPTIONS = RunOptions.of(Precision.relative(0.05));

  /** Theory and the run's needs are those of the basic model, so only a declaration can refuse. */
  @ParameterizedTest
  @CsvSource({
    "M/M/1, mean(wait)",
    "M/M/1, mean(served)",
    "M/M/1, peakedness(busy_period)",
    "M/M/inf, mean(in_system)",
    "M/M/inf, mean(wait)"
  })
  void noFormulaAnswersForIt(String form, String text) {
    Model model = Syntax.parseModel(form, ModelSettings.none().withLoad(0.5));
    Metric metric = Syntax.parseMetric(text);
    RunLength need = Request.of(model, OPTIONS, List.of(metric)).runLength(metric);
    Function<Network, Boolean> answers =
        network ->
            new ExactVariances(network, Theory.of(model), 2, PlanTarget.of(OPTIONS, 2))
                .of(metric, need)
                .isPresent();
    assertTrue(answers.apply(Network.of(model)));
    assertTrue(EmptyStart.warmUp(Network.of(model), 3, 0.05) > 0);
    for (Feature feature : Feature.values()) {
      Network other = Network.of(model, Set.of(feature));
      assertFalse(answers.apply(other));
      assertFalse(IndependentSample.CAPABILITIES.covers(other));
      assertEquals(Double.NaN, EmptyStart.warmUp(other, 3, 0.05));
    }
  }
}
