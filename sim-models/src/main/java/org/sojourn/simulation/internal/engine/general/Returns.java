package org.sojourn.simulation.internal.engine.general;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.random.Arrivals;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * The customers who come round again: the members of closed classes, and finite sources. Each
 * return counts as an arrival, so it waits here until the engine admits it.
 */
final class Returns {
  private final List<ClassTraffic> classes;
  private final int nodes;
  private final Station[] stations;
  private final JobRows jobs;
  private final EventList events;
  private final @Nullable Sources sources;

  /** Those who are due, each at the station that its row names. */
  private final JobList due = new JobList();

  /** How many are due at each node. */
  private final int[] inbound;

  /** The sources of the one station that has any, and the times that they stay outside. */
  private record Sources(Station station, int count, Variates times) {}

  Returns(
      Network network, Station[] stations, JobRows jobs, EventList events, RandomSources streams) {
    this.stations = stations;
    this.jobs = jobs;
    this.events = events;
    classes = network.classes();
    nodes = network.size();
    inbound = new int[nodes];
    if (network.has(Feature.FINITE_SOURCES)) {
      Map.Entry<Integer, Law> only = Arrivals.laws(network).entrySet().iterator().next();
      Station station = stations[only.getKey()];
      sources =
          new Sources(
              station,
              network.node(station.here).sources(),
              streams.add(RandomSources.Kind.GAP, station.number, only.getValue()));
    } else {
      sources = null;
    }
  }

  /**
   * Begins a path, on which every member of a closed class is due at its start node.
   *
   * @param arrivalAtZero whether one of the finite sources, if there are any, is due too
   */
  void restart(boolean arrivalAtZero) {
    due.clear();
    Arrays.fill(inbound, 0);
    for (Station station : stations) {
      int members =
          station.here == station.end ? classes.get(station.base / nodes).population() : 0;
      for (int i = 0; i < members; i++) {
        station.inSystem.enter(0);
        add(jobs.open(), station);
      }
    }
    for (int i = 0; sources != null && i < sources.count(); i++) {
      if (i == 0 && arrivalAtZero) {
        add(jobs.open(), sources.station());
      } else {
        release(jobs.open());
      }
    }
  }

  /** Whether sources outside the system have events on the calendar. */
  boolean hasSources() {
    return sources != null;
  }

  boolean isDue() {
    return !due.isEmpty();
  }

  int dueAt(int node) {
    return inbound[node];
  }

  /** Makes a job due at a station, now. */
  void add(JobRow job, Station station) {
    job.station = station;
    due.addLast(job);
    inbound[station.here]++;
  }

  /** Removes the first job that is due, and returns it. */
  JobRow take() {
    JobRow job = due.removeFirst();
    inbound[job.station.here]--;
    return job;
  }

  /** A job that is outside is forgotten, unless it is a finite source. */
  void release(JobRow job) {
    if (sources == null) {
      jobs.close(job);
    } else {
      job.phase = JobRow.OUTSIDE;
      job.station = sources.station();
      events.schedule(job, sources.times().next());
    }
  }
}
