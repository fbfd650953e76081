package org.sojourn.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sojourn.ExactValue;
import org.sojourn.ReferenceValues;
import org.sojourn.Sojourn;
import org.sojourn.Staffing;
import org.sojourn.core.Distributions;
import org.sojourn.internal.size.SizedNode;
import org.sojourn.internal.size.Sizing;
import org.sojourn.model.ArrivalRate;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Schedule;
import org.sojourn.model.ShiftChange;
import org.sojourn.model.Syntax;
import org.sojourn.model.Target;
import org.sojourn.model.internal.time.Stretches;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/**
 * Counts how often a search by simulation says something false. Each model has exact values, which
 * the search is not told, and a limit is put at a given share of the step from one count's value to
 * the next.
 *
 * <p>Arguments: the problems for each distance, the confidence, and the budget of each. A schedule
 * has eight times that.
 */
public final class SizingStudy {
  /** A model, whose load is L and whose mean service is 1, with the metrics to limit. */
  private record Family(String model, List<String> metrics) {}

  private static final List<Family> FAMILIES =
      List.of(
          new Family("M/M/inf --arrival-rate L", List.of("service_level(0.1)")),
          new Family("M/M/inf --arrival-rate L", List.of("quantile(wait, 0.95)")),
          new Family("M/D/inf --arrival-rate L", List.of("mean(wait)")),
          new Family(
              "G/M/inf --arrivals hyperexponential(mean=1/L,cv=2)", List.of("mean(in_queue)")),
          new Family(
              "M/M/inf --arrival-rate L --patience gamma(mean=1,cv=2)", List.of("abandonment")),
          new Family("M/M/inf+M --arrival-rate L", List.of("service_level(0.2)", "abandonment")),
          new Family(
              "M/G/1/1 --arrival-rate L --service lognormal(mean=1,cv=1.5)", List.of("loss")));

  /**
   * How many searches were right and said so, were right to be in doubt, or said something false.
   */
  record Tally(int decided, int undecided, int wrong, long customers) {
    static final Tally NONE = new Tally(0, 0, 0, 0);

    static Tally of(Staffing staffing, boolean wrong, boolean decided) {
      return new Tally(
          !wrong && decided ? 1 : 0,
          !wrong && !decided ? 1 : 0,
          wrong ? 1 : 0,
          staffing.customers());
    }

    Tally plus(Tally other) {
      return new Tally(
          decided + other.decided,
          undecided + other.undecided,
          wrong + other.wrong,
          customers + other.customers);
    }
  }

  private SizingStudy() {}

  public static void main(String[] arguments) {
    int problems = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 140;
    RunOptions options =
        RunOptions.of(Precision.relative(0.001))
            .withConfidence(arguments.length > 1 ? Double.parseDouble(arguments[1]) : 0.95)
            .withMaxCustomers(
                arguments.length > 2 ? (long) Double.parseDouble(arguments[2]) : 4_000_000)
            .withThreads(1);
    System.out.println(
        "| limit from a count's value | right | cannot tell | wrong | mean customers |");
    System.out.println("|---|---|---|---|---|");
    for (double distance : new double[] {0.5, 0.1, 0.02, 0.001}) {
      print(distance + " of a step", counts(problems, distance, options), problems);
    }
    int days = Math.max(1, problems / 4);
    for (double distance : new double[] {0.02, 0.001}) {
      print(
          "a schedule, " + distance + " from one stretch's",
          schedules(days, distance, options.withMaxCustomers(8 * options.maxCustomers())),
          days);
    }
  }

  private static void print(String row, Tally tally, int problems) {
    System.out.printf(
        "| %s | %s | %s | %s | %s |%n",
        row, tally.decided, tally.undecided, tally.wrong, tally.customers / problems);
  }

  /** Sizes random queues of loads from 1 to 40. */
  static Tally counts(int problems, double distance, RunOptions options) {
    Tally tally = Tally.NONE;
    for (int i = 0; i < problems; i++) {
      long seed = (long) (1e4 * distance) * 1_000_000 + i;
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Family family = FAMILIES.get(i % FAMILIES.size());
      double load = Math.pow(40, random.nextDouble());
      Model model = ReferenceValues.model(family.model.replace("L", Double.toString(load)));
      int count = (int) Math.ceil(load + (0.4 + random.nextDouble()) * Math.sqrt(load));
      List<Target> targets = new ArrayList<>();
      for (String text : family.metrics) {
        Metric metric = Syntax.parseMetric(text);
        double value = exact(model, count, metric);
        double shift = distance * (exact(model, count + 1, metric) - value);
        // A limit beyond the range would be refused, so that side is left out.
        double back = value - shift;
        double limit =
            random.nextBoolean() && back > 0 && (back < 1 || value > 1) ? back : value + shift;
        targets.add(
            text.startsWith("service")
                ? Target.atLeast(metric, limit)
                : Target.atMost(metric, limit));
      }
      Staffing found =
          Sizing.bySimulation(
              SizedNode.of(model, Optional.empty()), options.withSeed(seed), targets);
      int least = Sojourn.size(model, options, targets).servers().get(0);
      boolean wrong =
          Stream.concat(Stream.of(found.chosen()), found.neighbours().stream())
              .anyMatch(each -> each.servers().get(0) < least ? each.meets() : each.misses());
      tally = tally.plus(Tally.of(found, wrong, found.completion() == Completion.COMPLETE));
    }
    return tally;
  }

  /**
   * Schedules random days of four stretches, with the limit this far from the service level of one.
   * A schedule counts as decided if it is shown to meet its targets, and to have no server to
   * spare.
   */
  static Tally schedules(int problems, double distance, RunOptions options) {
    Tally tally = Tally.NONE;
    Metric level = Metric.serviceLevel(0.1);
    for (int i = 0; i < problems; i++) {
      long seed = -(long) (1e4 * distance) * 1_000_000 - i;
      Random random = new Random(new SplittableRandom(seed).nextLong());
      double[] rates = random.doubles(4).map(u -> 0.3 * Math.pow(30, u)).toArray();
      Node patient =
          Node.of("queue", Node.INFINITE, Distributions.exponentialWithMean(1))
              .withArrivals(ArrivalRate.steps(rates, new double[] {2, 2, 2, 2}))
              .withShiftChange(ShiftChange.PREEMPT);
      Node node = i % 2 == 0 ? patient : patient.withPatience(Distributions.exponentialWithMean(2));
      Model model = Model.builder("day").add(node).build();
      RunOptions hourly = options.withSeed(seed).withStretches(2);
      Staffing usual = Sojourn.size(model, hourly, List.of(Target.atLeast(level, 0.8)));
      double value = usual.chosen().results().get(random.nextInt(4)).exact().value();
      Target target = Target.atLeast(level, value + (random.nextBoolean() ? distance : -distance));
      Staffing found =
          Sizing.bySimulation(SizedNode.of(model, Optional.empty()), hourly, List.of(target));
      boolean wrong =
          Stream.of(
                  Stream.of(found.chosen()), found.neighbours().stream(), found.erlangC().stream())
              .flatMap(candidates -> candidates)
              .anyMatch(each -> isFalse(node, each, target, found.stretches()));
      boolean decided =
          found.chosen().meets()
              && found.neighbours().stream().allMatch(Staffing.Candidate::misses);
      tally = tally.plus(Tally.of(found, wrong, decided));
    }
    return tally;
  }

  private static boolean isFalse(
      Node node, Staffing.Candidate claim, Target target, List<Metric.Window> stretches) {
    if (claim.instability().isPresent()) {
      return false;
    }
    Schedule schedule =
        Schedule.of(claim.servers().stream().mapToInt(n -> n).toArray(), new double[] {2, 2, 2, 2});
    Model model = Model.builder("exact").add(node.withServers(schedule)).build();
    List<Metric> metrics = Stretches.spread(List.of(target.metric()), stretches);
    List<ExactValue> values = Sojourn.solve(model, metrics);
    if (!values.stream().allMatch(ExactValue::isFinite)) {
      throw new AssertionError("no exact values for " + schedule);
    }
    Predicate<Metric> holds = metric -> target.isMetBy(values.get(metrics.indexOf(metric)).value());
    return (claim.meets() && !metrics.stream().allMatch(holds))
        || claim.missed().stream().map(Target::metric).anyMatch(holds);
  }

  private static double exact(Model model, int count, Metric metric) {
    Node node = model.nodes().get(0);
    Node staffed =
        node.capacity() == Node.INFINITE
            ? node.withServers(count)
            : node.withCapacity(count).withServers(count);
    return Sojourn.solve(Model.builder("exact").add(staffed).build(), metric).value();
  }
}
