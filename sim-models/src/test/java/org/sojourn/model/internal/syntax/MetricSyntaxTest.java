package org.sojourn.model.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.model.Refusals.assertRefused;
import static org.sojourn.model.Syntax.parseMetric;

import java.util.Arrays;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.InputException;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

class MetricSyntaxTest {
  @Test
  void readsEveryMetricThatCanBeBuilt() {
    int built = 0;
    for (Statistic statistic : Statistic.values()) {
      for (Variable variable : statistic.takesVariable() ? Variable.values() : new Variable[1]) {
        for (String node : Arrays.asList(null, "base", "mean", "inf", "1", "a \"b\".c\\", "é")) {
          for (double argument : new double[] {2, 0.1 + 0.2, 1e-300}) {
            Metric metric;
            try {
              metric = new Metric(statistic, variable, node, argument);
            } catch (InputException senseless) {
              continue;
            }
            assertEquals(metric, parseMetric(metric.toString()));
            built++;
          }
        }
      }
    }
    assertTrue(built > 1000);
  }

  @Property(seed = "5", tries = 300)
  void readsAnyNodeName(@ForAll String node) {
    Metric metric = Metric.entries(2).at(node);
    assertEquals(metric, parseMetric(metric.toString()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MEAN( Busy_Period )    | mean(busy_period)
          quantile(wait, p=1-q)  | quantile(wait, 0.75)
          Base.mean(wait)        | mean(Base.wait)
          loss()                 | loss
          """)
  void readsLooserSpellings(String text, String canonical) {
    assertEquals(canonical, MetricSyntax.parse(text, Map.of("q", 0.25)).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          maen(wait)             | did you mean 'mean'?
          variance(wait)         | did you mean 'var'?
          sd(wait)               | choose from mean,
          pdf(wait, 1)           | choose from mean,
          mean(occupancy)        | choose from busy_period,
          mean(busyperiod)       | did you mean 'busy_period'?
          mean(queue_length)     | did you mean 'in_queue'?
          mean(busy-period)      | join words with _
          base.wait              | mean(base.wait)
          mean(loss)             | by itself
          quantile(wait)         | quantile(wait, p)
          quantile(wait, 99)     | as in 0.99
          cdf(wait, p=0.5)       | cdf(wait, t)
          throughput(base)       | NODE.throughput
          pmf(wait, 2)           | cdf(wait, 2)
          pmf(served, 1.5)       | whole number
          moment(wait, 0)        | from 1 to 100
          lst(wait, -1)          | 0 or more
          cdf(wait, inf)         | finite
          peakedness(served)     | peakedness(busy_period)
          base.renewals(2)       | use renewals(2)
          a.mean(b.wait)         | expected a variable
          1-cdf(wait, 15)        | write survival(wait, 15)
          1 - CDF(a.wait, 1/4)   | write survival(a.wait, 0.25)
          1-a.cdf(wait, 15)      | write survival(a.wait, 15)
          1-survival(peak, 3)    | write cdf(peak, 3)
          P(wait > 15)           | write survival(wait, 15)
          1 - Pr(wait <= 15)     | write survival(wait, 15)
          a.wait <= 15           | write cdf(a.wait, 15)
          ccdf(wait, 15)         | did you mean 'survival'?
          survival(wait, -1)     | 0 or more
          web-a.loss             | quote a node's name
          mean(wait) + 1         | one metric
          """)
  void refusesWithTheNearestMetric(String text, String mend) {
    assertRefused(() -> parseMetric(text), mend);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1-loss", "mean(sojourn)-mean(wait)", "cdf(wait, 2) - cdf(wait, 1)"})
  void givesNoAdviceOnHyphensForArithmetic(String text) {
    InputException fault = assertThrows(InputException.class, () -> parseMetric(text));
    assertEquals("expected one metric, such as mean(busy_period)", fault.getMessage());
  }
}
