package org.sojourn.cli.internal.survey;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.core.DataFile;
import org.sojourn.core.internal.table.ColumnSurvey;
import org.sojourn.core.internal.table.ColumnSurvey.Column;
import org.sojourn.core.internal.table.cell.CellKind;
import org.sojourn.core.internal.table.cell.ColumnWords;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.table.row.ColumnNames;

/** Guesses from the names and the cells of a log's columns which flags would read it. */
final class SuggestedFlags {
  private static final String ARRIVES =
      "arriv.*|enter.*|entry|created?|opened|submit.*|received|queued|enqueued?|joined|in|checkin";
  private static final String STARTS = "start.*|begin.*|began|answer.*|served|seen|pickup";
  private static final String ENDS =
      "depart.*|end|ended|finish.*|complete.*|done|left|leave|closed|exit|out|checkout|resolved|stop.*";
  private static final String WAITS = "wait.*|q|qtime|queue|queueing|queuing|delay";
  private static final String SERVES =
      "service.*|ser|svc|talk.*|duration|dur|length|handl.*|took|run|runtime|response|latency|elapsed|processing";
  private static final String UNITS = "secs?|seconds|mins?|minutes|hours|ms";
  private static final String COUNTS =
      "count|arrivals|calls|customers|n|volume|requests|visitors|visits|orders|patients";
  private static final String ABANDONS = "hang.*|hung.*|abandon.*|reneg.*|balk.*|lwbs";
  private static final String GAPS = "inter|interarrival.*|iat|gaps?|between";
  private static final String PERIODS = "hour|minute|day|week|period|interval|slot";
  private static final String IDENTIFIES = "id|no|nr|num|number|index|row";

  /** A column with more values than this is not one of outcomes or events. */
  private static final int FEW = 20;

  private final DataFile file;
  private final List<Column> columns;
  private final List<Column> unused;
  private final Map<String, String> flags = new LinkedHashMap<>();
  private final List<String> switches = new ArrayList<>();

  private boolean hasNumberedArrivals;

  private SuggestedFlags(DataFile file, ColumnSurvey survey) {
    this.file = file;
    columns = survey.columns();
    unused = new ArrayList<>(columns);
    unused.removeIf(column -> column.kind() == CellKind.MISSING);
  }

  /** Returns the words to add to the command, or none if no column seems to hold arrivals. */
  static List<String> of(DataFile file, ColumnSurvey survey) {
    if (isWorkloadTrace(survey)) {
      return List.of("--arrival 2 --wait 3 --service 4 --incomplete skip".split(" ", -1));
    }
    SuggestedFlags guess = new SuggestedFlags(file, survey);
    guess.choose();
    List<String> words = new ArrayList<>();
    guess.flags.forEach(
        (flag, value) ->
            words.addAll(
                value.startsWith("-") ? List.of(flag + "=" + value) : List.of(flag, value)));
    words.addAll(guess.switches);
    return words;
  }

  /** The Standard Workload Format has 18 numbers a row: the job, its arrival, wait, run time… */
  private static boolean isWorkloadTrace(ColumnSurvey survey) {
    return survey.columns().size() == 18
        && survey.columns().stream()
            .allMatch(
                column -> column.kind() == CellKind.NUMBER && ColumnNames.isPosition(column.name()))
        && survey.columns().get(1).rises();
  }

  /** Suggests gaps or counts where numbers are named as such, and no time is spelled out. */
  private boolean chooseWithoutInstants() {
    Optional<Column> gaps = take(named(GAPS).and(SuggestedFlags::mayBeLengths));
    if (gaps.isPresent()) {
      flags.put("--arrival", gaps.get().name());
      hasNumberedArrivals = gaps.get().kind() == CellKind.NUMBER;
      switches.add("--gaps");
      take(named(WAITS).and(SuggestedFlags::mayBeLengths))
          .ifPresent(column -> flags.put("--wait", column.name()));
      take(named(SERVES).and(SuggestedFlags::mayBeLengths))
          .or(this::unnamedService)
          .ifPresentOrElse(this::service, this::arrivalsOnly);
      return true;
    }
    Predicate<Column> number = column -> column.kind() == CellKind.NUMBER && !column.holdsDates();
    Optional<Column> period =
        first(unused, number.and(column -> column.name().matches("(?i)" + PERIODS)));
    Optional<Column> count = first(unused, number.and(named(COUNTS)));
    if (unused.size() != 2 || period.isEmpty() || count.isEmpty()) {
      return false;
    }
    flags.put("--arrival", period.get().name());
    flags.put("--count", count.get().name());
    ColumnWords.unit(period.get().name())
        .filter(unit -> file.timeUnit().isEmpty() && period.get().pattern().isEmpty())
        .ifPresent(unit -> flags.put("--time-unit", TimeUnits.symbol(unit)));
    period.get().pattern().ifPresent(pattern -> flags.put("--time-format", pattern));
    return true;
  }

  /** Returns the name of a row's later time, joined to the date just before it if it has one. */
  private String withOwnDate(Column time) {
    int place = columns.indexOf(time);
    Column before = columns.get(Math.max(0, place - 1));
    boolean isOwn =
        time.kind() == CellKind.CLOCK
            && unused.contains(before)
            && before.holdsDates()
            && ColumnWords.namesDate(before.name());
    return (isOwn ? before.name() + "+" : "") + time.name();
  }

  private void choose() {
    List<Column> instants = instants().stream().filter(named(GAPS).negate()).toList();
    boolean spelled =
        instants.stream()
            .anyMatch(
                column ->
                    (column.kind() != CellKind.NUMBER
                        || (column.rises() && column.isNamed(ARRIVES) && !column.isNamed(COUNTS))));
    if ((!spelled && chooseWithoutInstants()) || instants.isEmpty()) {
      return;
    }
    if (instants.size() == 1
        && first(unused, named(SERVES).and(SuggestedFlags::mayBeLengths)).isEmpty()
        && events()) {
      return;
    }
    Column arrival =
        first(instants, named(ARRIVES))
            .or(() -> first(instants, named(ENDS).negate()))
            .orElse(instants.get(0));
    arrival(arrival);
    List<Column> later = instants.stream().filter(column -> !column.equals(arrival)).toList();
    Optional<Column> end = first(later, named(ENDS));
    Optional<Column> start = first(later, named(STARTS).and(named(ENDS).negate()));
    unused.removeAll(instants);
    start.ifPresent(column -> flags.put("--start", withOwnDate(column)));
    Optional<Column> wait = take(named(WAITS).and(SuggestedFlags::mayBeLengths));
    wait.filter(column -> start.isEmpty()).ifPresent(column -> flags.put("--wait", column.name()));
    Optional<Column> service = take(named(SERVES).and(SuggestedFlags::mayBeLengths));
    end =
        end.or(
            () ->
                first(later, column -> later.size() == 1 && start.isEmpty() && service.isEmpty()));
    Optional<Column> count =
        take(
            column ->
                column.kind() == CellKind.NUMBER
                    && (column.isNamed(COUNTS) || arrival.kind() == CellKind.INTERVAL)
                    && !column.isNamed(IDENTIFIES));
    if (count.isPresent()
        && (arrival.kind() == CellKind.INTERVAL
            || (end.isEmpty()
                && service.isEmpty()
                && flags.keySet().stream().noneMatch(flag -> flag.matches("--start|--wait"))))) {
      flags.put("--count", count.get().name());
    } else if (service.isPresent() || end.isEmpty()) {
      service.or(this::unnamedService).ifPresentOrElse(this::service, this::arrivalsOnly);
    } else {
      flags.put("--departure", withOwnDate(end.get()));
    }
    abandoned();
    start
        .filter(column -> column.cells().size() < arrival.cells().size())
        .ifPresent(column -> flags.putIfAbsent("--abandoned", column.name() + "="));
  }

  /** Times that are spelled out come before plain numbers, and those before bare dates. */
  private List<Column> instants() {
    Predicate<Column> instantWord = named(ARRIVES).or(named(STARTS)).or(named(ENDS));
    Predicate<Column> lengthWord =
        named(WAITS).or(named(SERVES)).or(named(UNITS)).and(instantWord.negate());
    Predicate<Column> spelled =
        column ->
            switch (column.kind()) {
              case DATE_AND_TIME, INTERVAL -> true;
              case DOTTED -> !column.holdsDates();
              case CLOCK ->
                  !lengthWord.test(column)
                      && (instantWord.test(column)
                          || !column.cells().stream().allMatch(cell -> cell.matches("0?0:.*")));
              default -> false;
            };
    Predicate<Column> number =
        column ->
            column.kind() == CellKind.NUMBER && !column.holdsDates() && !column.isNamed(IDENTIFIES);
    Predicate<Column> clockWord = named("time|timestamp|ts|t|at|clock").and(lengthWord.negate());
    return Stream.of(
            spelled,
            number.and(instantWord),
            number.and(clockWord).and(column -> column.rises() || column.pattern().isPresent()),
            number.and(Column::rises).and(lengthWord.negate()),
            Column::holdsDates,
            number.and(Column::rises),
            number.and(clockWord))
        .map(test -> unused.stream().filter(test).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .map(
            found ->
                found.get(0).kind() == CellKind.NUMBER && found.stream().noneMatch(instantWord)
                    ? found.subList(0, 1)
                    : found)
        .orElse(List.of());
  }

  /** Suggests events where a column of labels has one that begins a stay and one that ends it. */
  private boolean events() {
    for (Column column : unused) {
      Optional<String> arrives = label(column, ARRIVES);
      Optional<String> starts = label(column, STARTS);
      Optional<String> ends = label(column, ENDS);
      if (unused.size() > 2 && ends.isPresent() && (arrives.isPresent() || starts.isPresent())) {
        flags.put("--arrival", arrives.or(() -> starts).orElseThrow());
        starts.filter(name -> arrives.isPresent()).ifPresent(name -> flags.put("--start", name));
        flags.put("--departure", ends.get());
        return true;
      }
    }
    return false;
  }

  private void arrival(Column time) {
    unused.remove(time);
    hasNumberedArrivals = time.kind() == CellKind.NUMBER && time.pattern().isEmpty();
    boolean lacksDate =
        time.kind() != CellKind.DATE_AND_TIME
            && !time.holdsDates()
            && (time.kind() != CellKind.NUMBER
                || time.pattern().filter(pattern -> pattern.startsWith("H")).isPresent());
    Optional<Column> date =
        take(
            column ->
                lacksDate
                    && column.holdsDates()
                    && (ColumnWords.namesDate(column.name())
                        || ColumnNames.isPosition(column.name())));
    flags.put("--arrival", date.map(column -> column.name() + "+").orElse("") + time.name());
    Optional<String> datePattern = date.flatMap(Column::pattern);
    Optional<String> clock =
        Optional.of("H:mm:ss")
            .filter(
                pattern ->
                    datePattern.isPresent()
                        && time.cells().stream()
                            .allMatch(cell -> cell.matches("([01]?\\d|2[0-3]):\\d\\d:\\d\\d")));
    String pattern =
        Stream.of(datePattern, time.pattern().or(() -> clock))
            .flatMap(Optional::stream)
            .collect(Collectors.joining(" "));
    if (!pattern.isEmpty() && file.timeFormat().isEmpty()) {
      flags.put("--time-format", pattern);
    }
  }

  private Optional<Column> unnamedService() {
    List<Column> lengths =
        unused.stream()
            .filter(column -> mayBeLengths(column) && !column.isNamed(IDENTIFIES))
            .toList();
    return first(lengths, column -> column.kind() != CellKind.NUMBER || column.isNamed(UNITS))
        .or(
            () ->
                first(
                    lengths,
                    column -> unused.size() == 1 && ColumnNames.isPosition(column.name())));
  }

  private void service(Column column) {
    flags.put("--service", column.name());
    Map.of("ms", "ms|millis.*", "us", "us|micros.*", "min", "mins?|minutes", "h", "hrs?|hours")
        .entrySet()
        .stream()
        .filter(
            unit ->
                column.kind() == CellKind.NUMBER
                    && column.isNamed(unit.getValue())
                    && file.timeUnit().isEmpty())
        .map(Map.Entry::getKey)
        .sorted()
        .findFirst()
        .filter(unit -> !hasNumberedArrivals)
        .ifPresent(unit -> flags.put("--service-unit", unit));
  }

  /** Some files list their arrivals and their service times in different rows. */
  private void arrivalsOnly() {
    switches.add("--arrivals-only");
    for (Column column : unused) {
      if (label(column, SERVES).isPresent()) {
        label(column, "arriv.*")
            .ifPresent(name -> switches.addAll(List.of("--where", column.name() + "=" + name)));
      }
    }
  }

  private void abandoned() {
    for (Column column : unused) {
      label(column, ABANDONS)
          .or(
              () ->
                  column.distinct(3).stream()
                      .filter(cell -> column.isNamed(ABANDONS) && cell.matches("(?i)1|y|yes|true"))
                      .findFirst())
          .ifPresent(value -> flags.putIfAbsent("--abandoned", column.name() + "=" + value));
    }
  }

  private static Optional<String> label(Column column, String word) {
    List<String> labels = column.distinct(FEW + 1);
    return labels.stream()
        .filter(
            label ->
                column.kind() == CellKind.TEXT
                    && labels.size() <= FEW
                    && label.length() <= 60
                    && ColumnWords.has(label, word))
        .findFirst();
  }

  private static boolean mayBeLengths(Column column) {
    return (column.kind() == CellKind.NUMBER && !column.holdsDates() && !column.isNamed(IDENTIFIES))
        || column.kind() == CellKind.CLOCK
        || column.kind() == CellKind.LENGTH;
  }

  private Optional<Column> take(Predicate<Column> test) {
    Optional<Column> found = first(unused, test);
    found.ifPresent(unused::remove);
    return found;
  }

  private static Optional<Column> first(List<Column> columns, Predicate<Column> test) {
    return columns.stream().filter(test).findFirst();
  }

  private static Predicate<Column> named(String word) {
    return column -> column.isNamed(word);
  }
}
