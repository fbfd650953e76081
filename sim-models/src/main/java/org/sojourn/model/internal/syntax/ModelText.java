package org.sojourn.model.internal.syntax;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.core.Distribution;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.ExpressionParser;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.Discipline;
import org.sojourn.model.Dispatch;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.ShiftChange;
import org.sojourn.model.internal.time.TimeSyntax;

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
    model.horizon().ifPresent(time -> line(text, "horizon", Numbers.exact(time)));
    model.timeUnit().ifPresent(unit -> line(text, "unit", unit.name()));
    for (CustomerClass each : model.classes()) {
      line(
          text,
          "class",
          each.name(),
          Integer.toString(each.priority()),
          Integer.toString(each.population()),
          each.start().orElse(""));
    }
    model.nodes().forEach(node -> write(node, text));
    line(text, "end");
    return text.toString();
  }

  private static void write(Node node, StringBuilder text) {
    String service = node.hasService() ? Law.of(node.service()).specification() : "";
    line(
        text,
        "node",
        node.name(),
        Integer.toString(node.servers()),
        Integer.toString(node.capacity()),
        service);
    if (node.discipline() != Discipline.FCFS) {
      line(text, "discipline", node.discipline().name());
    }
    if (node.sources() != Node.INFINITE) {
      line(text, "sources", Integer.toString(node.sources()));
    }
    node.schedule().ifPresent(schedule -> line(text, "schedule", schedule.toString()));
    if (node.shiftChange() != ShiftChange.FINISH) {
      line(text, "shift_change", node.shiftChange().name());
    }
    List<String> common = values(node);
    common.stream().skip(1).forEach(text::append); // The node's own line has its service.
    for (String name : node.classes()) {
      line(text, "for", name);
      List<String> own = values(node.forClass(name));
      for (int i = 0; i < own.size(); i++) {
        if (!own.get(i).equals(common.get(i))) {
          // Only routes and initial customers can be taken away.
          String none = i == own.size() - 1 ? "leave\n" : "initial\t0\n";
          text.append(own.get(i).isEmpty() ? none : own.get(i));
        }
      }
    }
  }

  /** Returns the lines of each value that may differ by class; empty text where it has none. */
  private static List<String> values(Node node) {
    StringBuilder balking = new StringBuilder();
    if (!node.balking().isEmpty()) {
      line(balking, "balking", node.balking().stream().map(Numbers::exact).toArray(String[]::new));
    }
    StringBuilder routes = new StringBuilder();
    node.routing().forEach((to, p) -> line(routes, "route", to, Numbers.exact(p)));
    node.dispatch()
        .ifPresent(
            rule ->
                line(
                    routes,
                    "dispatch",
                    Stream.concat(Stream.of(rule.rule().name()), rule.nodes().stream())
                        .toArray(String[]::new)));
    return List.of(
        lawLine("service", node.hasService() ? Optional.of(node.service()) : Optional.empty()),
        node.arrivalRate()
            .map(rate -> "rate\t" + rate + "\n")
            .orElseGet(() -> lawLine("arrivals", node.arrivals())),
        lawLine("batch", node.batch()),
        lawLine("patience", node.patience()),
        node.initial() == 0 ? "" : "initial\t" + node.initial() + "\n",
        balking.toString(),
        routes.toString());
  }

  private static String lawLine(String keyword, Optional<Distribution> value) {
    StringBuilder text = new StringBuilder();
    value.ifPresent(law -> line(text, keyword, Law.of(law).specification()));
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
      if (isNext(lines, "horizon")) {
        model.horizon(number(take(lines, "horizon", 1).get(0)));
      }
      if (isNext(lines, "unit")) {
        model.timeUnit(ChronoUnit.valueOf(take(lines, "unit", 1).get(0)));
      }
      while (isNext(lines, "class")) {
        List<String> fields = take(lines, "class", 4);
        CustomerClass each =
            fields.get(3).isEmpty()
                ? CustomerClass.open(fields.get(0))
                : CustomerClass.closed(
                    fields.get(0), Integer.parseInt(fields.get(2)), fields.get(3));
        model.addClass(each.withPriority(Integer.parseInt(fields.get(1))));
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
        Node.of(fields.get(0), Integer.parseInt(fields.get(1)))
            .withCapacity(Integer.parseInt(fields.get(2)));
    if (!fields.get(3).isEmpty()) {
      node = node.withService(law(fields.get(3)));
    }
    if (isNext(lines, "discipline")) {
      node = node.withDiscipline(Discipline.valueOf(take(lines, "discipline", 1).get(0)));
    }
    if (isNext(lines, "sources")) {
      node = node.withSources(Integer.parseInt(take(lines, "sources", 1).get(0)));
    }
    if (isNext(lines, "schedule")) {
      node =
          node.withServers(TimeSyntax.schedule(call(take(lines, "schedule", 1).get(0)), Map.of()));
    }
    if (isNext(lines, "shift_change")) {
      node = node.withShiftChange(ShiftChange.valueOf(take(lines, "shift_change", 1).get(0)));
    }
    node = withValues(node, new ClassValues(null), lines);
    while (isNext(lines, "for")) {
      node = withValues(node, new ClassValues(take(lines, "for", 1).get(0)), lines);
    }
    return node;
  }

  private static Node withValues(Node bare, ClassValues values, Deque<List<String>> lines) {
    Node node = bare;
    for (ClassValues.LawKey key : ClassValues.LawKey.values()) {
      if (key == ClassValues.LawKey.ARRIVALS && isNext(lines, "rate")) {
        node =
            TimeSyntax.poisson(call(take(lines, "rate", 1).get(0)), Map.of())
                .feed(node, values.name());
      }
      if (isNext(lines, key.toString())) {
        node = values.withLaw(node, key, law(take(lines, key.toString(), 1).get(0)));
      }
    }
    if (isNext(lines, "initial")) {
      node = values.withInitial(node, Integer.parseInt(take(lines, "initial", 1).get(0)));
    }
    if (isNext(lines, "balking")) {
      node =
          values.withBalking(
              node, lines.remove().stream().skip(1).mapToDouble(ModelText::number).toArray());
    }
    if (isNext(lines, "dispatch") && lines.element().size() > 1) {
      List<String> fields = lines.remove();
      return values.withDispatch(
          node,
          new Dispatch(Dispatch.Rule.valueOf(fields.get(1)), fields.subList(2, fields.size())));
    }
    if (isNext(lines, "leave")) {
      take(lines, "leave", 0);
      return values.withRouting(node, Map.of());
    }
    Map<String, Double> routing = new LinkedHashMap<>();
    while (isNext(lines, "route")) {
      List<String> route = take(lines, "route", 2);
      routing.put(route.get(0), number(route.get(1)));
    }
    return routing.isEmpty() ? node : values.withRouting(node, routing);
  }

  private static Law law(String specification) {
    return DistributionSyntax.parse(
        ExpressionParser.parse(specification, Integer.MAX_VALUE), Map.of(), Path.of(""));
  }

  private static Expression.Call call(String text) {
    if (ExpressionParser.parse(text, Integer.MAX_VALUE) instanceof Expression.Call call) {
      return call;
    }
    throw new InputException("expected a rate or a schedule");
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
