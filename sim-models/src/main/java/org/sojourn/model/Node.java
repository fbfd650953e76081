package org.sojourn.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.Distribution;
import org.sojourn.core.InputException;

/**
 * A station. It is immutable: each {@code with} method returns a changed copy, or throws {@link
 * InputException}.
 *
 * <p>A method that names a {@link CustomerClass} sets a value for that class alone. The others set
 * and return the values of the classes that have none of their own; {@link #forClass} gives those
 * of any one class.
 */
public final class Node {
  /** The number of servers, the capacity or the number of sources that stands for no limit. */
  public static final int INFINITE = Integer.MAX_VALUE;

  private static final int MAX_SOURCES = 1_000_000;

  private final String name;
  private final Staffing staffing;
  private final int capacity;
  private final int sources;
  private final Discipline discipline;
  private final Treatment common;
  private final Map<String, Treatment> byClass;

  /** With a schedule, the servers are its greatest count. */
  private record Staffing(int servers, @Nullable Schedule schedule, ShiftChange shiftChange) {}

  private Node(
      String name,
      Staffing staffing,
      int capacity,
      int sources,
      Discipline discipline,
      Treatment common,
      Map<String, Treatment> byClass) {
    this.name = name;
    this.staffing = staffing;
    this.capacity = capacity;
    this.sources = sources;
    this.discipline = discipline;
    this.common = common;
    this.byClass = byClass;
  }

  /**
   * Returns a first-come node with unlimited room, no outside arrivals, and an exit after service.
   */
  public static Node of(String name, int servers, Distribution service) {
    return of(name, servers).withService(service);
  }

  /** Returns the same without a law of service, which each class that visits it must be given. */
  public static Node of(String name, int servers) {
    if (name.isBlank()) {
      throw new InputException("a node needs a name");
    }
    if (servers < 1) {
      throw new InputException("servers must be 1 or more, or inf, not " + servers);
    }
    Treatment leaving = Treatment.UNSTATED.withRouting(name, Map.of());
    return new Node(
        name,
        new Staffing(servers, null, ShiftChange.FINISH),
        INFINITE,
        INFINITE,
        Discipline.FCFS,
        leaving,
        Map.of());
  }

  /** Returns this node with another fixed number of servers, which its capacity must hold. */
  public Node withServers(int count) {
    return with(new Staffing(of(name, count).servers(), null, shiftChange()));
  }

  /** Returns this node with servers that follow a schedule. */
  public Node withServers(Schedule schedule) {
    return with(new Staffing(Collections.max(schedule.counts()), schedule, shiftChange()));
  }

  /** Returns this node with another rule for the services in progress when its schedule falls. */
  public Node withShiftChange(ShiftChange rule) {
    return with(new Staffing(servers(), staffing.schedule(), rule));
  }

  /** Returns this node with room for this many customers, counting those in service. */
  public Node withCapacity(int room) {
    int servers = servers();
    if (room < servers) {
      throw new InputException(
          "capacity "
              + room
              + " is less than the "
              + (servers == INFINITE ? "infinite" : servers)
              + " servers; it counts those in service, so raise it or lower the servers");
    }
    return new Node(name, staffing, room, sources, discipline, common, byClass);
  }

  /**
   * Returns this node fed by this many sources. Each stays outside the system for a time drawn from
   * the law of the arrivals, and then again once it has left or been turned away.
   */
  public Node withSources(int count) {
    if (count != INFINITE && (count < 1 || count > MAX_SOURCES)) {
      throw new InputException("sources must be from 1 to 1,000,000, or inf, not " + count);
    }
    return new Node(name, staffing, capacity, count, discipline, common, byClass);
  }

  /** Returns this node serving in another order. */
  public Node withDiscipline(Discipline order) {
    return new Node(name, staffing, capacity, sources, order, common, byClass);
  }

  /** Returns this node with another law of service. */
  public Node withService(Distribution law) {
    return with(common.withService(law));
  }

  /** Returns this node with a law of service for one class. */
  public Node withService(String customerClass, Distribution law) {
    return with(customerClass, own(customerClass).withService(law));
  }

  /** Returns this node with outside arrivals, whose gaps follow the given law. */
  public Node withArrivals(Distribution gaps) {
    return with(common.withArrivals(gaps));
  }

  /** Returns this node with outside arrivals of one open class. */
  public Node withArrivals(String customerClass, Distribution gaps) {
    return with(customerClass, own(customerClass).withArrivals(gaps));
  }

  /** Returns this node with Poisson arrivals from outside, at a rate that varies. */
  public Node withArrivals(ArrivalRate rate) {
    return with(common.withArrivals(rate));
  }

  /** Returns this node with such arrivals of one open class. */
  public Node withArrivals(String customerClass, ArrivalRate rate) {
    return with(customerClass, own(customerClass).withArrivals(rate));
  }

  /**
   * Returns this node with customers present at time 0 of a horizon, who have had no service yet.
   * They count among those present, but not among the arrivals.
   */
  public Node withInitial(int count) {
    return with(common.withInitial(count));
  }

  /** Returns this node with such customers of one open class. */
  public Node withInitial(String customerClass, int count) {
    return with(customerClass, own(customerClass).withInitial(count));
  }

  /** Returns this node with each outside arrival bringing a number of customers from this law. */
  public Node withBatch(Distribution sizes) {
    return with(common.withBatch(sizes));
  }

  /** Returns this node with batches for one class. */
  public Node withBatch(String customerClass, Distribution sizes) {
    return with(customerClass, own(customerClass).withBatch(sizes));
  }

  /** Returns this node with customers leaving the system if service has not begun in this time. */
  public Node withPatience(Distribution law) {
    return with(common.withPatience(law));
  }

  /** Returns this node with a law of patience for one class. */
  public Node withPatience(String customerClass, Distribution law) {
    return with(customerClass, own(customerClass).withPatience(law));
  }

  /**
   * Returns this node with customers refusing to join by these chances, when 0, 1, 2… are present.
   * The last chance holds beyond. Those who refuse are lost.
   */
  public Node withBalking(double... chances) {
    return with(common.withBalking(chances));
  }

  /** Returns this node with balking for one class, by the number present of all classes. */
  public Node withBalking(String customerClass, double... chances) {
    return with(customerClass, own(customerClass).withBalking(chances));
  }

  /** Returns this node sending a share of its customers on to the named node. */
  public Node withRoute(String to, double probability) {
    return withRouting(Map.of(to, probability));
  }

  /** Returns this node with several more routes, added in the map's order. */
  public Node withRouting(Map<String, Double> probabilities) {
    return with(common.withRouting(name, probabilities));
  }

  /** Returns this node with more routes for one class, which then takes none of the common ones. */
  public Node withRouting(String customerClass, Map<String, Double> probabilities) {
    return with(customerClass, own(customerClass).withRouting(name, probabilities));
  }

  /** Returns this node sending every customer on by a rule. */
  public Node withDispatch(Dispatch rule) {
    return with(common.withDispatch(name, rule));
  }

  /** Returns this node sending one class on by a rule. */
  public Node withDispatch(String customerClass, Dispatch rule) {
    return with(customerClass, own(customerClass).withDispatch(name, rule));
  }

  /** Returns the node that one class meets: its own values stand in place of the common ones. */
  public Node forClass(String customerClass) {
    Treatment met = own(customerClass).orElse(common);
    return new Node(name, staffing, capacity, sources, discipline, met, Map.of());
  }

  /** Returns the names of the classes that have a value of their own, in alphabetical order. */
  public List<String> classes() {
    return List.copyOf(byClass.keySet());
  }

  /** Returns the name that routes and metrics use. */
  public String name() {
    return name;
  }

  /** Returns the number of servers, or {@link #INFINITE}; under a {@link #schedule}, the most. */
  public int servers() {
    return staffing.servers();
  }

  /** Returns the schedule of the servers, if their number varies. */
  public Optional<Schedule> schedule() {
    return Optional.ofNullable(staffing.schedule());
  }

  /** Returns what becomes of services in progress when the schedule falls. */
  public ShiftChange shiftChange() {
    return staffing.shiftChange();
  }

  /** Returns the most customers present at once, or {@link #INFINITE}. */
  public int capacity() {
    return capacity;
  }

  /** Returns the number of sources, or {@link #INFINITE}. */
  public int sources() {
    return sources;
  }

  /** Returns the order of service. */
  public Discipline discipline() {
    return discipline;
  }

  /** Whether there is a {@link #service} law. There may be none but those of single classes. */
  public boolean hasService() {
    return common.service() != null;
  }

  /** Returns the law of a service time, or throws {@link InputException} if there is none. */
  public Distribution service() {
    Distribution service = common.service();
    if (service == null) {
      throw new InputException(
          "'" + name + "' has no law of service for all classes; use forClass");
    }
    return service;
  }

  /** Returns the customers present at time 0. */
  public int initial() {
    return Objects.requireNonNullElse(common.initial(), 0);
  }

  /** Returns the rate of outside arrivals, if it varies with time. */
  public Optional<ArrivalRate> arrivalRate() {
    return Optional.ofNullable(common.rate());
  }

  /**
   * Returns the law of the gaps between outside arrivals, if there are any. Under an {@link
   * #arrivalRate} it is the law that they would have at its mean.
   */
  public Optional<Distribution> arrivals() {
    return Optional.ofNullable(common.arrivals());
  }

  /** Returns the law of the customers in an outside arrival, if they come in batches. */
  public Optional<Distribution> batch() {
    return Optional.ofNullable(common.batch());
  }

  /** Returns the law of patience, if it has a limit. */
  public Optional<Distribution> patience() {
    return Optional.ofNullable(common.patience());
  }

  /** Returns the chances of refusing to join, by the number present; empty if nobody does. */
  public List<Double> balking() {
    return Objects.requireNonNullElse(common.balking(), List.of());
  }

  /** Returns the chance of going on to each named node; empty under a {@link #dispatch}. */
  public Map<String, Double> routing() {
    return Objects.requireNonNullElse(common.routing(), Map.of());
  }

  /** Returns the rule that chooses the next node, if one does. */
  public Optional<Dispatch> dispatch() {
    return Optional.ofNullable(common.dispatch());
  }

  /** Returns the chance of leaving the system after service here. */
  public double exitProbability() {
    return common.exitProbability();
  }

  private Treatment own(String customerClass) {
    return byClass.getOrDefault(customerClass, Treatment.UNSTATED);
  }

  private Node with(Staffing changed) {
    return new Node(name, changed, INFINITE, sources, discipline, common, byClass)
        .withCapacity(capacity);
  }

  private Node with(Treatment changed) {
    return new Node(name, staffing, capacity, sources, discipline, changed, byClass);
  }

  private Node with(String customerClass, Treatment changed) {
    Map<String, Treatment> all = new TreeMap<>(byClass);
    all.put(customerClass, changed);
    return new Node(name, staffing, capacity, sources, discipline, common, all);
  }
}
