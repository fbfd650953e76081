package org.sojourn.simulation.internal.engine.policy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.Discipline;
import org.sojourn.model.Dispatch;
import org.sojourn.model.Model;
import org.sojourn.model.Node;

/** Seeded models that combine every feature at random, with no regard for sense or stability. */
public final class RandomModels {
  private final SplittableRandom random;
  private final boolean lattice;
  private final int size;

  private RandomModels(SplittableRandom random, boolean lattice) {
    this.random = random;
    this.lattice = lattice;
    size = random.nextInt(1, 4);
  }

  /**
   * Returns a model whose times are all continuous, or all tenths, which never coincide in binary.
   */
  public static Model of(long seed, boolean lattice) {
    SplittableRandom random = new SplittableRandom(seed);
    while (true) {
      try {
        return new RandomModels(random, lattice).build();
      } catch (InputException meaningless) {
        // Draw another.
      }
    }
  }

  private Model build() {
    List<CustomerClass> classes = new ArrayList<>();
    for (int k = random.nextInt(1, 4); k > 0; k--) {
      CustomerClass each =
          oneIn(4)
              ? CustomerClass.closed("c" + k, random.nextInt(1, 6), anyNode())
              : CustomerClass.open("c" + k);
      classes.add(each.withPriority(random.nextInt(-1, 2)));
    }
    Model.Builder model = Model.builder("random");
    classes.forEach(model::addClass);
    for (int j = 0; j < size; j++) {
      Discipline discipline = Discipline.values()[random.nextInt(Discipline.values().length)];
      if (lattice && discipline == Discipline.PS && (size > 1 || classes.size() > 1)) {
        discipline = Discipline.SRPT; // Under sharing no order of tied completions is promised.
      }
      int servers = oneIn(8) ? Node.INFINITE : random.nextInt(1, 4);
      Node node = Node.of("n" + j, servers).withDiscipline(discipline);
      if (servers != Node.INFINITE && oneIn(4)) {
        node = node.withCapacity(servers + random.nextInt(4));
      }
      for (CustomerClass each : classes) {
        node = routed(visited(node, each, j == 0), each, j);
      }
      model.add(
          j == 0 && classes.size() == 1 && oneIn(3)
              ? node.withSources(random.nextInt(1, 8))
              : node);
    }
    return model.build();
  }

  private Node visited(Node bare, CustomerClass each, boolean entrance) {
    String name = each.name();
    Node node = bare.withService(name, time(random.nextInt(1, 5), true));
    if (each.start().isEmpty() && (entrance || oneIn(5))) {
      node = node.withArrivals(name, time(random.nextInt(3, 12), false));
      node = oneIn(4) ? node.withBatch(name, Distributions.empirical(1, 2, 4)) : node;
    }
    if (each.start().equals(Optional.of(node.name()))) {
      return node;
    }
    boolean startsAtOnce =
        node.discipline() == Discipline.PS || node.discipline() == Discipline.PREEMPTIVE_LCFS;
    node =
        !startsAtOnce && oneIn(3)
            ? node.withPatience(name, time(random.nextInt(1, 4), true))
            : node;
    return oneIn(5)
        ? node.withBalking(name, oneIn(4) ? 0.2 : 0, 0.1, 0.5, oneIn(2) ? 1 : 0.7)
        : node;
  }

  private Node routed(Node node, CustomerClass each, int j) {
    String name = each.name();
    String next = "n" + (j + 1) % size;
    if (j + 1 < size && oneIn(3)) {
      return node.withDispatch(
          name,
          oneIn(2)
              ? Dispatch.roundRobin(next, anyNode())
              : Dispatch.shortestQueue(next, anyNode()));
    }
    Map<String, Double> routes = new LinkedHashMap<>();
    boolean closed = each.start().isPresent();
    double stray = oneIn(2) && !(lattice && node.discipline() == Discipline.PS) ? 0.25 : 0;
    routes.put(anyNode(), stray);
    routes.merge(next, closed ? 1 - stray : j + 1 < size ? 0.5 : 0, Double::sum);
    return node.withRouting(name, routes);
  }

  private Distribution time(int tenths, boolean mayBeZero) {
    double mean = 0.1 * tenths;
    if (lattice) {
      return oneIn(2)
          ? Distributions.deterministic(mean)
          : Distributions.empirical(mayBeZero ? 0 : 0.1, mean, mean + 0.2);
    }
    return oneIn(2) ? Distributions.exponentialWithMean(mean) : Distributions.uniform(0, 2 * mean);
  }

  private String anyNode() {
    return "n" + random.nextInt(size);
  }

  private boolean oneIn(int n) {
    return random.nextInt(n) == 0;
  }
}
