package org.sojourn.internal.calibrate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.Calibration;
import org.sojourn.Calibration.Options;
import org.sojourn.Log;
import org.sojourn.Sojourn;
import org.sojourn.Verdict;
import org.sojourn.core.DataFile;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.internal.log.LogReader;
import org.sojourn.internal.log.SyntheticLog;
import org.sojourn.internal.log.SyntheticLog.Kind;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.Discipline;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;

class CalibratorTest {
  private static final Options HOURLY = Options.defaults().withPeriod(86_400, 3_600);
  private static final Distribution MINUTES = Distributions.exponentialWithMean(240);

  @TempDir Path folder;

  /** Each tolerance is four standard errors. */
  @Test
  void aKnownModelComesBack() throws IOException {
    SyntheticLog desk = SyntheticLog.helpDesk();
    Calibration calibration =
        Sojourn.calibrate(desk.write(file(), 26, day -> day % 7 < 5 ? 1 : 0, 2), HOURLY);
    Node node = calibration.model().orElseThrow().nodes().get(0);
    for (int hour = 0; hour < 24; hour++) {
      double rate = desk.rates()[hour];
      assertEquals(rate, 3_600 * rateAt(node, 3_600 * hour + 1), 4 * Math.sqrt(rate / 20));
      assertEquals(desk.servers()[hour], node.schedule().orElseThrow().at(3_600 * hour));
    }
    assertTrue(node.service().toString().startsWith("lognormal"), node.service().toString());
    assertEquals(300, node.service().mean(), 4 * 240 / Math.sqrt(6_000));
    assertEquals(240, Math.sqrt(node.service().variance()), 25);
    assertEquals(400, node.patience().orElseThrow().mean(), 4 * 400 / Math.sqrt(800));
    assertEquals(List.of(), calibration.findings());
    assertEquals(5, calibration.figures().size());
    calibration.figures().forEach(f -> assertEquals(Optional.of(Verdict.AGREES), f.verdict()));
  }

  @Test
  void unequalDaysAndWrongStaffingAreNamed() throws IOException {
    Log log = SyntheticLog.helpDesk().write(file(), 6, day -> day % 2 == 0 ? 1.3 : 0.7, 3);
    String findings = Sojourn.calibrate(log, HOURLY.withServers(7)).findings().toString();
    assertTrue(findings.contains("days differ more than Poisson"), findings);
    assertTrue(findings.matches(".*mean wait.* in the log but .*10:00-11:00.*"), findings);
  }

  @Test
  void classesComeBackWithTheirOrderAndTheirOwnLaws() throws IOException {
    Kind gold = new Kind("gold", Distributions.exponentialWithMean(120), MINUTES);
    Kind basic = new Kind("basic", MINUTES, Distributions.exponentialWithMean(900));
    Log log = SyntheticLog.steady(60, 3, gold, basic).write(file(), 4, day -> 1, 4);
    Calibration calibration = Sojourn.calibrate(log, Options.defaults().withClassColumn("plan"));
    Model model = calibration.model().orElseThrow();
    Node node = model.nodes().get(0);
    assertEquals(3, node.servers());
    assertEquals(Discipline.PRIORITY, node.discipline());
    assertEquals(
        Map.of("gold", 1, "basic", 2),
        model.classes().stream()
            .collect(Collectors.toMap(CustomerClass::name, CustomerClass::priority)));
    for (Kind kind : List.of(gold, basic)) {
      Node met = node.forClass(kind.name());
      assertEquals(1, met.arrivals().orElseThrow().mean() / 120, 4 / Math.sqrt(2_880));
      assertEquals(1, met.service().mean() / kind.service().mean(), 4 / Math.sqrt(2_400));
      assertEquals(
          1, met.patience().orElseThrow().mean() / kind.patience().mean(), 4 / Math.sqrt(350));
    }
    assertEquals(List.of(), calibration.findings());
  }

  /**
   * One arrival a minute from 09:00 to 12:00, from Monday 10:30 to Friday 09:30, without Wednesday.
   */
  @Test
  void onlyLoggedTimeCounts() throws IOException {
    StringBuilder rows = new StringBuilder("at\n");
    for (int minute = 630; minute < 4 * 1440 + 570; minute++) {
      if (minute % 1440 >= 540 && minute % 1440 < 720 && minute / 1440 != 2) {
        rows.append(LocalDateTime.of(2025, 3, 3, 0, 0, 30).plusMinutes(minute)).append('\n');
      }
    }
    Log log = Log.ofArrivals(DataFile.of(Files.writeString(file(), rows)), "at");
    List<Calibration.Stretch> day = Sojourn.calibrate(log, HOURLY).stretches();
    for (int hour = 0; hour < 24; hour++) {
      assertEquals(
          hour >= 9 && hour < 12 ? 60 : 0,
          3_600 * day.get(hour).rate(),
          0.4); // One arrival in 150.
    }
    Log open = log.withHours(LocalTime.of(9, 15), LocalTime.NOON);
    Calibration.Stretch first = Sojourn.calibrate(open, HOURLY).stretches().get(10);
    assertEquals("09:15-10:00", first.label());
    assertEquals(60, 3_600 * first.rate(), 0.4);

    Calibration week = Sojourn.calibrate(log, Options.defaults().withPeriod(604_800, 3_600));
    assertEquals("Tue 09:00-10:00", week.stretches().get(33).label());
    assertEquals(60, 3_600 * week.stretches().get(33).rate(), 1e-9);
    assertEquals(0, week.stretches().get(57).rate());
    assertTrue(week.findings().toString().contains("no service times"));
  }

  @Test
  void countsGiveRatesAndAMeanService() throws IOException {
    String rows =
        """
        at,calls,talk
        2025-03-03 09:00,10,4
        2025-03-03 09:30,30,2
        2025-03-03 10:00,20,1
        2025-03-05 09:00,20,2
        """;
    DataFile table = DataFile.of(Files.writeString(file(), rows)).withTimeUnit(ChronoUnit.MINUTES);
    Log log = Log.ofServices(table, "at", "talk").withCount("calls");
    Model model = Syntax.parseModel(text(log, Options.defaults().withPeriod(1_440, 60)));
    Node node = model.nodes().get(0);
    assertEquals(Optional.of(ChronoUnit.MINUTES), model.timeUnit());
    assertEquals(60.0 / 90, rateAt(node, 541), 1e-9);
    assertEquals(20.0 / 30, rateAt(node, 601), 1e-9);
    assertEquals(2, node.service().mean());
  }

  /** Four agents need a minute after each call of three, so they do the work of three. */
  @Test
  void workBetweenCustomersIsNotCountedAsStaff() throws IOException {
    SplittableRandom random = new SplittableRandom(5);
    double[] free = new double[4];
    StringBuilder rows = new StringBuilder("at,wait,talk\n");
    for (double at = 0; at < 1e5; at -= 70 * Math.log(1 - random.nextDouble())) {
      Arrays.sort(free);
      double start = Math.max(at, free[0]) + 2; // The telephone rings first.
      double talk = -180 * Math.log(1 - random.nextDouble());
      free[0] = start + talk + 60;
      rows.append(at + "," + (start - at) + "," + talk + "\n");
    }
    Log log = Log.ofServices(DataFile.of(Files.writeString(file(), rows)), "at", "talk");
    String text = text(log.withWait("wait"), Options.defaults());
    assertEquals(3, Syntax.parseModel(text).nodes().get(0).servers());
  }

  @Test
  void servicesThatNoLawFitsKeepTheirMoments() {
    DoubleSupplier lengths = Distributions.lognormal(100, 1.5).variates(6);
    double[] times =
        IntStream.range(0, 3_333)
            .mapToDouble(i -> i % 3 == 0 ? 5 : lengths.getAsDouble())
            .toArray();
    Distribution law =
        Syntax.parseDistribution(LawEstimate.service(times, Optional.empty()).text());
    Distribution data = Distributions.empirical(times);
    assertTrue(law.toString().contains("empirical"));
    assertEquals(1, law.mean() / data.mean(), 1e-4);
    assertEquals(1, law.variance() / data.variance(), 0.02);
  }

  @Test
  void anOverloadedModelIsWrittenButNotRun() throws IOException {
    Path file = Files.writeString(file(), "at,took\n0,5\n1,7\n3,6\n4,9\n");
    Calibration calibration =
        Sojourn.calibrate(
            Log.ofServices(DataFile.of(file), "at", "took"), Options.defaults().withServers(1));
    assertFalse(calibration.isComplete());
    assertTrue(calibration.text().contains("servers: 1"));
    assertTrue(calibration.findings().get(0).contains("cannot be run"));
  }

  @Test
  void usersTextStaysText() throws IOException {
    List<String> names =
        List.of(
            "a: {b",
            "#1 \"x\" \\n",
            "line\nnodes: 1",
            "f(x, 'y",
            "null",
            "- [",
            "*é\u2028%s",
            "1",
            "a\tb");
    StringBuilder rows = new StringBuilder("at,took,kind\n");
    for (int i = 0; i < 27; i++) {
      rows.append(i * i + ",2,\"" + names.get(i % 9).replace("\"", "\"\"") + "\"\n");
    }
    Log log =
        Log.ofServices(
            DataFile.of(Files.writeString(folder.resolve("it's (#1.csv"), rows)), "at", "took");
    Model model = Syntax.parseModel(text(log, Options.defaults().withClassColumn("kind")));
    assertEquals("Model of it's (#1.csv", model.name());
    assertEquals(
        Set.copyOf(names),
        model.classes().stream().map(CustomerClass::name).collect(Collectors.toSet()));
  }

  private static String text(Log log, Options options) {
    RateEstimate rates =
        new RateEstimate(LogReader.read(log, options.classColumn()), options, new ArrayList<>());
    return new ModelEstimate(log.file().path().getFileName().toString(), rates, options.servers())
        .text();
  }

  private static double rateAt(Node node, double time) {
    return node.arrivalRate().orElseThrow().at(time);
  }

  private Path file() {
    return folder.resolve("log.csv");
  }
}
