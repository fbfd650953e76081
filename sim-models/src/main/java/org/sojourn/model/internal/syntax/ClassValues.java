package org.sojourn.model.internal.syntax;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Dispatch;
import org.sojourn.model.Node;

/**
 * Sets a node's values for one class or for all, so that a reader needs one path for both.
 *
 * @param name the class; null for all
 */
record ClassValues(@Nullable String name) {
  /** The keys whose value is a law, in the order of a model's text. */
  enum LawKey {
    SERVICE,
    ARRIVALS,
    BATCH,
    PATIENCE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  Node withLaw(Node node, LawKey key, Law law) {
    return switch (key) {
      case SERVICE -> name == null ? node.withService(law) : node.withService(name, law);
      case ARRIVALS -> name == null ? node.withArrivals(law) : node.withArrivals(name, law);
      case BATCH -> name == null ? node.withBatch(law) : node.withBatch(name, law);
      case PATIENCE -> name == null ? node.withPatience(law) : node.withPatience(name, law);
    };
  }

  Node withInitial(Node node, int count) {
    return name == null ? node.withInitial(count) : node.withInitial(name, count);
  }

  Node withBalking(Node node, double[] chances) {
    return name == null ? node.withBalking(chances) : node.withBalking(name, chances);
  }

  Node withRouting(Node node, Map<String, Double> routing) {
    return name == null ? node.withRouting(routing) : node.withRouting(name, routing);
  }

  Node withDispatch(Node node, Dispatch rule) {
    return name == null ? node.withDispatch(rule) : node.withDispatch(name, rule);
  }
}
