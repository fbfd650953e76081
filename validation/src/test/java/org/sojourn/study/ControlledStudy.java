package org.sojourn.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.compare.Validation;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Syntax;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.control.ControlDesign;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.run.Outcome;

/**
 * The command behind scripts/random-study controlled. Its random models are those of {@link
 * RandomStudy}, and queues with several servers and rare long services. Only estimates that came
 * out controlled are scored.
 */
public final class ControlledStudy {
  /** The level of each of a verdict's three tests, as {@code run} sets it for one metric. */
  private static final double VERDICT_LEVEL = 0.25e-3 / 3;

  private static final int MAX_REPEATS = 200;

  private ControlledStudy() {}

  /** Takes the number of models, the seed, and the customers to spend on each kind of run. */
  public static void main(String[] arguments) {
    int models = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100;
    long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
    long effort = arguments.length > 2 ? (long) Double.parseDouble(arguments[2]) : 10_000_000;
    new RandomStudyTables(run(models, seed, effort)).print();
  }

  static List<RandomStudy.Trial> run(int models, long seed, long effort) {
    List<RandomStudy.Trial> trials = new ArrayList<>();
    for (int number = 0, drawn = 0; drawn < models; number++) {
      SplittableRandom random = new SplittableRandom(seed * 1_000_033 + number).split();
      RandomModel model =
          number % 5 == 4 ? severalServers(random) : RandomModel.draw(seed, number - number / 5);
      Network network = Network.of(model.model());
      List<Metric> metrics =
          model.exact().keySet().stream()
              .filter(metric -> ControlDesign.obstacle(network, metric).isEmpty())
              .toList();
      if (!metrics.isEmpty()) {
        drawn++;
        System.err.println(drawn + ". " + model.title());
        RandomLaws laws = new RandomLaws(random);
        long length = (long) laws.logUniform(3e4, (double) effort / 30);
        trials.add(
            trial(
                model,
                metrics,
                RunOptions.of(Precision.customers(length)).withSeed(random.nextLong()),
                effort));
        trials.add(
            trial(
                model,
                metrics.subList(0, 1),
                RunOptions.of(Precision.relative(laws.logUniform(0.005, 0.05)))
                    .withSeed(random.nextLong()),
                effort));
      }
    }
    return trials;
  }

  private static RandomModel severalServers(SplittableRandom random) {
    RandomLaws laws = new RandomLaws(random);
    int servers = laws.whole(2, 12);
    double chance = laws.logUniform(1e-6, 0.3);
    RandomLaws.RareBranch service =
        new RandomLaws.RareBranch(chance, 1, Math.min(laws.logUniform(2, 300), 1 + 0.3 / chance));
    double rate = laws.uniform(0.5, 0.92) * servers / service.mean();
    Model model =
        Model.queue(
            Distributions.exponentialWithRate(rate),
            Syntax.parseDistribution(service.toString()),
            servers);
    TandemChain chain = new TandemChain(rate, service, servers, 20_000, 0, 0);
    double waiting = chain.mean(state -> Math.max(0, state.first() - servers));
    Map<Metric, Double> exact = new LinkedHashMap<>();
    exact.put(Metric.mean(Variable.WAIT), waiting / rate);
    exact.put(Metric.mean(Variable.SOJOURN), waiting / rate + service.mean());
    exact.put(
        Metric.survival(Variable.WAIT, 0), chain.mean(state -> state.first() >= servers ? 1 : 0));
    return new RandomModel(
        "M/H2/c",
        "rate " + Numbers.rounded(rate, 3) + " into " + servers + " × " + service,
        model,
        exact);
  }

  private static RandomStudy.Trial trial(
      RandomModel model, List<Metric> metrics, RunOptions given, long effort) {
    RunOptions options =
        given.withEstimator(Estimator.CONTROLLED).withMaxCustomers(effort / 5).withThreads(1);
    Request request = Request.of(model.model(), options, metrics);
    List<RandomStudy.Score> scores =
        metrics.stream()
            .map(
                metric ->
                    new RandomStudy.Score(
                        model.family(),
                        model.title() + ": `" + metric + "`, " + options.precision(),
                        request.stop().fixesCustomers()))
            .toList();
    int runs = 0;
    int alarms = 0;
    for (long used = 0; runs < MAX_REPEATS && used < effort; runs++) {
      Outcome outcome =
          new Validation(Monitor.NONE)
              .simulate(request.with(options.withSeed(options.seed() + runs)));
      boolean alarm = outcome.inputs().significance() < VERDICT_LEVEL;
      for (int i = 0; i < metrics.size(); i++) {
        alarm |=
            record(
                outcome.readings().get(i),
                model.exact().get(metrics.get(i)),
                VERDICT_LEVEL / metrics.size(),
                scores.get(i));
      }
      alarms += alarm ? 1 : 0;
      used +=
          outcome.customers() * (scores.stream().allMatch(score -> score.unwarned == 0) ? 10 : 1);
    }
    return new RandomStudy.Trial(scores, runs, alarms);
  }

  /** Returns whether the run would say "disagrees". */
  private static boolean record(
      MetricEstimate reading, double exact, double level, RandomStudy.Score score) {
    score.runs++;
    Optional<Interval> interval = reading.interval(0.95);
    if (reading.estimator() != Estimator.CONTROLLED || interval.isEmpty()) {
      return false;
    }
    int held = interval.get().contains(exact) ? 1 : 0;
    if (!reading.isSound()) {
      score.warned++;
      score.warnedHeld += held;
      return false;
    }
    score.unwarned++;
    score.unwarnedHeld += held;
    boolean disagrees =
        Stream.of(reading, reading.uncontrolled().orElseThrow())
            .anyMatch(
                each -> each.isSound() && !each.plausible(level).orElseThrow().contains(exact));
    score.disagreed += disagrees ? 1 : 0;
    return disagrees;
  }
}
