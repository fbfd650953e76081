package org.sojourn.internal.calibrate;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.core.internal.calendar.EventQueue;
import org.sojourn.core.internal.text.Names;
import org.sojourn.internal.log.LoggedCustomers;

/**
 * The order of the classes, from who overtook whom. One class goes before another if it was mostly
 * served first even when the other had been waiting longer, and the reverse does not hold.
 */
final class PriorityEstimate {
  /** The fewest choices between two classes that show a rule. */
  private static final int ENOUGH = 20;

  /** The priority of each class, from 1. */
  final int[] priorities;

  private final LoggedCustomers customers;

  /** At [a][b], the starts of a while a customer of b who came earlier was waiting. */
  private final int[][] overtook;

  /** At [a][b], the starts of b while a customer of a who came later was waiting. */
  private final int[][] yielded;

  PriorityEstimate(LoggedCustomers customers, int classes) {
    this.customers = customers;
    overtook = new int[classes][classes];
    yielded = new int[classes][classes];
    countChoices(classes);
    priorities = new int[classes];
    Arrays.setAll(
        priorities, b -> 1 + (int) IntStream.range(0, classes).filter(a -> precedes(a, b)).count());
  }

  private void countChoices(int classes) {
    List<ArrayDeque<Integer>> queues =
        Stream.generate(ArrayDeque<Integer>::new).limit(classes).toList();
    EventQueue starts = new EventQueue(0, 1);
    for (int i = 0; i <= customers.count(); i++) {
      double arrival = i < customers.count() ? customers.arrivals[i] : Double.MAX_VALUE;
      while (starts.hasEventBy(arrival + customers.rounding)) {
        double now = starts.firstTime() + customers.rounding;
        int chosen = starts.removeFirst();
        for (ArrayDeque<Integer> queue : queues) {
          while (!queue.isEmpty() && exit(queue.element()) <= now) {
            queue.remove();
          }
          if (!queue.isEmpty()) {
            count(chosen, queue.element());
          }
        }
      }
      if (i < customers.count() && customers.queueTime(i) > 0) {
        queues.get(customers.classOf(i)).add(i);
        if (customers.isServed(i)) {
          starts.add(exit(i), i);
        }
      }
    }
  }

  private void count(int chosen, int passed) {
    int served = customers.classOf(chosen);
    int left = customers.classOf(passed);
    if (customers.arrivals[passed] < customers.arrivals[chosen]) {
      overtook[served][left]++;
    } else if (customers.arrivals[passed] > customers.arrivals[chosen]) {
      yielded[left][served]++;
    }
  }

  private double exit(int customer) {
    return customers.arrivals[customer] + customers.queueTime(customer);
  }

  private boolean overtakes(int a, int b) {
    return overtook[a][b] >= ENOUGH && overtook[a][b] > yielded[a][b];
  }

  private boolean precedes(int a, int b) {
    return a != b && overtakes(a, b) && !overtakes(b, a);
  }

  /** Whether any class goes before another. */
  boolean isRanked() {
    return Arrays.stream(priorities).anyMatch(priority -> priority > 1);
  }

  String account(List<String> names) {
    if (!isRanked()) {
      return "first come, first served, since no class was consistently served ahead of another.";
    }
    double followed = 0;
    double choices = 0;
    for (int a = 0; a < priorities.length; a++) {
      for (int b = 0; b < priorities.length; b++) {
        followed += priorities[a] < priorities[b] ? overtook[a][b] : 0;
        choices += priorities[a] < priorities[b] ? overtook[a][b] + yielded[a][b] : 0;
      }
    }
    SortedMap<Integer, StringJoiner> ranks = new TreeMap<>();
    for (int a = 0; a < priorities.length; a++) {
      ranks
          .computeIfAbsent(priorities[a], any -> new StringJoiner(" and "))
          .add(Names.quoted(names.get(a)));
    }
    return "%s, without interrupting a service. In the log, the class that goes first did overtake in %s%% of its chances; in the model it always does."
        .formatted(
            ranks.values().stream()
                .map(StringJoiner::toString)
                .collect(Collectors.joining(", then ")),
            Math.round(100 * followed / choices));
  }
}
