package org.sojourn;

import java.lang.reflect.Proxy;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.Sampler;

/** Laws that tell the solvers the truth, and draw wrongly. */
final class FaultyLaws {
  private FaultyLaws() {}

  static Law drawing(Law honest, DoubleUnaryOperator fault) {
    return (Law)
        Proxy.newProxyInstance(
            Law.class.getClassLoader(),
            new Class<?>[] {Law.class},
            (proxy, method, arguments) ->
                method.getName().equals("sampler")
                    ? altered(honest.sampler((UniformRandomProvider) arguments[0]), fault)
                    : method.invoke(honest, arguments));
  }

  private static Sampler altered(Sampler sampler, DoubleUnaryOperator fault) {
    return (block, count) -> {
      sampler.fill(block, count);
      for (int i = 0; i < count; i++) {
        block[i] = fault.applyAsDouble(block[i]);
      }
    };
  }
}
