package org.sojourn.internal.claim.reading;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sojourn.ClaimVerdict;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.Expression.Binary;
import org.sojourn.core.internal.expression.Expression.Comparison;
import org.sojourn.core.internal.expression.Expression.Name;
import org.sojourn.core.internal.expression.Expression.Operator;
import org.sojourn.core.internal.expression.Expression.Relation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.text.Names;
import org.sojourn.internal.claim.evaluation.Claim;
import org.sojourn.internal.claim.evaluation.Claim.Link;
import org.sojourn.internal.claim.evaluation.Claim.Row;
import org.sojourn.internal.claim.evaluation.Claim.Side;
import org.sojourn.internal.claim.evaluation.Formula;
import org.sojourn.internal.claim.evaluation.ModelVariant;
import org.sojourn.internal.claim.evaluation.ParameterAxis;
import org.sojourn.internal.claim.evaluation.Symbol;
import org.sojourn.internal.claim.evaluation.Term;
import org.sojourn.model.internal.yaml.YamlFields;
import org.sojourn.model.internal.yaml.YamlNode;
import org.sojourn.model.internal.yaml.YamlNode.Entry;

/** Reads one item of {@code claims}. */
final class ClaimReader {
  private static final String PRINTED = "printed";
  private static final int MAX_CELLS = 100_000;
  private static final int MAX_RANGES = 20;

  private final YamlNode item;
  private final YamlFields fields;
  private final SymbolTable symbols;
  private final List<YamlNode> table;

  ClaimReader(YamlNode item) {
    this.item = item;
    fields =
        item.fields(
            ("id source claim expect for let where tolerance table method"
                    + " model classes nodes arrivals service load arrival_rate arrival-rate"
                    + " discipline patience batch horizon")
                .split(" "));
    symbols = new SymbolTable(VariantReader.hasModel(fields));
    table = fields.optional("table").map(VariantReader::nonEmpty).orElse(List.of());
  }

  Claim read(int position, List<Definition> shared, Path directory) {
    // Every name is declared before anything is compiled, so that order does not matter.
    if (!table.isEmpty()) {
      at(table.get(0)).forEach(symbols::parameter);
      symbols.parameter(PRINTED, table.get(0));
    }
    Map<Entry, Symbol> parameters = new LinkedHashMap<>();
    entries("for").forEach(entry -> parameters.put(entry, symbols.parameter(entry)));
    entries("let").forEach(symbols::define);
    shared.forEach(symbols::offer);
    List<ModelVariant> variants = new VariantReader(fields, symbols, directory).read();

    List<ParameterAxis> axes = new ArrayList<>();
    parameters.forEach((entry, symbol) -> axes.add(AxisReader.read(entry, symbol, symbols)));
    Formula statement = Formula.of(fields.required("claim"));
    Claim claim =
        new Claim(
            fields.optional("id").map(YamlNode::text).orElse("claim-" + position),
            fields.optional("source").map(YamlNode::text).orElse(""),
            word("expect", ClaimVerdict.values()),
            statement,
            links(statement, statement.tree()),
            fields.optional("where").map(YamlNode::items).orElse(List.of()).stream()
                .map(this::condition)
                .toList(),
            variants,
            table.isEmpty()
                ? List.of(new Row(Map.of(), 0))
                : table.stream().map(this::row).toList(),
            axes,
            symbols.count(),
            word("method", "auto", "simulation").equals("simulation"));
    if (claim.cells() > MAX_CELLS || claim.ranges().size() > MAX_RANGES) {
      throw item.fault(
          "a claim may have "
              + MAX_CELLS
              + " combinations of listed values and "
              + MAX_RANGES
              + " ranges; shorten the lists, or write ranges such as 0.1..3 for them");
    }
    return claim;
  }

  private List<Entry> entries(String key) {
    return fields.optional(key).map(YamlNode::entries).orElse(List.of());
  }

  /** Returns the word that a key holds; the first is the default. */
  @SafeVarargs
  private <T> T word(String key, T... words) {
    Optional<YamlNode> value = fields.optional(key);
    List<String> spellings = new ArrayList<>();
    for (T word : words) {
      if (value.isEmpty() || value.get().text().equalsIgnoreCase(word.toString())) {
        return word;
      }
      spellings.add(word.toString());
    }
    YamlNode given = value.orElseThrow();
    throw given.fault(
        "'"
            + key
            + "' takes "
            + String.join(" or ", spellings)
            + ", not "
            + Names.quoted(given.text()));
  }

  private List<Link> links(Formula statement, Expression part) {
    Term tolerance =
        fields
            .optional("tolerance")
            .map(node -> symbols.compile(Formula.of(node)))
            .orElse((point, locals) -> Ball.ZERO);
    List<Link> links = new ArrayList<>();
    if (part instanceof Binary both && both.operator() == Operator.AND) {
      links.addAll(links(statement, both.left()));
      links.addAll(links(statement, both.right()));
    } else if (part instanceof Comparison chain) {
      if (chain.relations().contains(Relation.UNEQUAL)) {
        throw statement.fault(part, "a claim cannot use !=; claim = and add 'expect: refuted'");
      }
      List<Side> sides = chain.operands().stream().map(side -> side(statement, side)).toList();
      for (int i = 1; i < sides.size(); i++) {
        links.add(
            new Link(sides.get(i - 1), chain.relations().get(i - 1), sides.get(i), tolerance));
      }
    } else if (!table.isEmpty() && !isCondition(part)) {
      Side printed = new Side(symbols.compile(statement, new Name(PRINTED, 0)), PRINTED);
      links.add(new Link(side(statement, part), Relation.EQUAL, printed, tolerance));
    } else {
      throw statement.fault(part, "a claim compares two sides with =, <= or >=");
    }
    if (!table.isEmpty() && isCondition(part) && !statement.text().contains(PRINTED)) {
      throw statement.fault(
          part, "with a table, give only the tabulated expression, or compare it with 'printed'");
    }
    return links;
  }

  private Side side(Formula statement, Expression part) {
    return new Side(symbols.compile(statement, part), statement.side(part));
  }

  private Term condition(YamlNode node) {
    Formula formula = Formula.of(node);
    if (!isCondition(formula.tree())) {
      throw node.fault("'where' takes a condition, as in x <= 1");
    }
    return symbols.compile(formula);
  }

  private static boolean isCondition(Expression part) {
    return part instanceof Comparison
        || (part instanceof Binary binary
            && (binary.operator() == Operator.AND || binary.operator() == Operator.OR));
  }

  private static List<Entry> at(YamlNode row) {
    return row.fields("at", PRINTED).optional("at").map(YamlNode::entries).orElse(List.of());
  }

  private static Set<String> names(YamlNode row) {
    return at(row).stream().map(Entry::name).collect(Collectors.toSet());
  }

  private Row row(YamlNode row) {
    if (!names(row).equals(names(table.get(0)))) {
      throw row.fault("every row must give values to the same names as the first");
    }
    Map<Symbol, Term> values = new LinkedHashMap<>();
    for (Entry entry : at(row)) {
      values.put(
          symbols.find(entry.name()).orElseThrow(() -> entry.key().fault("write a plain name")),
          symbols.compile(Formula.of(entry.value())));
    }
    YamlNode cell = row.fields("at", PRINTED).required(PRINTED);
    String digits = cell.text().replace('−', '-');
    if (!digits.matches("[-+]?(\\d{1,99}\\.?\\d{0,99}|\\.\\d{1,99})([eE][-+]?\\d{1,2})?")) {
      throw cell.fault("write the number as printed, with a decimal point, as in \"1.250\"");
    }
    BigDecimal printed = new BigDecimal(digits);
    Ball value = Ball.decimal(printed.doubleValue());
    values.put(symbols.find(PRINTED).orElseThrow(), (point, locals) -> value);
    return new Row(values, printed.ulp().doubleValue() / 2);
  }
}
