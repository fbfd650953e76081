package org.sojourn.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;

/**
 * A kind of customer, which nodes may treat in a way of its own. It is immutable.
 *
 * <p>An open class arrives from outside and leaves. A closed class has a fixed population, which
 * goes round in cycles, each from one arrival at its start node to the next. A member who is turned
 * away or runs out of patience goes back to that node.
 */
public final class CustomerClass {
  private static final int MAX_POPULATION = 1_000_000;

  private final String name;
  private final int priority;
  private final int population;
  private final @Nullable String start;

  private CustomerClass(String name, int priority, int population, @Nullable String start) {
    if (name.isBlank()) {
      throw new InputException("a class needs a name");
    }
    this.name = name;
    this.priority = priority;
    this.population = population;
    this.start = start;
  }

  /** Returns an open class of priority 0. */
  public static CustomerClass open(String name) {
    return new CustomerClass(name, 0, 0, null);
  }

  /** Returns a closed class of priority 0, whose cycles begin at the named node. */
  public static CustomerClass closed(String name, int population, String start) {
    if (population < 1 || population > MAX_POPULATION) {
      throw new InputException("population must be from 1 to 1,000,000, not " + population);
    }
    return new CustomerClass(name, 0, population, start);
  }

  /** Returns this class with another priority. The lowest number goes first. */
  public CustomerClass withPriority(int number) {
    return new CustomerClass(name, number, population, start);
  }

  /** Returns the name that nodes and metrics use. */
  public String name() {
    return name;
  }

  /** Returns the priority, which counts only under the two priority disciplines. */
  public int priority() {
    return priority;
  }

  /** Returns the members of a closed class; 0 for an open one. */
  public int population() {
    return population;
  }

  /** Returns the start node of a closed class; nothing for an open one. */
  public Optional<String> start() {
    return Optional.ofNullable(start);
  }

  @Override
  public String toString() {
    return name;
  }
}
