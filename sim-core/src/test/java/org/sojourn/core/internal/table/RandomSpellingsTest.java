package org.sojourn.core.internal.table;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.core.internal.table.Tables.read;
import static org.sojourn.core.internal.table.Workbooks.DATE;
import static org.sojourn.core.internal.table.Workbooks.DATE_AND_TIME;
import static org.sojourn.core.internal.table.Workbooks.ELAPSED;
import static org.sojourn.core.internal.table.Workbooks.TIME;
import static org.sojourn.core.internal.table.Workbooks.number;
import static org.sojourn.core.internal.table.Workbooks.row;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.core.DataFile;

/** Random logs, written by {@code java.time} in random spellings, must read back as they were. */
class RandomSpellingsTest {
  @TempDir Path folder;

  private static final List<String> DATES =
      List.of(
          "uuuu-MM-dd",
          "uuuu/MM/dd",
          "dd/MM/uuuu",
          "M/d/uuuu",
          "M/d/uu",
          "dd.MM.uuuu",
          "d-MMM-uu",
          "MMMM d, uuuu",
          "uuuuMMdd");
  private static final List<String> TIMES =
      List.of("HH:mm:ss", "H:mm:ss", "h:mm:ss a", "HH:mm:ss.SSS");
  private static final List<String> STATED =
      List.of("yyMMdd HHmmss", "ddMMyyyy H.mm.ss", "yyyy-DDD H'h'mm'm'ss");
  private static final List<String> ENCODINGS =
      List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252");

  private final Random random = new Random(16);

  /** An arrival, and the seconds until it leaves. */
  private record Visit(LocalDateTime arrival, int stay) {
    LocalDateTime departure() {
      return arrival.plusSeconds(stay);
    }
  }

  @Test
  void textReadsBack() throws IOException {
    for (int trial = 0; trial < Integer.getInteger("trials", 120); trial++) {
      List<Visit> visits = visits();
      boolean stated = random.nextInt(4) == 0;
      String[] patterns =
          stated ? any(STATED).split(" ", 2) : new String[] {any(DATES), any(TIMES)};
      boolean joined = random.nextBoolean();
      boolean events = random.nextInt(4) == 0;
      String separator = any(List.of(",", ";", "\t", "|", "  "));
      Function<LocalDateTime, List<String>> instant =
          time -> {
            List<String> parts =
                Stream.of(patterns)
                    .map(pattern -> DateTimeFormatter.ofPattern(pattern, Locale.US).format(time))
                    .toList();
            return joined ? parts : List.of(String.join(" ", parts));
          };
      List<String> header = joined ? List.of("Date", "Time") : List.of("Time");
      List<List<String>> rows = new ArrayList<>();
      rows.add(
          cells(header, events ? List.of("Case", "Étape", "Durée") : List.of("Left", "Durée")));
      for (Visit visit : visits) {
        String took = length(visit.stay(), separator.equals(";"));
        if (events) {
          String id = "c" + visits.indexOf(visit);
          rows.add(
              1 + random.nextInt(rows.size()),
              cells(instant.apply(visit.departure()), List.of(id, "Left", took)));
          rows.add(cells(instant.apply(visit.arrival()), List.of(id, "Came", took)));
        } else {
          rows.add(
              cells(
                  instant.apply(visit.arrival()),
                  List.of(
                      DateTimeFormatter.ofPattern(patterns[1], Locale.US).format(visit.departure()),
                      took)));
        }
      }
      String ending = any(List.of("\n", "\r\n", "\r"));
      String text =
          any(List.of("", "Counter log" + ending + ending, "# exported by hand" + ending))
              + rows.stream()
                  .map(
                      row ->
                          row.stream()
                              .map(
                                  cell ->
                                      cell.contains(separator.substring(0, 1))
                                          ? '"' + cell + '"'
                                          : cell)
                              .collect(Collectors.joining(separator)))
                  .collect(Collectors.joining(ending));
      byte[] bytes = text.getBytes(Charset.forName(any(ENCODINGS)));
      DataFile file =
          DataFile.of(
              Files.write(
                  folder.resolve("log"), random.nextBoolean() ? bytes : Workbooks.gzip(bytes)));
      file = stated ? file.withTimeFormat(String.join(" ", patterns)) : file;
      file = stated && events ? file.withEventTimeColumn(joined ? "date+time" : "time") : file;
      assertVisits(
          visits, file, (events ? "came" : joined ? "date+time" : "time") + ",left,#durée", text);
    }
  }

  @Test
  void workbooksReadBack() throws IOException {
    for (int trial = 0; trial < Integer.getInteger("trials", 120) / 6; trial++) {
      List<Visit> visits = visits();
      boolean from1904 = random.nextBoolean();
      boolean joined = random.nextBoolean();
      LocalDateTime zero =
          (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
      Workbooks book = new Workbooks(from1904);
      List<String> rows = new ArrayList<>();
      rows.add(random.nextBoolean() ? row(book.text("Counter log")) : "");
      rows.add(row(book.text("date"), book.text("time"), book.text("left"), book.text("took")));
      for (Visit visit : visits) {
        double days = Duration.between(zero, visit.arrival()).toSeconds() / 86_400.0;
        double stay = visit.stay() / 86_400.0;
        rows.add(
            row(
                number(Math.floor(days), DATE),
                joined ? number(days % 1, TIME) : number(days, DATE_AND_TIME),
                number(days + stay, DATE_AND_TIME),
                random.nextBoolean()
                    ? number(stay, any(List.of(TIME, ELAPSED)))
                    : number(visit.stay(), 0)));
      }
      assertVisits(
          visits,
          book.sheet("S", rows.toArray(String[]::new)).write(folder),
          (joined ? "date+time" : "time") + ",left,#took",
          rows.toString());
    }
  }

  /** The last visit is after the 12th of a month, so that the file shows its order of dates. */
  private List<Visit> visits() {
    LocalDateTime time =
        LocalDateTime.of(
            1995 + random.nextInt(40), 1 + random.nextInt(12), 1 + random.nextInt(28), 0, 0);
    List<Visit> visits = new ArrayList<>();
    while (visits.size() < 3 || time.getDayOfMonth() <= 12) {
      time = time.plusSeconds(1 + random.nextInt(200_000));
      visits.add(new Visit(time, random.nextInt(40_000)));
    }
    return visits;
  }

  private String length(int seconds, boolean decimalComma) {
    return any(
        List.of(
            String.valueOf(seconds),
            seconds + (decimalComma ? ",00" : ".0"),
            seconds + " s",
            Duration.ofSeconds(seconds).toString(),
            LocalTime.ofSecondOfDay(seconds).format(DateTimeFormatter.ofPattern("H:mm:ss"))));
  }

  private static void assertVisits(List<Visit> visits, DataFile file, String columns, String text) {
    TimeColumns table = assertDoesNotThrow(() -> read(file, columns), text);
    LocalDateTime zero = table.clockAtZero().orElseThrow();
    List<Visit> found = new ArrayList<>();
    for (int row = 0; row < table.values(0).length; row++) {
      assertEquals(table.values(1)[row] - table.values(0)[row], table.values(2)[row], text);
      found.add(
          new Visit(zero.plusSeconds((long) table.values(0)[row]), (int) table.values(2)[row]));
    }
    found.sort(Comparator.comparing(Visit::arrival));
    assertEquals(visits, found, text);
  }

  private static List<String> cells(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
