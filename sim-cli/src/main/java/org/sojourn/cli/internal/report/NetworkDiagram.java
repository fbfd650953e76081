package org.sojourn.cli.internal.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;

/** A network's nodes and routes, in layers from the entrance to the exit. */
record NetworkDiagram(Network network) implements Figure {
  @Override
  public String title() {
    return "Routes through the network";
  }

  @Override
  public Json description() {
    int source = network.size();
    int sink = source + 1;
    int[] layers = layers();
    List<Json> nodes = new ArrayList<>();
    List<Json> links = new ArrayList<>();
    List<Json> early = new ArrayList<>();
    for (int j = 0; j < network.size(); j++) {
      nodes.add(node(network.name(j), layers[j], false).put("details", details(j)));
      int from = j;
      List<ClassTraffic> here =
          network.classes().stream()
              .filter(each -> each.name() == null || each.visits(from))
              .toList();
      link(source, j, here, each -> label("λ = ", each.outsideRate(from))).ifPresent(links::add);
      network
          .all()
          .forEach(to -> link(from, to, here, each -> route(each, from, to)).ifPresent(links::add));
      link(j, sink, here, each -> label("", each.exit(from))).ifPresent(links::add);
      link(j, sink + 1, here, each -> earlyExit(each, from)).ifPresent(early::add);
    }
    if (network.classes().stream().allMatch(ClassTraffic::isClosed)) {
      return Json.object().put("kind", "network").put("nodes", nodes).put("links", links);
    }
    nodes.add(node("in", 0, true));
    int last = Arrays.stream(layers).max().orElse(0) + 1;
    nodes.add(node("out", last, true));
    if (!early.isEmpty()) {
      nodes.add(node("lost", last, true));
      links.addAll(early);
    }
    return Json.object().put("kind", "network").put("nodes", nodes).put("links", links);
  }

  /** Returns the lines beneath a node of a model with features. */
  private List<String> details(int j) {
    List<String> lines = new ArrayList<>();
    int servers = network.node(j).servers();
    if (!network.features().isEmpty() && servers != Node.INFINITE) {
      lines.add(servers + (servers == 1 ? " server, " : " servers, ") + network.discipline(j));
    }
    for (ClassTraffic each : network.classes()) {
      if (each.start() == j) {
        lines.add(each.name() + ": population " + each.population());
      }
    }
    return lines;
  }

  /** A closed class does not leave, but returns to its start. */
  private String earlyExit(ClassTraffic traffic, int j) {
    if (traffic.isClosed() || network.features().isEmpty()) {
      return "";
    }
    return Stream.of(
            traffic.patience(j).isPresent() ? "abandon" : "",
            traffic.balking(j).isEmpty() ? "" : "balk",
            network.node(j).capacity() == Node.INFINITE ? "" : "full")
        .filter(cause -> !cause.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Puts each node after all that feed it, leaving aside the routes that close a loop. */
  private int[] layers() {
    Deque<Integer> order = new ArrayDeque<>();
    boolean[] seen = new boolean[network.size()];
    network.all().filter(j -> network.outsideRate(j) > 0).forEach(j -> visit(j, seen, order));
    int[] layers = new int[network.size()];
    Arrays.fill(layers, network.classes().stream().allMatch(ClassTraffic::isClosed) ? 0 : 1);
    List<Integer> placed = new ArrayList<>();
    for (int to : order) {
      for (int from : placed) {
        if (network.routing(from, to) > 0) {
          layers[to] = Math.max(layers[to], layers[from] + 1);
        }
      }
      placed.add(to);
    }
    return layers;
  }

  private void visit(int from, boolean[] seen, Deque<Integer> order) {
    if (!seen[from]) {
      seen[from] = true;
      network.all().filter(to -> network.routing(from, to) > 0).forEach(j -> visit(j, seen, order));
      order.push(from);
    }
  }

  private static Json node(String name, int layer, boolean outside) {
    return Json.object().put("name", name).put("layer", layer).put("outside", outside);
  }

  private static String route(ClassTraffic traffic, int from, int to) {
    String share = label("", traffic.routing(from, to));
    return share.isEmpty()
        ? ""
        : traffic.dispatch(from).map(rule -> rule.rule().toString()).orElse(share);
  }

  private static String label(String prefix, double value) {
    return value > 0 ? prefix + Numbers.rounded(value, 3) : "";
  }

  /** Returns the link that any of these classes takes. It names them where their labels differ. */
  private static Optional<Json> link(
      int from, int to, List<ClassTraffic> classes, Function<ClassTraffic, String> label) {
    List<ClassTraffic> taking =
        classes.stream().filter(each -> !label.apply(each).isEmpty()).toList();
    if (taking.isEmpty()) {
      return Optional.empty();
    }
    String text =
        classes.stream().map(label).distinct().count() == 1
            ? label.apply(taking.get(0))
            : taking.stream()
                .map(each -> each.name() + ": " + label.apply(each))
                .collect(Collectors.joining(", "));
    return Optional.of(Json.object().put("from", from).put("to", to).put("label", text));
  }
}
