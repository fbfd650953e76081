package org.sojourn.simulation.internal.time;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sojourn.core.Distribution;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.ShiftChange;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/**
 * A second simulator for models over a horizon in which nothing is random. It shares no code with
 * the engine: it scans plain lists for the next event, keeps the whole path, and measures that
 * afterwards.
 */
final class NaiveTimedNetwork {
  private static final double TIE = 1e-9;

  private final Model model;
  private final double horizon;
  private final List<Place> places = new ArrayList<>();
  private final List<Job> jobs = new ArrayList<>();
  private final List<Visit> visits = new ArrayList<>();
  private final List<Snapshot> path = new ArrayList<>();
  private double now;

  private static final class Job {
    int kind;
    double arrived = Double.NaN;
    double left;
    final List<Visit> visits = new ArrayList<>();
  }

  private static final class Visit {
    Job job;
    int node;
    double arrived;
    double left;
    double service;
    double remaining;
    double began = Double.NaN;
    double givesUp = Double.POSITIVE_INFINITY;
    String fate = "";

    double waited() {
      return left - arrived - (service - remaining);
    }
  }

  private static final class Place {
    Node node;
    int scheduled;
    int onDuty;
    final List<Visit> serving = new ArrayList<>();
    final List<Visit> stopped = new ArrayList<>();
    final List<Visit> waiting = new ArrayList<>();

    boolean shares() {
      return node.discipline() == Discipline.PS;
    }

    int count() {
      return serving.size() + stopped.size() + waiting.size();
    }

    double speed() {
      return shares() ? Math.min(1, (double) onDuty / serving.size()) : 1;
    }
  }

  /** The state from a time on, by node and class. */
  private record Snapshot(double time, double[][] present, double[][] busy, int[] onDuty) {}

  NaiveTimedNetwork(Model model) {
    this.model = model;
    horizon = model.horizon().orElseThrow();
    for (Node node : model.nodes()) {
      Place place = new Place();
      place.node = node;
      place.scheduled = staff(node);
      place.onDuty = place.scheduled;
      places.add(place);
    }
    forEachStation(
        (kind, j) ->
            IntStream.range(0, met(j, kind).initial()).forEach(i -> join(job(kind), j, true)));
    while (now <= horizon || places.stream().anyMatch(place -> place.count() > 0)) {
      instant();
      pass();
    }
  }

  private void forEachStation(BiConsumer<Integer, Integer> action) {
    for (int kind = 0; kind < model.classes().size(); kind++) {
      for (int j = 0; j < places.size(); j++) {
        action.accept(kind, j);
      }
    }
  }

  private Node met(int j, int kind) {
    return model.nodes().get(j).forClass(model.classes().get(kind).name());
  }

  private int staff(Node node) {
    return node.schedule().map(schedule -> schedule.at(now + TIE)).orElse(node.servers());
  }

  private Job job(int kind) {
    Job job = new Job();
    job.kind = kind;
    jobs.add(job);
    return job;
  }

  private void instant() {
    for (Place place : places) {
      place.scheduled = staff(place.node);
      place.onDuty = Math.max(place.scheduled, Math.min(place.onDuty, place.count()));
      fill(place);
    }
    List<Visit> done = new ArrayList<>();
    for (Place place : places) {
      for (Visit visit : place.serving.stream().filter(each -> each.remaining <= TIE).toList()) {
        place.serving.remove(visit);
        place.onDuty -= place.onDuty > place.scheduled ? 1 : 0;
        end(visit, "served");
        done.add(visit);
        fill(place);
      }
    }
    for (Place place : places) {
      for (List<Visit> line : List.of(place.stopped, place.waiting)) {
        line.stream()
            .filter(each -> each.givesUp <= now + TIE)
            .forEach(each -> end(each, "abandoned"));
        line.removeIf(each -> !each.fate.isEmpty());
      }
    }
    done.stream()
        .filter(each -> each.node + 1 < places.size())
        .forEach(each -> join(each.job, each.node + 1, false));
    places.stream()
        .filter(place -> place.node.shiftChange() == ShiftChange.PREEMPT)
        .forEach(this::sendHome);
    forEachStation(
        (kind, j) -> {
          double gap = met(j, kind).arrivals().map(Distribution::mean).orElse(Double.NaN);
          if (now > 0
              && now <= horizon + TIE
              && Math.abs(now - gap * Math.rint(now / gap)) <= TIE) {
            Job job = job(kind);
            job.arrived = now;
            join(job, j, false);
          }
        });
  }

  private void end(Visit visit, String fate) {
    visit.fate = fate;
    visit.left = now;
    visit.job.left = now;
  }

  private void join(Job job, int j, boolean initial) {
    Place place = places.get(j);
    Visit visit = new Visit();
    visit.job = job;
    visit.node = j;
    visit.arrived = initial ? Double.NaN : now;
    visit.service = met(j, job.kind).service().mean();
    visit.remaining = visit.service;
    visit.givesUp = deadline(visit);
    visits.add(visit);
    job.visits.add(visit);
    if (place.count() == place.node.capacity()) {
      end(visit, "refused");
      return;
    }
    place.waiting.add(visit);
    fill(place);
    if (place.node.discipline() == Discipline.PREEMPTIVE_PRIORITY
        && !place.serving.isEmpty()
        && place.waiting.contains(visit)) {
      Visit worst = Collections.max(place.serving, order(place));
      if (priority(visit) < priority(worst)) {
        place.serving.remove(worst);
        place.waiting.add(worst);
        fill(place);
      }
    }
  }

  private double deadline(Visit visit) {
    return now
        + met(visit.node, visit.job.kind)
            .patience()
            .map(Distribution::mean)
            .orElse(Double.POSITIVE_INFINITY);
  }

  private int priority(Visit visit) {
    return model.classes().get(visit.job.kind).priority();
  }

  private Comparator<Visit> order(Place place) {
    Comparator<Visit> arrival = Comparator.comparingInt(visits::indexOf);
    return switch (place.node.discipline()) {
      case LCFS -> arrival.reversed();
      case SJF -> Comparator.<Visit>comparingDouble(each -> each.service).thenComparing(arrival);
      case PRIORITY, PREEMPTIVE_PRIORITY ->
          Comparator.comparingInt(this::priority).thenComparing(arrival);
      default -> arrival;
    };
  }

  private void fill(Place place) {
    while ((place.shares() || place.serving.size() < place.onDuty)
        && place.count() > place.serving.size()) {
      Visit next =
          place.stopped.isEmpty()
              ? Collections.min(place.waiting, order(place))
              : place.stopped.get(0);
      place.stopped.remove(next);
      place.waiting.remove(next);
      place.serving.add(next);
      next.began = Double.isNaN(next.began) ? now : next.began;
      next.givesUp = Double.POSITIVE_INFINITY;
    }
  }

  private void sendHome(Place place) {
    place.onDuty = place.scheduled;
    while (!place.shares() && place.serving.size() > place.onDuty) {
      boolean ranked = place.node.discipline() == Discipline.PREEMPTIVE_PRIORITY;
      Visit visit =
          ranked
              ? Collections.max(place.serving, order(place))
              : place.serving.get(place.serving.size() - 1);
      place.serving.remove(visit);
      visit.givesUp = deadline(visit);
      (ranked ? place.waiting : place.stopped).add(0, visit);
    }
  }

  /** Schedules change only at whole times, so every whole time is looked at. */
  private void pass() {
    double[] next = {Math.floor(now + TIE) + 1};
    forEachStation(
        (kind, j) ->
            met(j, kind)
                .arrivals()
                .ifPresent(
                    gaps ->
                        next[0] =
                            Math.min(
                                next[0],
                                gaps.mean() * (Math.floor((now + TIE) / gaps.mean()) + 1))));
    double[][] present = new double[places.size()][model.classes().size()];
    double[][] busy = new double[places.size()][model.classes().size()];
    for (Visit visit : visits.stream().filter(each -> each.fate.isEmpty()).toList()) {
      Place place = places.get(visit.node);
      boolean served = place.serving.contains(visit);
      present[visit.node][visit.job.kind]++;
      busy[visit.node][visit.job.kind] += served ? place.speed() : 0;
      next[0] = Math.min(next[0], served ? now + visit.remaining / place.speed() : visit.givesUp);
    }
    path.add(
        new Snapshot(
            now, present, busy, places.stream().mapToInt(place -> place.onDuty).toArray()));
    places.forEach(
        place ->
            place.serving.forEach(visit -> visit.remaining -= place.speed() * (next[0] - now)));
    now = next[0];
  }

  /** Returns a metric's weight and its sum. It knows means, survival of counts, and the shares. */
  double[] measure(Metric metric) {
    Metric.Window window =
        Objects.requireNonNullElse(metric.window(), new Metric.Window(0, horizon));
    DoublePredicate within =
        time ->
            time >= window.from() - TIE
                && time < window.to() + (metric.window() == null ? TIE : -TIE);
    IntPredicate atNode =
        j -> metric.node() == null || model.nodes().get(j).name().equals(metric.node());
    IntPredicate ofClass =
        k ->
            metric.customerClass() == null
                || model.classes().get(k).name().equals(metric.customerClass());
    if (metric.statistic() == Statistic.UTILIZATION
        || (metric.variable() != null && metric.variable().isTimeWeighted())) {
      return ofCounts(metric, window, atNode, ofClass);
    }
    double[] sums = {
      metric.statistic() == Statistic.THROUGHPUT ? window.to() - window.from() : 0, 0
    };
    for (Job job : jobs.stream().filter(each -> ofClass.test(each.kind)).toList()) {
      List<Visit> own = job.visits.stream().filter(each -> atNode.test(each.node)).toList();
      if (own.isEmpty()) {
        continue;
      }
      Visit last = own.get(own.size() - 1);
      if (metric.statistic() == Statistic.THROUGHPUT) {
        sums[1] += last.fate.equals("served") && within.test(last.left) ? 1 : 0;
      } else if (within.test(own.get(0).arrived) && !Double.isNaN(ofCustomer(metric, own))) {
        sums[0]++;
        sums[1] += ofCustomer(metric, own);
      }
    }
    return sums;
  }

  private static double ofCustomer(Metric metric, List<Visit> own) {
    String fate = own.get(own.size() - 1).fate;
    double waited = own.stream().mapToDouble(Visit::waited).sum();
    return switch (metric.statistic()) {
      case LOSS -> fate.equals("refused") ? 1 : 0;
      case ABANDONMENT -> fate.equals("abandoned") ? 1 : 0;
      case SERVICE_LEVEL ->
          fate.equals("served")
                  && own.stream().mapToDouble(each -> each.began - each.arrived).sum()
                      <= metric.argument() + TIE
              ? 1
              : 0;
      default ->
          metric.variable() == Variable.QUEUE_TIME
              ? (own.get(0).fate.equals("refused") ? Double.NaN : waited)
              : !fate.equals("served")
                  ? Double.NaN
                  : metric.variable() == Variable.WAIT
                      ? waited
                      : own.get(own.size() - 1).left - own.get(0).arrived;
    };
  }

  private double[] ofCounts(
      Metric metric, Metric.Window window, IntPredicate atNode, IntPredicate ofClass) {
    double[] sums = new double[2];
    for (int i = 0; i < path.size(); i++) {
      Snapshot state = path.get(i);
      double until = i + 1 < path.size() ? path.get(i + 1).time() : Double.POSITIVE_INFINITY;
      double weight =
          window.isInstant()
              ? (state.time() <= window.from() + TIE && until > window.from() + TIE ? 1 : 0)
              : Math.max(0, Math.min(until, window.to()) - Math.max(state.time(), window.from()));
      double present = 0;
      double busy = 0;
      double onDuty = 0;
      for (int j : IntStream.range(0, places.size()).filter(atNode).toArray()) {
        onDuty += state.onDuty()[j];
        for (int k : IntStream.range(0, model.classes().size()).filter(ofClass).toArray()) {
          present += state.present()[j][k];
          busy += state.busy()[j][k];
        }
      }
      double count = metric.variable() == Variable.IN_QUEUE ? present - busy : present;
      boolean ofServers = metric.statistic() == Statistic.UTILIZATION;
      sums[0] += weight * (ofServers ? onDuty : 1);
      sums[1] +=
          weight
              * (ofServers
                  ? busy
                  : metric.statistic() == Statistic.MEAN
                      ? count
                      : count > metric.argument() + TIE ? 1 : 0);
    }
    return sums;
  }
}
