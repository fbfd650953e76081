package org.sojourn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.Sampler;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Variable;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/** Whole runs with the rare-event estimators. */
class RareRunsTest {
  /** Returns a law that is the given one in all but its draws, which are a factor too long. */
  private static Distribution biased(Distribution law, double factor) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          Object result = method.invoke(law, arguments);
          if (!(result instanceof Sampler sampler)) {
            return result;
          }
          return (Sampler)
              (block, count) -> {
                sampler.fill(block, count);
                for (int i = 0; i < count; i++) {
                  block[i] *= factor;
                }
              };
        };
    return (Law)
        Proxy.newProxyInstance(Law.class.getClassLoader(), new Class<?>[] {Law.class}, handler);
  }

  private static Result run(Model model, Metric metric, double precision) {
    RunOptions options = RunOptions.of(Precision.relative(precision)).withEstimator(Estimator.RARE);
    return Sojourn.validate(model, options, List.of(metric)).results().get(0);
  }

  @Test
  void splittingShowsASamplerThatIsOnePercentOff() {
    Distribution service = Distributions.exponentialWithMean(1);
    Metric served = Metric.mean(Variable.SERVED);
    assertEquals(
        Optional.of(Verdict.AGREES),
        run(Model.infiniteServer(20, biased(service, 1)), served, 0.05).verdict());
    assertEquals(
        Optional.of(Verdict.DISAGREES),
        run(Model.infiniteServer(20, biased(service, 1.01)), served, 0.05).verdict());
  }

  /** The exponent comes from the laws' transforms, so only the overshoot shows the sampler. */
  @Test
  void tiltingShowsASamplerThatIsFivePercentOff() {
    Distribution gaps = Distributions.exponentialWithMean(2);
    Distribution service = biased(Distributions.exponentialWithMean(1), 1.05);
    assertEquals(
        Optional.of(Verdict.DISAGREES),
        run(Model.queue(gaps, service, 1), Metric.survival(Variable.WAIT, 40), 0.005).verdict());
  }

  @Test
  void aHeavyTailedWaitThatIsNeverSeenSaysWhyItIsNotTilted() {
    Model model =
        Model.queue(Distributions.exponentialWithMean(2), Distributions.lognormal(1, 1), 1);
    Report report =
        Sojourn.validate(model, Precision.customers(10_000), Metric.survival(Variable.WAIT, 1_000));
    assertTrue(report.warnings().toString().contains("heavy-tailed"), report.warnings().toString());
  }

  /** One service in 1e7 makes up 0.5% of the load, and a run this short seldom meets one. */
  @Test
  void servicesTooRareToMeetAreInsideTheInterval() {
    Distribution service =
        Distributions.discrete(new double[] {1, 5e4}, new double[] {1 - 1e-7, 1e-7});
    Result result = run(Model.infiniteServer(0.5, service), Metric.mean(Variable.SERVED), 0.01);
    Interval interval = result.estimate().interval().orElseThrow();
    double exact = Math.exp(0.5 * service.mean());
    assertTrue(interval.low() <= exact && exact <= interval.high(), result.toString());
  }
}
