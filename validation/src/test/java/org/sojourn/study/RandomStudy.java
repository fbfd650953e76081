package org.sojourn.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.compare.Validation;
import org.sojourn.model.Metric;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.run.Outcome;

/**
 * The command behind scripts/random-study. Each random model is run many times at one random fixed
 * length, and many times to one random precision.
 */
public final class RandomStudy {
  private static final double[] PRECISIONS = {0.1, 0.05, 0.02};

  /** A verdict's level for one metric, as {@code run} sets it. */
  private static final double VERDICT_LEVEL = 0.25e-3;

  private final Family family;
  private final long seed;
  private final long budget;
  private final long customersPerCell;
  private final int maxRepeats;

  /** Draws the model of a seed and a number. */
  interface Family {
    RandomModel draw(long seed, int number);
  }

  /** What the runs of one metric of one model showed. A run either warned or did not. */
  static final class Score {
    final String family;
    final String label;
    final boolean fixedLength;
    int runs;
    int unwarned;
    int unwarnedHeld;
    int warned;
    int warnedHeld;
    int disagreed;

    Score(String family, String label, boolean fixedLength) {
      this.family = family;
      this.label = label;
      this.fixedLength = fixedLength;
    }

    /** Returns the chance that intervals with this coverage would have held no more often. */
    double chanceAt(double coverage) {
      return unwarned == 0
          ? 1
          : new BinomialDistribution(unwarned, coverage).cumulativeProbability(unwarnedHeld);
    }
  }

  /** The scores of one model's runs of one kind, and how many of those runs said "disagrees". */
  record Trial(List<Score> scores, int runs, int alarms) {}

  /**
   * Prepares a study.
   *
   * @param budget the most customers in a run
   * @param customersPerCell the customers after which a model's runs of one kind end
   */
  RandomStudy(Family family, long seed, long budget, long customersPerCell, int maxRepeats) {
    this.family = family;
    this.seed = seed;
    this.budget = budget;
    this.customersPerCell = customersPerCell;
    this.maxRepeats = maxRepeats;
  }

  /**
   * Takes "featured" for models with features or "timed" for those over time, and then the number
   * of models, the seed, and the customers to spend on each kind of run.
   */
  public static void main(String[] words) {
    Map<String, Family> named =
        Map.of("featured", RandomFeaturedModels::draw, "timed", RandomTimedModels::draw);
    boolean picked = words.length > 0 && named.containsKey(words[0]);
    String[] arguments = Arrays.copyOfRange(words, picked ? 1 : 0, words.length);
    Family family = picked ? named.get(words[0]) : RandomModel::draw;
    int models = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
    long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
    long effort = arguments.length > 2 ? (long) Double.parseDouble(arguments[2]) : 30_000_000;
    List<Trial> trials =
        new RandomStudy(family, seed, effort / 5, effort, 400)
            .run(models, RandomStudy::showProgress);
    new RandomStudyTables(trials).print();
  }

  private static void showProgress(Trial trial) {
    for (Score score : trial.scores()) {
      System.err.printf(
          "%s: %d of %d held, in %d runs%n",
          score.label, score.unwarnedHeld, score.unwarned, score.runs);
    }
  }

  /** Returns the trials in the order of their models, whichever thread ran them. */
  List<Trial> run(int models, Consumer<Trial> finished) {
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<CompletableFuture<List<Trial>>> futures =
          IntStream.range(0, models)
              .mapToObj(number -> CompletableFuture.supplyAsync(() -> trials(number), pool))
              .toList();
      List<Trial> trials = new ArrayList<>();
      for (CompletableFuture<List<Trial>> future : futures) {
        future.join().forEach(finished.andThen(trials::add));
      }
      return trials;
    } finally {
      pool.shutdownNow();
    }
  }

  private List<Trial> trials(int number) {
    RandomModel drawn = family.draw(seed, number);
    SplittableRandom random = new SplittableRandom(~(seed * 1_000_003 + number)).split();
    long length = (long) new RandomLaws(random).logUniform(1e4, (double) budget / 10);
    double precision = PRECISIONS[random.nextInt(PRECISIONS.length)];
    List<Metric> metrics = List.copyOf(drawn.exact().keySet());
    if (metrics.isEmpty()) {
      return List.of();
    }
    return List.of(
        trial(number, drawn, metrics, Precision.customers(length), random.nextLong()),
        trial(
            number,
            drawn,
            metrics.subList(0, 1),
            Precision.relative(precision),
            random.nextLong()));
  }

  private Trial trial(
      int number, RandomModel drawn, List<Metric> metrics, Precision stop, long firstSeed) {
    RunOptions options =
        RunOptions.of(stop).withMaxCustomers(budget).withEstimator(Estimator.PLAIN).withThreads(1);
    Request request = Request.of(drawn.model(), options, metrics);
    boolean fixed = stop instanceof Precision.Customers;
    String length =
        stop instanceof Precision.Customers count
            ? Numbers.rounded((double) count.count(), 3) + " customers"
            : Numbers.rounded(100 * ((Precision.Relative) stop).halfWidth(), 2) + "%";
    List<Score> scores =
        metrics.stream()
            .map(metric -> "%d. %s: `%s`, %s".formatted(number, drawn.title(), metric, length))
            .map(label -> new Score(drawn.family(), label, fixed))
            .toList();
    int runs = 0;
    int alarms = 0;
    for (long used = 0; runs < maxRepeats && used < customersPerCell; runs++) {
      Outcome outcome =
          new Validation(Monitor.NONE).simulate(request.with(options.withSeed(firstSeed + runs)));
      boolean alarm = false;
      for (int i = 0; i < metrics.size(); i++) {
        double exact = drawn.exact().get(metrics.get(i));
        alarm |= record(outcome.readings().get(i), exact, metrics.size(), scores.get(i));
      }
      alarms += alarm ? 1 : 0;
      // Runs that the inputs alone condemn all end alike, so they soon give way to others.
      boolean condemned = scores.stream().allMatch(score -> score.unwarned == 0);
      used += (outcome.customers() > 0 ? outcome.customers() : budget) * (condemned ? 5 : 1);
    }
    return new Trial(scores, runs, alarms);
  }

  /** Returns whether the run would say "disagrees". */
  private static boolean record(MetricEstimate reading, double exact, int metrics, Score score) {
    Estimate estimate = reading.estimate(0.95);
    score.runs++;
    if (estimate.interval().isEmpty()) {
      return false;
    }
    int held = holds(estimate.interval().get(), exact) ? 1 : 0;
    if (estimate.note().isPresent()) {
      score.warned++;
      score.warnedHeld += held;
      return false;
    }
    score.unwarned++;
    score.unwarnedHeld += held;
    boolean disagrees = !holds(reading.plausible(VERDICT_LEVEL / metrics).orElseThrow(), exact);
    score.disagreed += disagrees ? 1 : 0;
    return disagrees;
  }

  private static boolean holds(Interval interval, double exact) {
    return interval.low() <= exact * (1 + 1e-9) && exact * (1 - 1e-9) <= interval.high();
  }
}
