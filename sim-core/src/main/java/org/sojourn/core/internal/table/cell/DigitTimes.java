package org.sojourn.core.internal.table.cell;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises plain numbers that may be dates or times of day, such as 990130 and 9.50. */
public final class DigitTimes {
  /**
   * Three in five numbers would pass for hours and minutes, so it takes this many to suggest them.
   */
  private static final int ENOUGH_CLOCKS = 12;

  /** Each pattern, with the cells that are worth trying on it. */
  private static final List<Map.Entry<String, String>> SHAPES =
      List.of(
          Map.entry("yyyyMMddHHmmss", "(19|20)\\d{12}"),
          Map.entry("yyyyMMddHHmm", "(19|20)\\d{10}"),
          Map.entry("yyyyMMdd", "(19|20)\\d{6}"),
          Map.entry("yyMMdd", "\\d{6}"),
          Map.entry("ddMMyy", "\\d{6}"),
          Map.entry("MMddyy", "\\d{6}"),
          Map.entry("H.mm", "\\d\\d?(\\.\\d\\d?)?"),
          Map.entry("HHmmss", "\\d{5,6}"),
          Map.entry("HHmm", "\\d{3,4}"));

  private DigitTimes() {}

  /** Returns the patterns that all these cells follow, with the one of the shortest span first. */
  public static List<String> patterns(List<String> cells, InstantText.Part part) {
    Map<String, Long> spans = new LinkedHashMap<>();
    for (Map.Entry<String, String> shape : SHAPES) {
      if (cells.isEmpty()
          || !cells.stream().allMatch(Pattern.compile(shape.getValue()).asMatchPredicate())) {
        continue;
      }
      TimePattern pattern = TimePattern.of(shape.getKey());
      boolean suits =
          switch (part) {
            case DATE -> pattern.hasDate();
            case TIME -> !pattern.hasDate();
            default -> pattern.hasDate() || suggestClock(cells, shape.getKey());
          };
      if (suits && cells.stream().allMatch(cell -> pattern.parse(cell) != null)) {
        LongSummaryStatistics seconds =
            cells.stream()
                .map(pattern::parse)
                .filter(Objects::nonNull)
                .mapToLong(Timestamp::seconds)
                .summaryStatistics();
        spans.put(shape.getKey(), seconds.getMax() - seconds.getMin());
      }
    }
    return spans.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns the unit in which these numbers would count from 1970 to between 2001 and 2065. */
  public static Optional<String> epochUnit(List<String> cells) {
    List<String> units = List.of("s", "ms", "us", "ns");
    return IntStream.range(0, units.size())
        .filter(
            i ->
                !cells.isEmpty()
                    && cells.stream()
                        .allMatch(
                            Pattern.compile("[12]\\d{" + (9 + 3 * i) + "}([.,]\\d+)?")
                                .asMatchPredicate()))
        .mapToObj(units::get)
        .findFirst();
  }

  private static boolean suggestClock(List<String> cells, String pattern) {
    if (pattern.equals("H.mm")) {
      return cells.size() > 1
          && cells.stream().anyMatch(cell -> cell.matches("\\d+\\.\\d\\d"))
          && cells.stream()
              .allMatch(cell -> Double.parseDouble(cell) >= 1 || cells.size() >= ENOUGH_CLOCKS);
    }
    return cells.stream().anyMatch(cell -> cell.startsWith("0"))
        || cells.stream().filter(cell -> !cell.endsWith("0")).distinct().count() >= ENOUGH_CLOCKS;
  }
}
