package example;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.DoubleSupplier;
import org.sojourn.core.Distributions;
import org.sojourn.core.EventCalendar;

/**
 * A model of one's own on the event calendar: one agent, and callers who hang up if kept waiting.
 *
 * <p>Calls, talks and patience all have rate 1. Every caller present then leaves at rate 1, so
 * their number is Poisson with mean 1, and the share who hang up is 1/e.
 */
public final class ImpatientCallers {
  private final EventCalendar calendar = new EventCalendar();
  private final DoubleSupplier gaps = Distributions.exponentialWithRate(1).variates(1);
  private final DoubleSupplier talks = Distributions.exponentialWithRate(1).variates(2);
  private final DoubleSupplier patience = Distributions.exponentialWithRate(1).variates(3);

  /** For each caller on hold, the event of hanging up. */
  private final Queue<EventCalendar.Event> onHold = new ArrayDeque<>();

  private boolean busy;
  private long calls;
  private long hangUps;

  public static void main(String[] arguments) {
    ImpatientCallers centre = new ImpatientCallers();
    centre.calendar.schedule(0, centre::call);
    centre.calendar.run(1_000_000);
    System.out.printf(
        "hung up: simulated %.3f, exact %.3f%n",
        (double) centre.hangUps / centre.calls, Math.exp(-1));
  }

  private void call() {
    calls++;
    calendar.schedule(gaps.getAsDouble(), this::call);
    onHold.add(calendar.schedule(patience.getAsDouble(), () -> hangUps++));
    if (!busy) {
      answer();
    }
  }

  private void answer() {
    busy = false;
    while (!busy && !onHold.isEmpty()) {
      busy = onHold.remove().cancel(); // False if the caller has already hung up.
    }
    if (busy) {
      calendar.schedule(talks.getAsDouble(), this::answer);
    }
  }
}
