package org.sojourn.model.internal.network;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.sojourn.model.Discipline;
import org.sojourn.model.Dispatch;
import org.sojourn.model.Node;

/**
 * A way in which a model departs from the basic one: a single open class, first come first served,
 * routing by fixed probabilities and renewal arrivals that do not vary with time. Whatever adds a
 * departure adds a constant here, and everything that has not declared it then stands aside.
 */
public enum Feature {
  LAST_COME("the discipline lcfs"),
  RANDOM_ORDER("the discipline random"),
  SHORTEST_FIRST("the discipline sjf"),
  PRIORITY("the discipline priority"),
  PREEMPTIVE_PRIORITY("the discipline preemptive_priority"),
  PREEMPTIVE_LAST_COME("the discipline preemptive_lcfs"),
  SHORTEST_REMAINING("the discipline srpt"),
  SHARING("the discipline ps"),
  /** The model names classes, be it only one, and so its metrics may. */
  CLASSES("customer classes"),
  /** Some class is closed. It always comes with {@link #CLASSES}. */
  CLOSED_CLASSES("a closed class"),
  /** The one stream of arrivals comes from a limited number of sources. */
  FINITE_SOURCES("finite sources"),
  PATIENCE("patience"),
  BALKING("balking"),
  BATCHES("batches"),
  SHORTEST_QUEUE("shortest_queue routing"),
  ROUND_ROBIN("round_robin routing"),
  /** The gaps of a stream are not independent draws from one law. */
  OTHER_ARRIVALS("arrivals that are not a renewal process"),

  /** Some Poisson stream has a rate that varies with time. The network's flows are the averages. */
  VARYING_RATE("a varying arrival rate"),

  /** Some node's servers follow a schedule. {@link Node#servers} is then only the most of them. */
  SCHEDULE("a schedule of servers"),

  /** Time runs from 0, with any initial customers, to a horizon. There may be no steady state. */
  HORIZON("a horizon");

  private final String description;

  Feature(String description) {
    this.description = description;
  }

  /** Returns the feature that a discipline is; first come, first served is none. */
  public static Optional<Feature> of(Discipline discipline) {
    return switch (discipline) {
      case FCFS -> Optional.empty();
      case LCFS -> Optional.of(LAST_COME);
      case RANDOM -> Optional.of(RANDOM_ORDER);
      case SJF -> Optional.of(SHORTEST_FIRST);
      case PRIORITY -> Optional.of(PRIORITY);
      case PREEMPTIVE_PRIORITY -> Optional.of(PREEMPTIVE_PRIORITY);
      case PREEMPTIVE_LCFS -> Optional.of(PREEMPTIVE_LAST_COME);
      case SRPT -> Optional.of(SHORTEST_REMAINING);
      case PS -> Optional.of(SHARING);
    };
  }

  private static Feature of(Dispatch dispatch) {
    return switch (dispatch.rule()) {
      case SHORTEST_QUEUE -> SHORTEST_QUEUE;
      case ROUND_ROBIN -> ROUND_ROBIN;
    };
  }

  /** Returns the features that a network's classes and nodes state. */
  static Set<Feature> statedIn(Network network) {
    Set<Feature> found = EnumSet.noneOf(Feature.class);
    network.all().forEach(j -> of(network.discipline(j)).ifPresent(found::add));
    addIf(network.timeline().hasHorizon(), HORIZON, found);
    for (ClassTraffic traffic : network.classes()) {
      addIf(traffic.name() != null, CLASSES, found);
      addIf(traffic.isClosed(), CLOSED_CLASSES, found);
      for (int j = 0; j < network.size(); j++) {
        addIf(network.node(j).sources() != Node.INFINITE, FINITE_SOURCES, found);
        addIf(traffic.varyingRate(j).isPresent(), VARYING_RATE, found);
        addIf(network.node(j).schedule().isPresent(), SCHEDULE, found);
        addIf(traffic.patience(j).isPresent(), PATIENCE, found);
        addIf(!traffic.balking(j).isEmpty(), BALKING, found);
        addIf(traffic.batch(j).isPresent(), BATCHES, found);
        traffic.dispatch(j).ifPresent(dispatch -> found.add(of(dispatch)));
      }
    }
    return found;
  }

  private static void addIf(boolean stated, Feature feature, Set<Feature> found) {
    if (stated) {
      found.add(feature);
    }
  }

  /** Returns the words for a message. */
  @Override
  public String toString() {
    return description;
  }
}
