package org.sojourn;

import java.util.List;
import java.util.Optional;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Target;
import org.sojourn.simulation.Completion;

/**
 * The servers that a node needs. All that it says is met or missed is so, together, at the
 * confidence asked for.
 *
 * @param node the node that was sized
 * @param model the model with the chosen servers
 * @param stretches those of a schedule, in order; none for one count
 * @param chosen the answer; if the search was cut short, the best so far, which may not meet the
 *     targets
 * @param neighbours the counts near it; for a schedule, it with one server fewer in a stretch
 * @param erlangC what Erlang's delay formula gives for each stretch alone, judged on the model
 *     itself
 * @param completion {@link Completion#COMPLETE} if the count is shown to be the least, or the
 *     schedule to meet its targets
 * @param customers the outside arrivals simulated; 0 if all is exact
 * @param notes what the reader must know
 */
public record Staffing(
    String node,
    Model model,
    List<Metric.Window> stretches,
    Candidate chosen,
    List<Candidate> neighbours,
    Optional<Candidate> erlangC,
    Completion completion,
    long customers,
    List<String> notes) {
  /** Copies the lists. */
  public Staffing {
    stretches = List.copyOf(stretches);
    neighbours = List.copyOf(neighbours);
    notes = List.copyOf(notes);
  }

  /** Returns the one count, or that of each stretch. */
  public List<Integer> servers() {
    return chosen.servers();
  }

  /**
   * One staffing that was tried. With stretches, each target stands once for each stretch in which
   * somebody arrives, with that stretch as its metric's window.
   *
   * @param servers the one count, or that of each stretch
   * @param results the targets' metrics, exact or simulated; for a schedule's neighbour, only in
   *     the stretch that lost a server. An interval allows for the repeated looks at it, and so is
   *     wider than that of a run.
   * @param missed the targets that it is shown to miss
   * @param undecided those that it is shown neither to meet nor to miss
   * @param instability why it has no steady state, and so no results
   */
  public record Candidate(
      List<Integer> servers,
      List<Result> results,
      List<Target> missed,
      List<Target> undecided,
      Optional<String> instability) {
    /** Copies the lists. */
    public Candidate {
      servers = List.copyOf(servers);
      results = List.copyOf(results);
      missed = List.copyOf(missed);
      undecided = List.copyOf(undecided);
    }

    /** Whether it is shown to meet every target. */
    public boolean meets() {
      return !misses() && undecided.isEmpty();
    }

    /** Whether it is shown to miss one, or is unstable. */
    public boolean misses() {
      return instability.isPresent() || !missed.isEmpty();
    }
  }
}
