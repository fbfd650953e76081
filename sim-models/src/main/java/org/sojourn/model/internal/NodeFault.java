package org.sojourn.model.internal;

import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;

/**
 * The cause of an {@link InputException} about one node, from which a file reader finds the line.
 */
public final class NodeFault extends Exception {
  private static final long serialVersionUID = 1L;

  private final String node;
  private final @Nullable String route;

  private NodeFault(String node, @Nullable String route) {
    super("at node " + node);
    this.node = node;
    this.route = route;
  }

  static InputException of(String node, @Nullable String route, String message) {
    return new InputException(message, new NodeFault(node, route));
  }

  /** Returns the name of the node at fault. */
  public String node() {
    return node;
  }

  /** Returns the destination of the route at fault, if a single route is. */
  public @Nullable String route() {
    return route;
  }
}
