package org.sojourn.model.internal.network;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.model.Model;

/**
 * The cause of an {@link InputException} about one node, from which a file reader finds the line
 * and a sweep tells an unstable point from a malformed one.
 */
public final class NodeFault extends Exception {
  private static final long serialVersionUID = 1L;

  private final String node;
  private final @Nullable String route;
  private final transient @Nullable Instability instability;

  /**
   * A model that is well formed, but in which a queue grows without bound.
   *
   * @param model fit to describe, and not to simulate or solve
   * @param reason the refusal's message, without its place
   */
  public record Instability(Model model, String reason) {}

  private NodeFault(String node, @Nullable String route, @Nullable Instability instability) {
    super("at node " + node);
    this.node = node;
    this.route = route;
    this.instability = instability;
  }

  static InputException of(String node, @Nullable String route, String message) {
    return new InputException(message, new NodeFault(node, route, null));
  }

  /** Returns the refusal of a model whose queue at this node grows without bound. */
  public static InputException unstable(Model model, String node, String message) {
    return new InputException(message, new NodeFault(node, null, new Instability(model, message)));
  }

  /** Returns the instability behind a refusal, however many places were put before its message. */
  public static Optional<Instability> instability(Throwable refusal) {
    for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
      if (cause instanceof NodeFault fault) {
        return Optional.ofNullable(fault.instability);
      }
    }
    return Optional.empty();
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
