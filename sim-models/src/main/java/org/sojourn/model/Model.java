package org.sojourn.model;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.internal.network.Network;

/** A network of one or more nodes. It is immutable, and safe to share between threads. */
public final class Model {
  private static final String ONLY_NODE = "queue";

  private final String name;
  private final Map<String, Double> parameters;
  private final List<CustomerClass> classes;
  private final List<Node> nodes;
  private final OptionalDouble horizon;
  private final Optional<ChronoUnit> timeUnit;

  private Model(Builder builder) {
    name = builder.name;
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(builder.parameters));
    classes = List.copyOf(builder.classes);
    nodes = List.copyOf(builder.nodes);
    horizon = builder.horizon;
    timeUnit = builder.timeUnit;
  }

  /** Returns the M/G/∞ queue. Its one node is named {@code queue}. */
  public static Model infiniteServer(double arrivalRate, Distribution service) {
    Node node =
        Node.of(ONLY_NODE, Node.INFINITE, service)
            .withArrivals(Distributions.exponentialWithRate(arrivalRate));
    return builder("M/G/inf").add(node).build();
  }

  /** Returns the G/G/c queue with unlimited room. Its one node is named {@code queue}. */
  public static Model queue(Distribution gaps, Distribution service, int servers) {
    return builder("G/G/" + (servers == Node.INFINITE ? "inf" : servers))
        .add(Node.of(ONLY_NODE, servers, service).withArrivals(gaps))
        .build();
  }

  /** Starts a model with the title that reports show. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns the title. */
  public String name() {
    return name;
  }

  /** Returns the named values that the model was built from. They only label results. */
  public Map<String, Double> parameters() {
    return parameters;
  }

  /** Returns the classes in the order added; none if all customers are alike. */
  public List<CustomerClass> classes() {
    return classes;
  }

  /** Returns the nodes in the order added. */
  public List<Node> nodes() {
    return nodes;
  }

  /** Returns the time at which runs from time 0 end; empty for a model in its steady state. */
  public OptionalDouble horizon() {
    return horizon;
  }

  /** Returns the unit of the model's times, if it was stated. */
  public Optional<ChronoUnit> timeUnit() {
    return timeUnit;
  }

  @Override
  public String toString() {
    return name;
  }

  /** Collects the classes and nodes of a model. */
  public static final class Builder {
    private final String name;
    private final Map<String, Double> parameters = new LinkedHashMap<>();
    private final List<CustomerClass> classes = new ArrayList<>();
    private final List<Node> nodes = new ArrayList<>();

    private OptionalDouble horizon = OptionalDouble.empty();
    private Optional<ChronoUnit> timeUnit = Optional.empty();

    private Builder(String name) {
      this.name = name;
    }

    /** Adds a class. Once there is one, every customer belongs to a class. */
    public Builder addClass(CustomerClass customerClass) {
      classes.add(customerClass);
      return this;
    }

    /** Adds a node. */
    public Builder add(Node node) {
      nodes.add(node);
      return this;
    }

    /** Records a named value, to label results with. */
    public Builder parameter(String parameter, double value) {
      parameters.put(parameter, value);
      return this;
    }

    /**
     * Makes the model run from time 0, when only its nodes' initial customers are present, to this
     * time. Nobody arrives later, and those present are followed to their end. It need not be
     * stable.
     */
    public Builder horizon(double time) {
      if (!(time > 0 && Double.isFinite(time))) {
        throw new InputException(
            "the horizon must be positive and finite, not " + Numbers.exact(time));
      }
      horizon = OptionalDouble.of(time);
      return this;
    }

    /** States the unit of time. It changes no number, and lets output show times of day. */
    public Builder timeUnit(ChronoUnit unit) {
      timeUnit = Optional.of(TimeUnits.checked(unit));
      return this;
    }

    /**
     * Returns the model.
     *
     * @throws InputException if nobody arrives, a route leads nowhere, an open class's loop has no
     *     way out, a combination has no meaning or a queue would grow without bound
     */
    public Model build() {
      Model model = new Model(this);
      Network.check(model);
      return model;
    }
  }
}
