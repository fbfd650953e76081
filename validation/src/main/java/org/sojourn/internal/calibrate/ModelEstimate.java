package org.sojourn.internal.calibrate;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.fit.CensoredFit;
import org.sojourn.internal.fit.CensoredSample;
import org.sojourn.internal.log.LoggedArrivals;
import org.sojourn.internal.log.LoggedCounts;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.model.Node;

/** Estimates each part of the model, and writes it with a comment on how it was found. */
final class ModelEstimate {
  private static final int MAX_CLASSES = 20;

  /** A class with fewer services, or fewer who left, shares the law of all customers. */
  private static final int OWN_SERVICES = 30;

  private static final int OWN_DEPARTURES = 10;

  /** An expression may hold only so many operators, so a longer list has plain rates. */
  private static final int MAX_QUOTIENTS = 900;

  /** How each part was found. */
  final List<String> accounts = new ArrayList<>();

  /** What the estimates themselves show to be wrong with the model. */
  final List<String> findings = new ArrayList<>();

  /** The servers in each stretch. */
  final int[] servers;

  /** The classes that have an arrival, by their codes. */
  final int[] kinds;

  private final RateEstimate rates;
  private final LoggedArrivals log;
  private final @Nullable LoggedCustomers customers;
  private final CommentedYaml yaml = new CommentedYaml();

  ModelEstimate(String source, RateEstimate rates, OptionalInt givenServers) {
    this.rates = rates;
    log = rates.log;
    customers = log instanceof LoggedCustomers each ? each : null;
    if (names().size() > MAX_CLASSES) {
      throw new InputException(
          "the column of classes has %s different values; name one with at most %s, or pick rows"
              .formatted(names().size(), MAX_CLASSES));
    }
    kinds =
        IntStream.range(0, names().size())
            .filter(kind -> Arrays.stream(rates.rates(kind)).sum() > 0)
            .boxed()
            .sorted(Comparator.comparing(names()::get))
            .mapToInt(Integer::intValue)
            .toArray();
    servers = new int[rates.size()];
    addHeader(source);
    boolean ranked = kinds.length > 0 && addClasses();
    yaml.key(0, "nodes").key(1, "queue");
    addArrivals();
    addServers(givenServers);
    if (ranked) {
      yaml.entry(2, "discipline", "priority");
    }
    addService();
    addPatience();
  }

  String text() {
    return yaml.toString();
  }

  private List<String> names() {
    return log.context().classes();
  }

  private void account(int depth, String part, String words) {
    accounts.add(part + ": " + words);
    yaml.comment(depth, part + ": " + words);
  }

  private void addHeader(String source) {
    String start =
        switch (rates.periodName()) {
          case "day" -> " The day starts at midnight.";
          case "week" -> " The week starts on Monday at 00:00.";
          default -> "";
        };
    yaml.comment(
            0,
            "Estimated from %s arrivals in %s. Times are in %s.%s"
                .formatted(
                    log.total(),
                    Names.quoted(source),
                    rates.unit().map(TimeUnits::name).orElse("the log's own unit"),
                    rates.repeats ? start : ""))
        .entry(0, "name", CommentedYaml.quoted("Model of " + source));
    rates.unit().ifPresent(unit -> yaml.entry(0, "time_unit", TimeUnits.symbol(unit)));
    if (Double.isNaN(log.meanService())) {
      yaml.entry(0, "parameters", "{service_time: 1}");
    }
  }

  /** Returns whether the classes have priorities. */
  private boolean addClasses() {
    PriorityEstimate order =
        customers != null && customers.hasWaits
            ? new PriorityEstimate(customers, names().size())
            : null;
    account(
        0,
        "Order of service",
        order == null
            ? "first come, first served is assumed, since the log has no waits to show another."
            : order.account(names()));
    boolean ranked = order != null && order.isRanked();
    if (!ranked) {
      yaml.comment(
          0,
          "To rank the classes, change these numbers (the lowest goes first) and give the queue 'discipline: priority'.");
    }
    yaml.key(0, "classes");
    for (int kind : kinds) {
      yaml.entry(1, name(kind), "{priority: " + (order == null ? 1 : order.priorities[kind]) + "}");
    }
    return ranked;
  }

  private String name(int kind) {
    return CommentedYaml.quoted(names().get(kind));
  }

  private void addArrivals() {
    account(2, "Arrivals", rates.account());
    if (!hour().isEmpty()) {
      yaml.comment(2, "A rate is written as the arrivals in an hour, over the length of an hour.");
    }
    if (kinds.length == 0) {
      yaml.call(2, "arrivals", arrivals(rates.rates));
    } else {
      yaml.key(2, "arrivals");
      Arrays.stream(kinds).forEach(kind -> yaml.call(3, name(kind), arrivals(rates.rates(kind))));
    }
  }

  /** Returns the length of an hour in seconds or minutes; empty text if rates are left plain. */
  private String hour() {
    ChronoUnit unit = rates.unit().filter(any -> rates.size() <= MAX_QUOTIENTS).orElse(null);
    return unit == ChronoUnit.SECONDS ? "3600" : unit == ChronoUnit.MINUTES ? "60" : "";
  }

  private String arrivals(double[] byStretch) {
    List<String> texts = Arrays.stream(byStretch).mapToObj(this::rate).toList();
    return rates.repeats
        ? "poisson(rates=%s, durations=%s)".formatted(texts, durations())
        : "exponential(rate=%s)".formatted(texts.get(0));
  }

  private String rate(double rate) {
    return rate == 0 || hour().isEmpty()
        ? Numbers.rounded(rate, 5)
        : Numbers.rounded(rate * Double.parseDouble(hour()), 5) + "/" + hour();
  }

  private String durations() {
    List<String> lengths =
        IntStream.range(0, rates.size())
            .mapToObj(k -> Numbers.rounded(rates.length(k), 12))
            .toList();
    if (lengths.stream().distinct().count() == 1) {
      return Numbers.exact(rates.length(0));
    }
    return IntStream.range(0, rates.size())
        .mapToObj(k -> decimalEdge(k + 1).subtract(decimalEdge(k)))
        .map(length -> Numbers.exact(length.doubleValue()))
        .toList()
        .toString();
  }

  private BigDecimal decimalEdge(int stretch) {
    return BigDecimal.valueOf(rates.periods.edge(stretch));
  }

  private void addServers(OptionalInt given) {
    yaml.blank();
    if (given.isPresent()) {
      Arrays.fill(servers, given.getAsInt());
      account(2, "Servers", "as given.");
    } else if (customers == null || !(customers.meanService() > 0)) {
      Arrays.fill(servers, Node.INFINITE);
      account(
          2,
          "Servers",
          "unlimited, since the log has no single services to show how many there were.");
    } else {
      StaffEstimate staff = new StaffEstimate(customers, rates);
      boolean any = Arrays.stream(staff.counts).anyMatch(count -> count > 0);
      Arrays.setAll(servers, k -> any ? staff.counts[k] : 1);
      account(2, "Servers", staff.account());
      staff.finding().ifPresent(findings::add);
    }
    if (Arrays.stream(servers).allMatch(count -> count == servers[0])) {
      yaml.entry(2, "servers", servers[0] == Node.INFINITE ? "inf" : servers[0]);
    } else {
      yaml.call(
          2,
          "servers",
          "schedule(counts=%s, durations=%s)".formatted(Arrays.toString(servers), durations()));
    }
  }

  private void addService() {
    yaml.blank();
    if (Double.isNaN(log.meanService())) {
      account(
          2,
          "Service",
          "not in the log. Set service_time to its mean; the 1 there is no estimate.");
      yaml.entry(2, "service", "exponential(mean=service_time)");
      findings.add(
          "The log has no service times, so only the model's arrivals are estimated. Set service_time in the file before you use it.");
    } else if (customers != null) {
      LoggedCustomers all = customers;
      addLaws(
          "Service",
          OWN_SERVICES,
          whose -> IntStream.range(0, all.count()).filter(whose.and(all::isServed)).count(),
          whose ->
              LawEstimate.service(
                  IntStream.range(0, all.count())
                      .filter(whose.and(all::isServed))
                      .mapToDouble(i -> all.services[i])
                      .toArray(),
                  rates.unit()));
    } else if (log instanceof LoggedCounts table) {
      addLaws("Service", 1, whose -> 1, whose -> LawEstimate.meanService(table.meanService(whose)));
    }
  }

  private void addPatience() {
    if (customers == null || customers.abandoned() == 0) {
      return;
    }
    LoggedCustomers all = customers;
    if (!all.showsPatience()) {
      findings.add(
          "In the log %s customers left, but in the model nobody does: patience needs everyone's time in the queue, from %s."
              .formatted(
                  all.abandoned(),
                  Caller.choose("--wait, or --start with --departure", "Log.withWait")));
      return;
    }
    yaml.blank();
    addLaws(
        "Patience",
        OWN_DEPARTURES,
        whose -> IntStream.range(0, all.count()).filter(whose.and(i -> !all.isServed(i))).count(),
        whose -> {
          CensoredSample sample = all.patience(whose);
          return LawEstimate.patience(sample, CensoredFit.of(sample, rates.unit()));
        });
  }

  /** Adds a law for all rows, or one for each class that has the evidence for its own. */
  private void addLaws(
      String part,
      int enough,
      ToLongFunction<IntPredicate> evidence,
      Function<IntPredicate, LawEstimate> fit) {
    String key = part.toLowerCase(Locale.ROOT);
    Supplier<LawEstimate> pooled = Memoized.of(() -> fit.apply(row -> true));
    if (kinds.length == 0) {
      account(2, part, pooled.get().account());
      yaml.call(2, key, pooled.get().text());
      return;
    }
    yaml.key(2, key);
    for (int kind : kinds) {
      IntPredicate whose = row -> log.classOf(row) == kind;
      boolean own = evidence.applyAsLong(whose) >= enough;
      LawEstimate law = own ? fit.apply(whose) : pooled.get();
      String title = part + " of " + Names.quoted(names().get(kind));
      account(3, own ? title : title + ", from all classes since it has too few", law.account());
      yaml.call(3, name(kind), law.text());
    }
  }
}
