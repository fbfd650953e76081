package org.sojourn.simulation.internal.engine.random;

import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.calendar.EventTree;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.IndexStream;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.internal.network.Network;

/**
 * Outside arrivals as one sequence. Each enters a station, numbered as in {@link RandomSources}.
 */
public sealed interface Arrivals {
  /** Returns the arrivals of a network, in which times closer than the tolerance are equal. */
  static Arrivals of(Network network, double tolerance) {
    if (!network.timeline().isStationary()) {
      return new Merged(new TreeMap<>(), tolerance); // Over time, each stream is drawn by itself.
    }
    return network.hasRenewalArrivals()
        ? new Renewal(laws(network), network.classes().size() * network.size())
        : new Merged(laws(network), tolerance);
  }

  /** Returns one station's stream by itself. */
  static Arrivals ofStation(int station, Law gaps) {
    return new Renewal(station, gaps);
  }

  /** Returns the law of the gaps at each station that has outside arrivals. */
  static SortedMap<Integer, Law> laws(Network network) {
    SortedMap<Integer, Law> laws = new TreeMap<>();
    for (int station = 0; station < network.classes().size() * network.size(); station++) {
      int number = station;
      network
          .classes()
          .get(station / network.size())
          .gaps(station % network.size())
          .ifPresent(law -> laws.put(number, law));
    }
    return laws;
  }

  /** Returns the law of the gaps between all outside arrivals, which must be a renewal process. */
  static Law pooledGaps(Network network) {
    return pooled(laws(network).values());
  }

  private static Law pooled(Collection<Law> laws) {
    return laws.size() == 1
        ? laws.iterator().next()
        : Law.of(
            Distributions.exponentialWithRate(
                laws.stream().mapToDouble(law -> 1 / law.mean()).sum()));
  }

  /** Moves to the start of another path. */
  void restart(PathId pathId);

  /** Returns the time from an empty start to the first arrival. Call it before any other draw. */
  double firstGap();

  /** Writes, for each of the next customers, the node entered and the gap until the one after. */
  void fill(int[] nodes, double[] gaps, int count);

  /** One stream, or Poisson streams pooled into one whose customers each choose a node. */
  final class Renewal implements Arrivals {
    private final Variates times;
    private final IndexStream entries;
    private final double[] single = new double[1];

    private Renewal(SortedMap<Integer, Law> laws, int stations) {
      double[] rates = new double[stations];
      laws.forEach((station, law) -> rates[station] = 1 / law.mean());
      times = new Variates(pooled(laws.values()), RandomSources.Kind.GAP.at(0));
      entries = new IndexStream(rates, RandomSources.Kind.ENTRY.at(0));
    }

    private Renewal(int station, Law gaps) {
      double[] only = new double[station + 1];
      only[station] = 1;
      times = new Variates(gaps, RandomSources.Kind.GAP.at(station));
      entries = new IndexStream(only, RandomSources.Kind.ENTRY.at(station));
    }

    @Override
    public void restart(PathId pathId) {
      times.restart(pathId);
      entries.restart(pathId);
    }

    @Override
    public double firstGap() {
      times.fill(single, 1);
      return single[0];
    }

    @Override
    public void fill(int[] nodes, double[] gaps, int count) {
      entries.fill(nodes, count);
      times.fill(gaps, count);
    }
  }

  /** Several streams, not all Poisson, each begun with a whole gap. */
  final class Merged implements Arrivals {
    private static final int REWIND_EVERY = 64;

    private final int[] fed;
    private final Variates[] streams;
    private final double tolerance;
    private EventTree due = new EventTree();
    private double now;
    private int sinceRewind;

    private Merged(SortedMap<Integer, Law> laws, double tolerance) {
      this.tolerance = tolerance;
      fed = laws.keySet().stream().mapToInt(Integer::intValue).toArray();
      streams =
          laws.entrySet().stream()
              .map(each -> new Variates(each.getValue(), RandomSources.Kind.GAP.at(each.getKey())))
              .toArray(Variates[]::new);
    }

    @Override
    public void restart(PathId pathId) {
      // A cleared tree would break ties according to the paths that it had held before.
      due = new EventTree();
      for (int stream = 0; stream < streams.length; stream++) {
        streams[stream].restart(pathId);
        due.add(streams[stream].next(), stream);
      }
      now = due.firstTime();
      sinceRewind = 0;
    }

    @Override
    public double firstGap() {
      return now;
    }

    @Override
    public void fill(int[] nodes, double[] gaps, int count) {
      for (int i = 0; i < count; i++) {
        int stream = due.removeFirst();
        due.add(now + streams[stream].next(), stream);
        double gap = due.firstTime() - now;
        nodes[i] = fed[stream];
        gaps[i] = gap > tolerance ? gap : 0;
        now = gap > tolerance ? due.firstTime() : now;
        if (++sinceRewind == REWIND_EVERY * streams.length) {
          due.shift(now);
          now = 0;
          sinceRewind = 0;
        }
      }
    }
  }
}
