package org.sojourn.study;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sojourn.ExactValue;
import org.sojourn.Result;
import org.sojourn.Sojourn;
import org.sojourn.Verdict;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.family.Hyperexponential;
import org.sojourn.core.internal.law.family.PhaseType;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.syntax.ModelText;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/**
 * The command behind {@code scripts/random-study classical}. It simulates every value that is known
 * of random queues of each classical kind, and times the solvers.
 */
public final class ClassicalStudy {
  private static final List<String> KINDS =
      List.of(
          "M/G/1",
          "M/G/1/K",
          "GI/M/c",
          "GI/M/c/K",
          "GI/M/c/c",
          "GI/M/∞",
          "M/D/c",
          "PH/PH/1",
          "PH/PH/c",
          "entry node",
          "feedback");

  private static final long CUSTOMERS = 400_000;

  private final SplittableRandom random;
  private final RandomLaws laws;

  private ClassicalStudy(long seed) {
    random = new SplittableRandom(seed);
    laws = new RandomLaws(random);
  }

  /** Takes the number of models of each kind, and the seed. */
  public static void main(String[] arguments) {
    int models = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10;
    ClassicalStudy study =
        new ClassicalStudy(arguments.length > 1 ? Long.parseLong(arguments[1]) : 1);
    List<String> remarks = new ArrayList<>();
    MarkdownTable.header(
        "kind",
        "values",
        "past their limit",
        "verdicts",
        "disagree",
        "held by 95% intervals",
        "slowest value, s");
    KINDS.forEach(kind -> study.row(kind, models, remarks));
    MarkdownTable.header("remark");
    remarks.forEach(MarkdownTable::row);
  }

  private void row(String kind, int models, List<String> remarks) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    List<Result> results = new ArrayList<>();
    long slowest = 0;
    int missed = 0;
    for (int i = 0; i < models; i++) {
      Model model = model(kind);
      String name = ModelText.write(model).replace('\n', ' ');
      Theory theory = Theory.of(model);
      List<Metric> known = new ArrayList<>();
      for (Metric metric : metrics(model)) {
        long start = clock.getCurrentThreadCpuTime();
        ExactValue value = theory.solve(metric);
        slowest = Math.max(slowest, clock.getCurrentThreadCpuTime() - start);
        if (value.isFinite()) {
          known.add(metric);
        } else if (value.note().orElseThrow().matches(".*(tolerance|accuracy|converge).*")) {
          missed++;
          remarks.add(name + " " + metric + ": " + value.note().get());
        }
      }
      RunOptions options =
          RunOptions.of(Precision.customers(CUSTOMERS))
              .withThreads(1)
              .withSeed(random.nextInt(1 << 30));
      for (Result result : Sojourn.validate(model, options, known).results()) {
        results.add(result);
        if (result.verdict().equals(Optional.of(Verdict.DISAGREES))) {
          remarks.add(name + " " + result);
        }
      }
    }
    List<Result> judged = results.stream().filter(result -> result.verdict().isPresent()).toList();
    MarkdownTable.row(
        kind,
        Integer.toString(results.size()),
        Integer.toString(missed),
        Integer.toString(judged.size()),
        Long.toString(judged.stream().filter(r -> r.verdict().get() == Verdict.DISAGREES).count()),
        MarkdownTable.percent(
            (double) judged.stream().filter(ClassicalStudy::isHeld).count() / judged.size(), 1),
        Numbers.rounded(slowest / 1e9, 2));
  }

  private static boolean isHeld(Result result) {
    double exact = result.exact().value();
    double slack = result.exact().error() + 1e-12 * exact;
    return result
        .estimate()
        .interval()
        .filter(i -> i.low() - slack <= exact && exact <= i.high() + slack)
        .isPresent();
  }

  /** Returns statistics of each variable of the first node, at random places near its mean. */
  private List<Metric> metrics(Model model) {
    List<Metric> metrics =
        new ArrayList<>(List.of(Metric.loss(), Metric.throughput(), Metric.entries(2)));
    for (Variable variable :
        EnumSet.complementOf(EnumSet.of(Variable.PEAK, Variable.SERVICE, Variable.QUEUE_TIME))) {
      double scale = variable.isCount() ? 2 : model.nodes().get(0).service().mean();
      metrics.addAll(
          List.of(
              Metric.mean(variable),
              Metric.variance(variable),
              Metric.cdf(variable, scale * laws.logUniform(0.3, 3)),
              Metric.survival(variable, scale * laws.logUniform(1, 8)),
              Metric.quantile(variable, laws.uniform(0.6, 0.99))));
      metrics.add(
          variable.isCount()
              ? Metric.pmf(variable, random.nextInt(4))
              : Metric.lst(variable, 0.5 / scale));
    }
    return model.nodes().size() > 1 || random.nextBoolean()
        ? metrics.stream().map(m -> m.at("a")).toList()
        : metrics;
  }

  private Model model(String kind) {
    int servers =
        kind.endsWith("∞")
            ? Node.INFINITE
            : kind.contains("/c") || kind.startsWith("entry") ? laws.whole(2, 8) : 1;
    boolean isLimited = kind.endsWith("/K") || kind.endsWith("c/c");
    double offered = laws.uniform(0.3, isLimited ? 1.4 : 0.85) * (kind.endsWith("∞") ? 6 : servers);
    double again = kind.equals("feedback") ? laws.uniform(0.1, 0.7) : 0;
    Distribution gaps;
    Distribution service;
    if (kind.startsWith("GI") || kind.startsWith("entry")) {
      gaps = anyLaw();
      service = Distributions.exponentialWithMean(offered * gaps.mean());
    } else if (kind.startsWith("PH")) {
      gaps = phaseType(1 / offered);
      service = phaseType(1);
    } else {
      service = kind.equals("M/D/c") ? Distributions.deterministic(laws.uniform(0.5, 2)) : anyLaw();
      gaps = Distributions.exponentialWithMean(service.mean() / offered / (1 - again));
    }
    Node node = Node.of("a", servers, service).withArrivals(gaps);
    node =
        isLimited
            ? node.withCapacity(servers + (kind.endsWith("K") ? laws.whole(1, 30) : 0))
            : node;
    Model.Builder model = Model.builder(kind);
    if (kind.startsWith("entry")) {
      return model.add(node.withRoute("b", 0.5)).add(Node.of("b", servers, service)).build();
    }
    return model.add(again > 0 ? node.withRoute("a", again) : node).build();
  }

  private Distribution anyLaw() {
    double[] values = random.doubles(laws.whole(2, 300)).map(u -> -Math.log(u)).toArray();
    return switch (random.nextInt(10)) {
      case 0 -> Distributions.deterministic(laws.uniform(0.5, 2));
      case 1 -> Distributions.uniform(laws.uniform(0, 0.9), laws.uniform(1, 2));
      case 2 -> Distributions.empirical(values);
      case 3 ->
          Distributions.empirical(
              Arrays.stream(values)
                  .map(x -> Math.rint(10 * x) / 10 + 0.1 * random.nextInt(2))
                  .toArray());
      case 4 -> Distributions.lognormal(1, laws.logUniform(0.05, 2));
      case 5 -> Syntax.parseDistribution("gamma(mean=1, cv=" + laws.logUniform(0.05, 3) + ")");
      case 6 -> Syntax.parseDistribution("pareto(mean=1, shape=" + laws.uniform(3, 8) + ")");
      case 7 -> Syntax.parseDistribution("weibull(mean=1, shape=" + laws.logUniform(0.6, 5) + ")");
      case 8 ->
          Syntax.parseDistribution("triangular(min=0.1, mode=" + laws.uniform(0.1, 2) + ", max=2)");
      default ->
          Syntax.parseDistribution(
              "mixture(probs=[0.2, 0.5, 0.3], laws=[deterministic(0), deterministic(1.1), exponential(mean=1.5)])");
    };
  }

  private Distribution phaseType(double mean) {
    double rate = laws.uniform(0.6, 3);
    double[] start = {0.7, 0.3};
    double[][] rates = {{-3, 2}, {0.5, -rate}};
    double scale = PhaseType.of(start, rates).mean() / mean;
    Arrays.setAll(rates, i -> Arrays.stream(rates[i]).map(each -> each * scale).toArray());
    return switch (random.nextInt(3)) {
      case 0 -> Distributions.erlang(laws.whole(2, 3), mean);
      case 1 -> Hyperexponential.balanced(mean, laws.uniform(1.1, 2.5));
      default -> PhaseType.of(start, rates);
    };
  }
}
