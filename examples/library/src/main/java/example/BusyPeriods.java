package example;

import static org.sojourn.model.Metric.mean;
import static org.sojourn.model.Variable.BUSY_PERIOD;
import static org.sojourn.model.Variable.SERVED;

import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.Sojourn;
import org.sojourn.core.Distributions;
import org.sojourn.model.Model;
import org.sojourn.simulation.Precision;

/** Simulates the busy periods of an M/G/∞ queue, and compares them with theory. */
public final class BusyPeriods {
  public static void main(String[] arguments) {
    Model model = Model.infiniteServer(2.0, Distributions.lognormal(1.0, 1.5));
    Report report =
        Sojourn.validate(model, Precision.relative(0.01), mean(BUSY_PERIOD), mean(SERVED));
    for (Result result : report.results()) {
      System.out.printf(
          "%s: simulated %.2f, exact %.4f, %s%n",
          result.metric(),
          result.estimate().value().orElseThrow(),
          result.exact().value(),
          result.verdict().orElseThrow());
    }
  }
}
