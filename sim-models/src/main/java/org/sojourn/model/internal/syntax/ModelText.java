package org.sojourn.model.internal.syntax;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.ExpressionParser;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Model;
import org.sojourn.model.Node;

/**
 * A model as canonical text that refers to no file and reads back to the last bit, for fingerprints
 * and for sending to other machines. Each line is a keyword and its fields, separated by tabs. It
 * is not YAML, because the limits on users' files must not apply to a large empirical law.
 *
 * <p>A new field gets a line of its own, written only where it is not the default: the text of a
 * model that does not use it is in the fingerprints of saved checkpoints, and must not change.
 */
public final class ModelText {
  private static final String HEADER = "sojourn-model-1";

  private ModelText() {}

  /** Returns the text. Nodes, routes and parameters keep their order. */
  public static String write(Model model) {
    StringBuilder text = new StringBuilder();
    line(text, HEADER, model.name());
    model.parameters().forEach((name, x) -> line(text, "parameter", name, Numbers.exact(x)));
    for (Node node : model.nodes()) {
      line(
          text,
          "node",
          node.name(),
          Integer.toString(node.servers()),
          Integer.toString(node.capacity()),
          Law.of(node.service()).specification());
      node.arrivals().ifPresent(gaps -> line(text, "arrivals", Law.of(gaps).specification()));
      node.routing().forEach((to, p) -> line(text, "route", to, Numbers.exact(p)));
    }
    line(text, "end");
    return text.toString();
  }

  /** Returns the model that {@link #write} was given. */
  public static Model read(String text) {
    Deque<List<String>> lines = new ArrayDeque<>();
    try {
      text.lines()
          .map(line -> Arrays.stream(line.split("\t", -1)).map(String::translateEscapes).toList())
          .forEach(lines::add);
      Model.Builder model = Model.builder(take(lines, HEADER, 1).get(0));
      while (isNext(lines, "parameter")) {
        List<String> fields = take(lines, "parameter", 2);
        model.parameter(fields.get(0), number(fields.get(1)));
      }
      while (isNext(lines, "node")) {
        model.add(node(lines));
      }
      take(lines, "end", 0);
      return model.build();
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "a model's text is damaged or of another version: " + e.getMessage(), e);
    }
  }

  private static Node node(Deque<List<String>> lines) {
    List<String> fields = take(lines, "node", 4);
    Node node =
        Node.of(fields.get(0), Integer.parseInt(fields.get(1)), law(fields.get(3)))
            .withCapacity(Integer.parseInt(fields.get(2)));
    if (isNext(lines, "arrivals")) {
      node = node.withArrivals(law(take(lines, "arrivals", 1).get(0)));
    }
    Map<String, Double> routing = new LinkedHashMap<>();
    while (isNext(lines, "route")) {
      List<String> route = take(lines, "route", 2);
      routing.put(route.get(0), number(route.get(1)));
    }
    return node.withRouting(routing);
  }

  private static Law law(String specification) {
    return DistributionSyntax.parse(
        ExpressionParser.parse(specification, Integer.MAX_VALUE), Map.of(), Path.of(""));
  }

  private static double number(String text) {
    return Double.parseDouble(text.replace("inf", "Infinity"));
  }

  private static boolean isNext(Deque<List<String>> lines, String keyword) {
    return !lines.isEmpty() && lines.element().get(0).equals(keyword);
  }

  private static List<String> take(Deque<List<String>> lines, String keyword, int fields) {
    if (!isNext(lines, keyword) || lines.element().size() != fields + 1) {
      throw new InputException("expected a line for '" + keyword + "'");
    }
    return lines.remove().subList(1, fields + 1);
  }

  private static void line(StringBuilder text, String keyword, String... fields) {
    text.append(keyword);
    for (String field : fields) {
      text.append('\t')
          .append(
              field
                  .replace("\\", "\\\\")
                  .replace("\t", "\\t")
                  .replace("\n", "\\n")
                  .replace("\r", "\\r"));
    }
    text.append('\n');
  }
}
