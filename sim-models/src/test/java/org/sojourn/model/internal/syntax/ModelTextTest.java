package org.sojourn.model.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.core.Distributions.exponentialWithMean;
import static org.sojourn.core.Distributions.exponentialWithRate;
import static org.sojourn.model.Refusals.assertRefused;
import static org.sojourn.model.Syntax.parseDistribution;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.model.Model;
import org.sojourn.model.Node;

class ModelTextTest {
  @Test
  void keepsTheTextThatCheckpointsHaveFingerprinted() {
    assertEquals(
        """
        sojourn-model-1\tM/G/inf
        node\tqueue\t2147483647\t2147483647\texponential(mean=3)
        arrivals\texponential(mean=0.5)
        end
        """,
        ModelText.write(Model.infiniteServer(2, exponentialWithMean(3))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exponential(rate=3/7)",
        "deterministic(1/3)",
        "erlang(k=3, mean=1/7)",
        "gamma(mean=1/3, cv=0.7)",
        "gamma(shape=1/3, scale=1/7)",
        "uniform(min=1/7, max=1/3)",
        "lognormal(mean=1/3, sd=1/7)",
        "lognormal(mu=-1/3, sigma=1/7)",
        "weibull(shape=1/3, mean=1/7)",
        "pareto(shape=7/3, mean=1/7)",
        "hyperexponential(mean=1/3, cv=7/3)",
        "hyperexponential(probs=[0.33, 0.56, 0.11], means=[1/3, 1/7, 3])",
        "phase_type(initial=[1/3, 1/7], generator=[[-1/3, 1/7], [1/9, -2/3]])",
        "riccati(lambda=1/3, rho=1/7, beta=-1/9, p=0.1)"
      })
  void aLawComesBackToTheLastBit(String law) {
    assertSameLawComesBack(parseDistribution(law));
  }

  @Test
  void anEmpiricalLawMayPassTheLimitOnExpressions() {
    assertSameLawComesBack(Distributions.empirical(new Random(1).doubles(60_000).toArray()));
  }

  private static void assertSameLawComesBack(Distribution law) {
    String text = ModelText.write(Model.infiniteServer(1, law));
    Model model = ModelText.read(text);
    assertEquals(text, ModelText.write(model));
    Distribution copy = model.nodes().get(0).service();
    assertEquals(law.mean(), copy.mean());
    assertEquals(law.variance(), copy.variance());
    assertEquals(draws(law), draws(copy));
  }

  private static List<Double> draws(Distribution law) {
    return DoubleStream.generate(law.variates(1)).limit(100).boxed().toList();
  }

  @Property(seed = "13", tries = 100)
  void namesRoutesAndParametersComeBack(@ForAll String any) {
    String name = any + "\t\\n\r\n\"x";
    Node first =
        Node.of(name, 2, exponentialWithMean(1))
            .withCapacity(5)
            .withArrivals(exponentialWithRate(3))
            .withRoute("z", 1.0 / 3)
            .withRoute(name, 0.1);
    Model model =
        Model.builder(any)
            .parameter(name, Double.POSITIVE_INFINITY)
            .add(first)
            .add(Node.of("z", Node.INFINITE, exponentialWithMean(1)))
            .build();
    Model copy = ModelText.read(ModelText.write(model));
    assertEquals(any, copy.name());
    assertEquals(model.parameters(), copy.parameters());
    Node node = copy.nodes().get(0);
    assertEquals(List.of(name, 2, 5), List.of(node.name(), node.servers(), node.capacity()));
    assertEquals(List.copyOf(first.routing().entrySet()), List.copyOf(node.routing().entrySet()));
  }

  @Test
  void refusesTextCutAnywhere() {
    String text = ModelText.write(Model.infiniteServer(2, exponentialWithMean(3))).strip();
    for (int length = 0; length < text.length(); length++) {
      String cut = text.substring(0, length);
      assertRefused(() -> ModelText.read(cut), "damaged");
    }
  }
}
