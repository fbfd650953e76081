package org.sojourn.study;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Discipline;

/**
 * Random models with features, of the kinds for which theory claims to know something, as files on
 * one line.
 */
final class SolvableModels {
  /** What is drawn. Each kind also strays beyond its solver, which must then stand aside. */
  enum Kind {
    ORDER,
    BATCHES,
    IMPATIENT,
    STATE_DEPENDENT,
    FINITE_SOURCES,
    OPEN_NETWORK,
    CLOSED_NETWORK,
    MIXED_NETWORK,
    ANY_NETWORK
  }

  private static final List<String> DISCIPLINES =
      Stream.of(Discipline.values()).map(Discipline::toString).toList();

  private final Random random;
  private final List<String> classes;

  private SolvableModels(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    classes = List.of("a", "b", "c").subList(0, 1 + random.nextInt(3));
  }

  static String draw(Kind kind, long seed) {
    SolvableModels models = new SolvableModels(seed);
    return switch (kind) {
      case ORDER, BATCHES, IMPATIENT, STATE_DEPENDENT -> models.queue(kind);
      case FINITE_SOURCES -> models.finiteSources();
      default -> models.network(kind);
    };
  }

  private String queue(Kind kind) {
    boolean isImpatient = kind == Kind.IMPATIENT || (kind == Kind.STATE_DEPENDENT && chance(0.5));
    boolean isMarkov = chance(isImpatient ? 0.9 : 0.4);
    int servers = isMarkov || chance(0.3) ? 1 + random.nextInt(4) : 1;
    double rate =
        servers
            * between(0.3, isImpatient ? 1.4 : 0.75)
            / classes.size()
            / (kind == Kind.BATCHES ? 2.5 : 1);
    boolean isPoisson = classes.size() > 1 || chance(0.8);
    StringJoiner node = new StringJoiner(", ");
    node.add("servers: " + (kind == Kind.BATCHES && chance(0.3) ? "inf" : servers));
    node.add(
        "discipline: "
            + (isImpatient
                ? pick(
                    "fcfs",
                    "fcfs",
                    "fcfs",
                    "priority",
                    "priority",
                    "lcfs",
                    "random",
                    "sjf",
                    "preemptive_priority")
                : pick(DISCIPLINES)));
    node.add("arrivals: " + byClass(name -> law(between(1, 1.5) / rate, isPoisson)));
    node.add(
        "service: "
            + (isMarkov || chance(0.2)
                ? law(1, isMarkov)
                : byClass(name -> law(between(0.3, 1.2), false))));
    if (isImpatient) {
      boolean isExponential = kind == Kind.STATE_DEPENDENT || chance(0.4);
      node.add(
          "patience: "
              + (chance(0.7)
                  ? law(between(0.3, 3), isExponential)
                  : byClass(name -> law(between(0.3, 3), isExponential))));
    }
    if (kind == Kind.BATCHES) {
      node.add(
          "batch: "
              + byClass(
                  name -> pick("1", "2", "discrete(values=[1, 2, 6], probs=[0.5, 0.3, 0.2])")));
    } else if (chance(kind == Kind.STATE_DEPENDENT ? 0.4 : 0.15)) {
      node.add("capacity: " + (servers + random.nextInt(5)));
    }
    if (kind == Kind.STATE_DEPENDENT) {
      node.add("balking: " + balking());
    }
    return "{classes: "
        + byClass(name -> "{priority: " + random.nextInt(3) + "}")
        + ", nodes: {q: {"
        + node
        + "}}}";
  }

  private String finiteSources() {
    int servers = 1 + random.nextInt(3);
    int sources = 2 + random.nextInt(8);
    boolean isImpatient = chance(0.3);
    return "{nodes: {q: {servers: %s, capacity: %s, sources: %s, discipline: %s, arrivals: %s, service: %s%s%s}}}"
        .formatted(
            servers,
            servers + random.nextInt(8),
            sources,
            isImpatient || chance(0.4) ? "fcfs" : pick(DISCIPLINES),
            law(sources * between(0.5, 2) / servers, chance(0.6)),
            law(1, chance(0.7)),
            isImpatient ? ", patience: exponential(mean=2)" : "",
            chance(0.3) ? ", balking: " + balking() : "");
  }

  /**
   * Closed classes start at the first node, and open ones enter at the second. Every load is below
   * 0.8.
   */
  private String network(Kind kind) {
    Predicate<String> isClosed =
        name -> kind == Kind.CLOSED_NETWORK || (kind == Kind.MIXED_NETWORK && !name.equals("b"));
    int size = 2 + random.nextInt(2);
    StringJoiner nodes = new StringJoiner(", ");
    for (int j = 0; j < size; j++) {
      String servers = pick("1", "1", "2", "3", "inf");
      String discipline =
          kind == Kind.ANY_NETWORK
              ? pick(DISCIPLINES)
              : pick("fcfs", "fcfs", "ps", "ps", "lcfs", "random", "preemptive_lcfs");
      boolean isFree =
          kind == Kind.ANY_NETWORK
              ? chance(0.5)
              : servers.equals("inf")
                  || discipline.equals("ps")
                  || (discipline.equals("preemptive_lcfs") && servers.equals("1"));
      double mean = between(0.3, 0.6) * (servers.equals("inf") ? 3 : Integer.parseInt(servers));
      String next = "n" + (j + 1) % size;
      String other = "n" + random.nextInt(size);
      boolean isLast = j == 0;
      StringJoiner node = new StringJoiner(", ", "n" + j + ": {", "}");
      node.add("servers: " + servers).add("discipline: " + discipline);
      node.add(
          "service: "
              + (isFree ? byClass(name -> law(mean * between(0.4, 1), false)) : law(mean, true)));
      node.add(
          "routing: "
              + byClass(
                  name -> {
                    String onward = isLast && !isClosed.test(name) ? "0.1" : "0.875";
                    return other.equals(next)
                        ? "{" + next + ": " + (onward.equals("0.1") ? onward : "1") + "}"
                        : "{" + next + ": " + onward + ", " + other + ": 0.125}";
                  }));
      List<String> open = classes.stream().filter(isClosed.negate()).toList();
      if (j == 1 && !open.isEmpty()) {
        node.add(
            open.stream()
                .map(
                    name ->
                        name
                            + ": "
                            + law(
                                open.size() * between(1.2, 2),
                                kind != Kind.ANY_NETWORK || chance(0.7)))
                .collect(Collectors.joining(", ", "arrivals: {", "}")));
      }
      if (kind == Kind.ANY_NETWORK && chance(0.25)) {
        node.add(servers.equals("inf") || chance(0.5) ? "balking: " + balking() : "capacity: 4");
      }
      nodes.add(node.toString());
    }
    return "{classes: "
        + byClass(
            name ->
                isClosed.test(name)
                    ? "{population: " + (1 + random.nextInt(4)) + ", start: n0}"
                    : "{priority: " + random.nextInt(3) + "}")
        + ", nodes: {"
        + nodes
        + "}}";
  }

  private String balking() {
    return pick("[0, 0, 0.5, 1]", "[0.1, 0.3]", "[0, 0.9, 0.2, 0.6]");
  }

  private String law(double mean, boolean isExponential) {
    String form =
        isExponential
            ? "exponential(mean=#)"
            : pick(
                "deterministic(#)",
                "erlang(k=3, mean=#)",
                "gamma(mean=#, cv=1.3)",
                "triangular(min=0, mode=#/2, max=2.5*#)",
                "normal(mean=#, sd=#/4)",
                "discrete(values=[#/2, #, 2*#], probs=[0.5, 0.25, 0.25])",
                "mixture(probs=[0.4, 0.6], laws=[deterministic(#), uniform(min=0, max=2*#)])");
    return form.replace("#", Numbers.rounded(mean, 3));
  }

  private String byClass(Function<String, String> value) {
    return classes.stream()
        .map(name -> name + ": " + value.apply(name))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double between(double low, double high) {
    return random.nextDouble(low, high);
  }
}
