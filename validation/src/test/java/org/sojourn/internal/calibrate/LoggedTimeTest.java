package org.sojourn.internal.calibrate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.Calibration;
import org.sojourn.Calibration.Options;
import org.sojourn.Log;
import org.sojourn.Sojourn;
import org.sojourn.core.DataFile;
import org.sojourn.internal.log.LogReader;
import org.sojourn.internal.log.LoggedArrivals;

/**
 * One arrival every ten minutes while it is open, so that each stretch's rate is 6 an hour or 0.
 */
class LoggedTimeTest {
  private static final Options HOURLY = Options.defaults().withPeriod(86_400, 3_600);
  private static final Predicate<ZonedDateTime> OFFICE =
      time -> time.getHour() >= 9 && time.getHour() < 17 && time.getDayOfWeek().getValue() < 7;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "America/New_York, 2024-03-08, false",
    "America/New_York, 2024-11-01, true",
    "Europe/Berlin, 2024-03-29, true",
    "Europe/Berlin, 2024-10-25, false",
    "Europe/London, 2024-03-29, false",
    "Australia/Lord_Howe, 2024-04-05, false"
  })
  void hoursFollowDaylightSaving(String zone, LocalDate friday, boolean reversed)
      throws IOException {
    ZonedDateTime start = friday.atStartOfDay(ZoneId.of(zone));
    Log office = write(start, 5, OFFICE, reversed);
    assertRates(office, HOURLY, hour -> hour >= 9 && hour < 17);
    LoggedArrivals open =
        LogReader.read(office.withHours(LocalTime.of(9, 0), LocalTime.of(17, 0)), Optional.empty());
    assertEquals(4 * 48, open.total());
    assertEquals(4 * 8 * 3600 - 600, open.exposure().total(), 1e-3);
    assertRates(write(start, 5, time -> true, reversed), HOURLY, hour -> true);
  }

  @Test
  void offsetsOfDifferentPlacesAreNotFollowed() throws IOException {
    String rows = "at\n2024-03-04T09:00Z\n2024-03-04T15:40+05:30\n2024-03-04T10:50Z\n";
    Log log = Log.ofArrivals(file(rows), "at").withHours(LocalTime.of(9, 0), LocalTime.of(11, 0));
    LoggedArrivals read = LogReader.read(log, Optional.empty());
    assertEquals(3, read.total());
    assertTrue(read.context().notes().toString().contains("different places"));
  }

  @Test
  void wholeDaysKeepTheirArrivals() throws IOException {
    Log log = write(LocalDate.of(2024, 3, 4).atStartOfDay(ZoneId.of("UTC")), 14, OFFICE, false);
    Options daily = Options.defaults().withPeriod(7 * 86_400, 86_400);
    List<Calibration.Stretch> week = Sojourn.calibrate(log, daily).stretches();
    for (int day = 0; day < 7; day++) {
      assertEquals(day < 6 ? 48 : 0, 86_400 * week.get(day).rate(), 1e-6);
    }
    assertRates(
        log.withHours(LocalTime.of(9, 0), LocalTime.of(17, 0)),
        daily,
        hour -> hour % 24 == 9 && hour < 6 * 24);
  }

  @Test
  void countsAreNotSpreadOverClosedHours() throws IOException {
    String rows =
        IntStream.range(0, 16)
            .mapToObj(i -> "2024-03-0%d %d:00,6%n".formatted(4 + i / 8, 9 + i % 8))
            .collect(Collectors.joining("", "at,n\n", ""));
    assertRates(
        Log.ofArrivals(file(rows), "at").withCount("n"),
        Options.defaults().withPeriod(86_400, 4 * 3_600),
        hour -> hour >= 9 && hour < 17);
  }

  /** Takes a test of the hour at which a stretch begins. A clock stands still 1 ms early. */
  private static void assertRates(Log log, Options options, IntPredicate isOpen) {
    int open = 0;
    for (Calibration.Stretch stretch : Sojourn.calibrate(log, options).stretches()) {
      boolean expected = isOpen.test((int) Math.round(stretch.window().from() / 3600));
      assertEquals(expected ? 6 : 0, 3600 * stretch.rate(), 1e-5, stretch.label());
      open += expected ? 1 : 0;
    }
    assertTrue(open > 0);
  }

  private Log write(
      ZonedDateTime start, int days, Predicate<ZonedDateTime> isOpen, boolean reversed)
      throws IOException {
    List<String> rows = new ArrayList<>();
    for (ZonedDateTime time = start.plusMinutes(5);
        time.isBefore(start.plusDays(days));
        time = time.plus(Duration.ofMinutes(10))) {
      if (isOpen.test(time)) {
        rows.add(time.toOffsetDateTime().toString());
      }
    }
    if (reversed) {
      Collections.reverse(rows);
    }
    return Log.ofArrivals(file("at\n" + String.join("\n", rows)), "at");
  }

  private DataFile file(String text) throws IOException {
    return DataFile.of(Files.writeString(folder.resolve("log.csv"), text));
  }
}
