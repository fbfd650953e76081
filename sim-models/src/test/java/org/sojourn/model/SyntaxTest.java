package org.sojourn.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.sojourn.model.Refusals.assertRefused;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;

class SyntaxTest {
  private static final ModelSettings NONE = ModelSettings.none();

  private static double meanGap(Model model) {
    return model.nodes().get(0).arrivals().orElseThrow().mean();
  }

  @Test
  void kendallNotationTakesALoadARateOrALaw() {
    Model loaded = Syntax.parseModel("M/M/4/9", NONE.withLoad(0.5));
    assertEquals(
        List.of(4, 9), List.of(loaded.nodes().get(0).servers(), loaded.nodes().get(0).capacity()));
    assertEquals(0.5, meanGap(loaded));
    assertEquals(0.125, meanGap(Syntax.parseModel("E2/D/inf", NONE.withArrivalRate(8))));
    assertEquals(
        3, meanGap(Syntax.parseModel("G/M/1", NONE.withArrivals(Distributions.erlang(2, 3)))));
  }

  @Test
  void aLawIsTakenAsItIs() {
    Distribution service = Distributions.lognormal(2, 1.5);
    Model model = Syntax.parseModel("M/G/1", NONE.withService(service).withLoad(0.5));
    assertSame(service, model.nodes().get(0).service());
    assertEquals(4, meanGap(model), 1e-14);
  }

  @Test
  void parametersAddUpAndLabelTheModel() {
    Model model =
        Syntax.parseModel(
            "M/M/c", NONE.withParameters(Map.of("c", 2.0)).withParameters(Map.of("load", 0.25)));
    assertEquals(Map.of("c", 2.0, "load", 0.25), model.parameters());
    assertEquals(2, meanGap(model));
    String file =
        "{parameters: {m: 2}, nodes: {a: {servers: 1, arrivals: deterministic(m), service: deterministic(1)}}}";
    assertEquals(2, meanGap(Syntax.parseModel(file)));
    assertEquals(5, meanGap(Syntax.parseModel(file, NONE.withParameters(Map.of("m", 5.0)))));
    assertRefused(
        () -> Syntax.parseModel(file, NONE.withLoad(0.5)), "ModelSettings.withParameters");
  }

  @Test
  void aRefusalNamesTheMethodThatMendsIt() {
    assertRefused(() -> Syntax.parseModel("M/M/1"), "how fast", "ModelSettings.withLoad");
    assertRefused(
        () -> Syntax.parseModel("M/G/1", NONE.withLoad(0.5)), "ModelSettings.withService");
    assertRefused(
        () ->
            Syntax.parseModel("M/M/1", NONE.withLoad(0.5).withService(Distributions.erlang(2, 1))),
        "withService: this contradicts M/M/1");
    assertRefused(
        () ->
            Syntax.parseModel(
                "M/M/1", NONE.withLoad(0.5).withArrivals(Distributions.exponentialWithRate(0.5))),
        "keep one");
    assertRefused(() -> Syntax.parseModel("M/M/1", NONE.withLoad(Double.NaN)), "NaN");
    assertRefused(
        () -> Syntax.parseModel("M/M/1", NONE.withLoad(-1)), "the load must be a positive");
  }
}
