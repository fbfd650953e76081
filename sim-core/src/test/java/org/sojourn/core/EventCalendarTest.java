package org.sojourn.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.EventCalendar.Event;

class EventCalendarTest {
  private final EventCalendar calendar = new EventCalendar();
  private final StringBuilder log = new StringBuilder();

  private Runnable note(String text) {
    return () -> log.append(text);
  }

  @Test
  void ordersByTimeThenPriorityThenScheduling() {
    calendar.schedule(2, -9, note("e"));
    calendar.schedule(1, 1, note("d"));
    calendar.schedule(1, note("b"));
    calendar.scheduleAt(1, note("c"));
    calendar.scheduleAt(1, -1, note("a"));
    calendar.run();
    assertEquals("abcde", log.toString());
    assertEquals(2, calendar.now());
    assertFalse(calendar.step());
  }

  @Test
  void anEventScheduledForNowTakesItsPlaceAmongThoseDue() {
    calendar.schedule(
        1,
        () -> {
          calendar.schedule(0, note("c"));
          calendar.schedule(0, -1, note("a"));
        });
    calendar.schedule(1, note("b"));
    calendar.run();
    assertEquals("abc", log.toString());
  }

  @Test
  void aCancelledEventNeitherRunsNorMovesTheClock() {
    Event timeout = calendar.schedule(5, note("gave up"));
    Event reply = calendar.schedule(2, timeout::cancel);
    calendar.run();
    assertEquals("", log.toString());
    assertEquals(2, calendar.now());
    assertFalse(timeout.cancel());
    assertFalse(reply.cancel());
    assertEquals(Double.POSITIVE_INFINITY, calendar.peek());
  }

  @Test
  void runUntilLeavesEventsOfThatTimePending() {
    calendar.schedule(1, note("a"));
    Event atTheEnd = calendar.schedule(3, note("b"));
    calendar.run(3);
    assertEquals(3, calendar.now());
    assertTrue(atTheEnd.isPending());
    calendar.schedule(0, note("c"));
    calendar.run(10);
    assertEquals("abc", log.toString());
    assertEquals(10, calendar.now());
  }

  @Test
  void stopEndsOnlyTheCurrentRun() {
    calendar.schedule(1, calendar::stop);
    calendar.schedule(2, note("a"));
    calendar.run(5);
    assertEquals(1, calendar.now());
    assertEquals(1, calendar.size());
    calendar.run();
    assertEquals("a", log.toString());
  }

  @Test
  void goesOnAfterAnActionThrows() {
    calendar.schedule(1, calendar::step);
    calendar.schedule(1, note("a"));
    assertThrows(IllegalStateException.class, calendar::run);
    calendar.run();
    assertEquals("a", log.toString());
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e-300, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesImpossibleTimes(double time) {
    calendar.run(1);
    assertThrows(InputException.class, () -> calendar.schedule(time, note("a")));
    assertThrows(InputException.class, () -> calendar.scheduleAt(time, note("a")));
    assertThrows(InputException.class, () -> calendar.run(time));
    assertEquals(0, calendar.size());
  }

  private record Planned(double time, int priority, int id, Event event) {}

  @Property(seed = "7", tries = 40)
  void behavesLikeASortedSet(@ForAll long seed) {
    Random random = new Random(seed);
    EventCalendar subject = new EventCalendar();
    TreeSet<Planned> expected =
        new TreeSet<>(
            Comparator.comparingDouble(Planned::time)
                .thenComparingInt(Planned::priority)
                .thenComparingInt(Planned::id));
    List<Integer> ran = new ArrayList<>();
    List<Integer> shouldHaveRun = new ArrayList<>();
    int horizon = 1 << random.nextInt(14);
    for (int i = 0; i < 2000; i++) {
      int id = i;
      int choice = random.nextInt(200);
      if (choice < 150) {
        int priority = random.nextInt(3);
        Event event = subject.schedule(random.nextInt(horizon), priority, () -> ran.add(id));
        expected.add(new Planned(event.time(), priority, id, event));
      } else if (choice < 151) {
        expected.removeIf(planned -> random.nextInt(5) > 0 && planned.event().cancel());
      } else if (choice < 160) {
        double until = subject.now() + random.nextInt(3);
        subject.run(until);
        while (!expected.isEmpty() && expected.first().time() < until) {
          shouldHaveRun.add(expected.pollFirst().id());
        }
      } else if (choice < 170 && !expected.isEmpty()) {
        assertEquals(expected.first().time(), subject.peek());
      } else if (subject.step()) {
        assertEquals(expected.first().time(), subject.now());
        shouldHaveRun.add(expected.pollFirst().id());
      }
      assertEquals(expected.size(), subject.size());
    }
    subject.run();
    expected.forEach(planned -> shouldHaveRun.add(planned.id()));
    assertEquals(shouldHaveRun, ran);
  }
}
