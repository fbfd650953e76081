package org.sojourn.internal.calibrate;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.Calibration;
import org.sojourn.Log;
import org.sojourn.core.Distribution;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.family.Empirical;
import org.sojourn.internal.curve.Curve;
import org.sojourn.internal.fit.CensoredSample;
import org.sojourn.internal.log.LogReader;
import org.sojourn.internal.log.LoggedArrivals;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.internal.log.Misreadings;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.simulation.ProgressMonitor;
import org.sojourn.simulation.internal.request.Monitor;

/** Estimates a model from a log, runs it, and says where the two differ. */
public final class Calibrator {
  private final Log source;
  private final Calibration.Options options;
  private final LoggedArrivals log;
  private final List<String> notes;
  private final RateEstimate rates;
  private final ModelEstimate estimate;

  /** Reads the log and estimates the model. */
  public Calibrator(Log source, Calibration.Options options) {
    this.source = source;
    this.options = options;
    log = LogReader.read(source, options.classColumn());
    if (log instanceof LoggedCustomers customers && customers.abandoned() == customers.count()) {
      throw new InputException(
          "every row is marked as abandoned, so nobody is served; check the mark");
    }
    notes = new ArrayList<>(log.context().notes());
    rates = new RateEstimate(log, options, notes);
    if (rates.repeats && rates.unit().isPresent() && log.context().hours().isEmpty()) {
      LogReader.clockAssumption(log.context()).ifPresent(notes::add);
    }
    String name = String.valueOf(source.file().path().getFileName());
    estimate = new ModelEstimate(name, rates, options.servers());
  }

  /** Runs the model, as read back from its own text. */
  public Calibration run(ProgressMonitor monitor) {
    Optional<Model> model = Optional.empty();
    Optional<String> unfinished = Optional.empty();
    LogComparison comparison = new LogComparison(rates, estimate.kinds);
    try {
      model = Optional.of(Syntax.parseModel(estimate.text()));
      if (!Double.isNaN(log.meanService())) {
        unfinished = comparison.run(model.get(), withoutWarnings(monitor));
      }
    } catch (InputException refusal) {
      unfinished =
          Optional.of(
              "The model cannot be run as it stands: "
                  + String.valueOf(refusal.getMessage()).replaceFirst("^model:\\d+:\\d+: ", ""));
    }
    List<String> findings = new ArrayList<>(unfinished.stream().toList());
    findings.addAll(comparison.findings());
    ServiceFindings.of(rates).ifPresent(findings::add);
    findings.addAll(ArrivalFindings.of(rates));
    findings.addAll(estimate.findings);
    return new Calibration(
        estimate.text(),
        model,
        log.total(),
        estimate.accounts,
        comparison.figures(),
        IntStream.range(0, rates.repeats ? rates.size() : 0)
            .mapToObj(k -> stretch(k, comparison))
            .toList(),
        findings,
        unfinished.isEmpty(),
        log.context().reading(),
        notes,
        Misreadings.withLoad(source, log, options.servers().orElse(Node.INFINITE)));
  }

  /** The run would warn of every quiet stretch. Each figure keeps its own note. */
  private static Monitor withoutWarnings(ProgressMonitor monitor) {
    return Monitor.of(
        new ProgressMonitor() {
          @Override
          public void progress(long count, double share) {
            monitor.progress(count, share);
          }

          @Override
          public boolean cancelled() {
            return monitor.cancelled();
          }
        });
  }

  private Calibration.Stretch stretch(int k, LogComparison comparison) {
    return new Calibration.Stretch(
        rates.periods.label(k),
        new Metric.Window(rates.periods.edge(k), rates.periods.edge(k + 1)),
        rates.rates[k],
        estimate.servers[k],
        comparison.figures(k));
  }

  /** Returns the unit of the model's times, if it is known. */
  public Optional<ChronoUnit> unit() {
    return rates.unit();
  }

  /** Returns the tail of the logged services beside that of a model without classes. */
  public Optional<Curve> services(Model model) {
    return log instanceof LoggedCustomers customers
            && log.meanService() > 0
            && model.classes().isEmpty()
        ? Optional.of(
            Curve.tail(
                Empirical.of(customers.servedTimes()),
                model.nodes().get(0).service()::survivalProbability))
        : Optional.empty();
  }

  /** Returns the Kaplan–Meier estimate beside the patience of a model without classes. */
  public Optional<Curve> patience(Model model) {
    Optional<Distribution> law = model.nodes().get(0).patience();
    if (law.isEmpty() || !(log instanceof LoggedCustomers customers)) {
      return Optional.empty();
    }
    CensoredSample sample = customers.patience(i -> true);
    double[] times =
        IntStream.rangeClosed(0, 200)
            .mapToDouble(i -> sample.longest() * i * i / 40_000)
            .filter(time -> sample.atRisk(time) >= Math.min(10, sample.events()))
            .toArray();
    return Optional.of(Curve.of(times, sample::survival, law.get()::survivalProbability));
  }
}
