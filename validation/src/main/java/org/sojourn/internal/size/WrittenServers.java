package org.sojourn.internal.size;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.sojourn.core.InputException;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.internal.syntax.ModelSource;
import org.sojourn.model.internal.syntax.ModelYaml;

/**
 * The node to size in a model as a user wrote it, where its servers may be a parameter, with or
 * without a value, and too few.
 *
 * @param parameters the model's, but for that of the servers
 * @param warning what else depends on that parameter, and is not varied
 */
public record WrittenServers(
    SizedNode node, Map<String, Double> parameters, Optional<String> warning) {
  /** Builds the model at one point of a sweep. */
  public static WrittenServers of(
      ModelSource source, Map<String, Double> point, Optional<String> name) {
    Optional<String> unbound =
        source.isShortForm() ? source.serversParameter("") : Optional.empty();
    for (String varied : point.keySet()) {
      if (source.isShortForm()
          && (varied.equals("servers") || unbound.equals(Optional.of(varied)))) {
        throw varied(varied);
      }
    }
    Model written =
        unbound.map(c -> build(source, point, c, 1)).orElseGet(() -> build(source, point));
    SizedNode node = SizedNode.of(written, name);
    Optional<String> parameter = source.serversParameter(node.name());
    if (parameter.isEmpty() || node.node().servers() == Node.INFINITE) {
      return new WrittenServers(node, written.parameters(), Optional.empty());
    }
    String c = parameter.get();
    if (point.containsKey(c)) {
      throw varied(c);
    }
    Map<String, Double> others = new LinkedHashMap<>(written.parameters());
    others.remove(c);
    IntUnaryOperator capacity =
        count -> build(source, point, c, count).nodes().get(node.index()).capacity();
    int servers = node.node().servers();
    Model next;
    try {
      next = build(source, point, c, servers + 1);
    } catch (InputException e) {
      // The servers have passed a capacity, which is therefore not tied to them.
      return new WrittenServers(node.withCapacity(null), others, Optional.empty());
    }
    boolean tied = next.nodes().get(node.index()).capacity() != node.node().capacity();
    SizedNode sized = node.withCapacity(tied ? capacity : null);
    Model alone = SizedNode.evenIfUnstable(() -> sized.with(servers + 1));
    if (ModelYaml.write(alone).equals(ModelYaml.write(next))) {
      return new WrittenServers(sized, others, Optional.empty());
    }
    if (unbound.isPresent()) {
      throw new InputException(
          "only the servers and the capacity may depend on '%s', which is being chosen; a load is per server, so give --arrival-rate instead"
              .formatted(c));
    }
    return new WrittenServers(
        sized,
        others,
        Optional.of(
            "only the servers%s of '%s' are varied; all else that uses '%s' stays as it is at %s"
                .formatted(tied ? " and the capacity" : "", node.name(), c, servers)));
  }

  private static InputException varied(String name) {
    return new InputException("'" + name + "' is what size chooses; vary something else");
  }

  private static Model build(
      ModelSource source, Map<String, Double> point, String name, int count) {
    Map<String, Double> values = new LinkedHashMap<>(point);
    values.put(name, (double) count);
    return build(source, values);
  }

  private static Model build(ModelSource source, Map<String, Double> values) {
    return SizedNode.evenIfUnstable(() -> source.build(values));
  }
}
