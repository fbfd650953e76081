package org.sojourn.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.calendar.EventTree;
import org.sojourn.core.internal.text.Numbers;

/**
 * A clock and its future events, for simulations that a queueing model cannot express.
 *
 * <pre>{@code
 * EventCalendar calendar = new EventCalendar();
 * EventCalendar.Event timeout = calendar.schedule(5, () -> System.out.println("gave up"));
 * calendar.schedule(2, timeout::cancel);
 * calendar.run();
 * }</pre>
 *
 * <p>Events happen in order of time, then of priority (the lowest first), then of scheduling. Times
 * are compared exactly, so 0.1 + 0.2 comes after 0.3. The clock starts at 0. An exception from an
 * action reaches the caller of {@link #step} or {@link #run}, and leaves the calendar fit to go on.
 *
 * <p>A calendar is not thread-safe. Calendars share nothing, so each thread can have its own.
 */
public final class EventCalendar {
  private static final int MIN_WORTH_SWEEPING = 64;

  /** Later events, by their slot. The heap orders by time alone, so ties are settled in due. */
  private final EventTree later = new EventTree();

  private final PriorityQueue<Event> due =
      new PriorityQueue<>(
          Comparator.<Event>comparingInt(event -> event.priority)
              .thenComparingLong(event -> event.sequence));
  private final List<@Nullable Event> slots = new ArrayList<>();
  private int[] freeSlots = new int[16];
  private int freeCount;

  private double now;
  private long scheduled;
  private int pending;
  private boolean acting;
  private boolean stopped;

  /** Creates an empty calendar at time 0. */
  public EventCalendar() {}

  /** Returns the time on the clock. */
  public double now() {
    return now;
  }

  /** Returns the number of events that have neither happened nor been cancelled. */
  public int size() {
    return pending;
  }

  /** Schedules an action for {@code now() + delay}, with priority 0. */
  public Event schedule(double delay, Runnable action) {
    return schedule(delay, 0, action);
  }

  /**
   * Schedules an action for {@code now() + delay}. At equal times the lower priority goes first.
   *
   * @throws InputException if the delay is negative, infinite or NaN
   */
  public Event schedule(double delay, int priority, Runnable action) {
    if (!(delay >= 0)) {
      throw new InputException("a delay must be 0 or more, not " + Numbers.exact(delay));
    }
    return scheduleAt(now + delay, priority, action);
  }

  /** Schedules an action for a time on the clock, with priority 0. */
  public Event scheduleAt(double time, Runnable action) {
    return scheduleAt(time, 0, action);
  }

  /**
   * Schedules an action for a time on the clock. At equal times the lower priority goes first.
   *
   * @throws InputException if the time is past, infinite or NaN
   */
  public Event scheduleAt(double time, int priority, Runnable action) {
    checkNotPast(time);
    Event event = new Event(time, priority, Objects.requireNonNull(action, "action"));
    if (time == now) {
      due.add(event);
    } else {
      later.add(time, store(event));
    }
    pending++;
    return event;
  }

  /** Returns the time of the next event, or positive infinity if there is none. */
  public double peek() {
    while (!due.isEmpty() && !due.element().isPending()) {
      due.remove();
    }
    if (!due.isEmpty()) {
      return now;
    }
    while (later.size() > pending) {
      Event first = takeFirst();
      if (first.isPending()) {
        later.add(first.time, store(first));
        break;
      }
    }
    return pending == 0 ? Double.POSITIVE_INFINITY : later.firstTime();
  }

  /**
   * Moves the clock to the next event and runs its action.
   *
   * @return false, with the clock unmoved, if there is no event
   * @throws IllegalStateException if an action of this calendar calls it
   */
  public boolean step() {
    checkNotActing();
    if (pending == 0) {
      return false;
    }
    Event event;
    do {
      event = due.isEmpty() ? advance() : due.remove();
    } while (!event.isPending());
    now = Math.max(now, event.time);
    acting = true;
    try {
      event.retire().run();
    } finally {
      acting = false;
    }
    return true;
  }

  /** Runs events until none is left or an action calls {@link #stop}. */
  public void run() {
    checkNotActing();
    stopped = false;
    while (!stopped && pending > 0) {
      step();
    }
  }

  /**
   * Runs the events before a time, and then sets the clock to it unless an action called {@link
   * #stop}. Events at that very time stay pending.
   *
   * @throws InputException if the time is past, infinite or NaN
   */
  public void run(double until) {
    checkNotActing();
    checkNotPast(until);
    stopped = false;
    while (!stopped && peek() < until) {
      step();
    }
    if (!stopped && until > now) {
      now = until;
      gatherDueAt(until);
    }
  }

  /** Ends the current {@link #run} when the action that calls this returns. */
  public void stop() {
    stopped = true;
  }

  /** Takes the first of the earliest events, and leaves any others of that time in due. */
  private Event advance() {
    Event first = takeFirst();
    gatherDueAt(first.time);
    if (due.isEmpty()) {
      return first;
    }
    due.add(first);
    return due.remove();
  }

  private void gatherDueAt(double time) {
    while (later.size() > 0 && later.firstTime() == time) {
      due.add(takeFirst());
    }
  }

  private int store(Event event) {
    if (freeCount == 0) {
      slots.add(event);
      return slots.size() - 1;
    }
    int slot = freeSlots[--freeCount];
    slots.set(slot, event);
    return slot;
  }

  private Event takeFirst() {
    int slot = later.removeFirst();
    if (freeCount == freeSlots.length) {
      freeSlots = Arrays.copyOf(freeSlots, 2 * freeCount);
    }
    freeSlots[freeCount++] = slot;
    return Objects.requireNonNull(slots.set(slot, null));
  }

  /** Cancelled events stay in the heap until they outnumber the rest, which bounds the memory. */
  private void sweepIfWorthwhile() {
    if (later.size() - pending > Math.max(pending, MIN_WORTH_SWEEPING)) {
      List<Event> kept = slots.stream().filter(e -> e != null && e.isPending()).toList();
      later.clear();
      slots.clear();
      freeCount = 0;
      kept.forEach(event -> later.add(event.time, store(event)));
    }
  }

  private void checkNotPast(double time) {
    if (!(time >= now && Double.isFinite(time))) {
      throw new InputException(
          "the time must be finite and no earlier than now, "
              + Numbers.exact(now)
              + ", not "
              + Numbers.exact(time));
    }
  }

  private void checkNotActing() {
    if (acting) {
      throw new IllegalStateException("an action cannot step or run its own calendar");
    }
  }

  /** A scheduled action, by which it can be cancelled. */
  public final class Event {
    private final double time;
    private final int priority;
    private final long sequence = scheduled++;
    private @Nullable Runnable action;

    private Event(double time, int priority, Runnable action) {
      this.time = time;
      this.priority = priority;
      this.action = action;
    }

    /** Returns the time for which the event was scheduled. */
    public double time() {
      return time;
    }

    /** Whether the event has neither happened nor been cancelled. */
    public boolean isPending() {
      return action != null;
    }

    /** Keeps the event from happening, and returns false if it was no longer pending. */
    public boolean cancel() {
      if (!isPending()) {
        return false;
      }
      retire();
      sweepIfWorthwhile();
      return true;
    }

    private Runnable retire() {
      Runnable retired = Objects.requireNonNull(action);
      action = null;
      pending--;
      return retired;
    }
  }
}
