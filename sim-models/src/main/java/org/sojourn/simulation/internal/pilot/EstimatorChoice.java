package org.sojourn.simulation.internal.pilot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sojourn.core.InputException;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.control.ControlDesign;
import org.sojourn.simulation.internal.rare.RareEventDesign;
import org.sojourn.simulation.internal.rare.RareEvents;
import org.sojourn.simulation.internal.request.CycleReach;
import org.sojourn.simulation.internal.request.Request;

/** Chooses each metric's estimator, from trials that share no random number with the run. */
public final class EstimatorChoice {
  /** A run that is expected to be no longer than this stays plain. */
  public static final double SHORT_RUN = 1e7;

  /** What a customer of a rare-event estimator costs beside a plain one. */
  private static final double RARE_COST = 2;

  /** The replications that tell how rare an event is. */
  private static final int FEW_REPLICATIONS = 4;

  private static final String PLAINLY = "estimated plainly, since ";

  private final Request request;
  private final CycleReach reach;
  private final BooleanSupplier cancelled;
  private final List<Integer> all;
  private final List<String> remarks;
  private final List<Double> lengths;
  private final List<Stage> stages = new ArrayList<>();

  /**
   * A strategy with what it is expected to take.
   *
   * @param customers for each metric, those of its stage if it were alone there; NaN if there is no
   *     telling, or no trial was needed
   */
  public record Forecast(Strategy strategy, List<Double> customers) {}

  private EstimatorChoice(Request request, CycleReach reach, BooleanSupplier cancelled) {
    this.request = request;
    this.reach = reach;
    this.cancelled = cancelled;
    all = IntStream.range(0, request.metrics().size()).boxed().toList();
    remarks = new ArrayList<>(Collections.nCopies(all.size(), ""));
    lengths = new ArrayList<>(Collections.nCopies(all.size(), Double.NaN));
  }

  /**
   * Runs the pilots of a request.
   *
   * @throws InputException if a rare-event estimator is asked for and no metric can have one
   */
  public static Strategy choose(Request request, CycleReach reach, BooleanSupplier cancelled) {
    return request.network().timeline().isStationary()
        ? new EstimatorChoice(request, reach, cancelled).choose(false)
        : ReplicationPilot.choose(request, cancelled);
  }

  /** Returns the same choice, with the lengths that a plan reports. */
  public static Forecast forecast(Request request, CycleReach reach, BooleanSupplier cancelled) {
    EstimatorChoice choice = new EstimatorChoice(request, reach, cancelled);
    return new Forecast(
        choice.choose(request.stop().seeksPrecision()), List.copyOf(choice.lengths));
  }

  /**
   * Whether a metric may get a rare-event estimator, so that what limits a path may not limit it.
   */
  public static boolean mayBeRare(Request request, Metric metric) {
    boolean allowed =
        switch (request.options().estimator()) {
          case RARE -> true;
          case AUTO ->
              !request.defaults()
                  || (request.stop().seeksPrecision()
                      && RareEvents.fewestCustomers(
                              request.network(), metric, request.relativeError())
                          <= (double) request.cycleAllowance());
          case PLAIN, CONTROLLED -> false;
        };
    return allowed && RareEvents.obstacle(request.network(), metric).isEmpty();
  }

  private Strategy choose(boolean withLengths) {
    switch (request.options().estimator()) {
      case PLAIN -> stages.add(new Stage(all, Pilot.design(request, reach, cancelled)));
      case CONTROLLED -> controlled(withLengths);
      case RARE -> rare();
      case AUTO -> {
        Design plain = Pilot.design(request, reach, cancelled);
        if (request.stop().seeksPrecision()) {
          cheapest(plain);
        } else {
          plainUnlessUnseen(plain);
        }
      }
    }
    // A stage that will spend the whole budget must not starve one that needs little.
    stages.sort(
        Comparator.comparingDouble(
            stage ->
                stage.metrics().stream().map(lengths::get).max(Double::compare).orElseThrow()));
    return new Strategy(List.copyOf(stages), List.copyOf(remarks));
  }

  private void controlled(boolean withLengths) {
    Design plain = Pilot.design(request, reach, cancelled);
    boolean any = all.stream().anyMatch(i -> ControlPilot.suits(request, plain, i));
    Optional<Design> design =
        any ? new ControlPilot(request, plain, cancelled).design() : Optional.empty();
    for (int i : all) {
      ControlDesign.obstacle(request.network(), metric(i))
          .or(
              () ->
                  Optional.of("the network has too many streams to fit controls")
                      .filter(why -> design.isEmpty()))
          .filter(why -> plain.settings().get(i).isActive())
          .ifPresent(why -> remarks.set(i, PLAINLY + why));
    }
    stages.add(new Stage(all, design.orElse(plain)));
    if (withLengths) {
      Collections.copy(lengths, PathForecast.of(request, plain, cancelled).lengths());
    }
  }

  private void rare() {
    for (int i : all) {
      RareEvents.obstacle(request.network(), metric(i)).ifPresent(why -> remarks.set(i, why));
    }
    groups(i -> true)
        .forEach(group -> design(group, request.mostCustomers()).ifPresent(this::addRare));
    if (stages.isEmpty()) {
      throw new InputException(
          "no rare-event estimator can give " + metric(0) + ": " + remarks.get(0));
    }
    List<Integer> rest = rest();
    rest.forEach(i -> remarks.set(i, PLAINLY + remarks.get(i)));
    if (!rest.isEmpty()) {
      stages.add(new Stage(rest, Pilot.design(request.only(rest), reach, cancelled)));
    }
  }

  private void cheapest(Design plain) {
    if (all.stream()
        .noneMatch(i -> mayBeRare(request, metric(i)) || ControlPilot.suits(request, plain, i))) {
      stages.add(new Stage(all, plain));
      return;
    }
    PathForecast path = PathForecast.of(request, plain, cancelled);
    for (List<Integer> group : groups(i -> path.lengths().get(i) > SHORT_RUN)) {
      double others = path.time(i -> rest().contains(i) && !group.contains(i));
      boolean unseen =
          group.stream().map(path.lengths()::get).anyMatch(length -> length.isInfinite());
      double saved = unseen ? Double.POSITIVE_INFINITY : path.time(group::contains) - others;
      design(group, request.cycleAllowance())
          .filter(
              stage ->
                  RARE_COST * length(stage) < saved
                      && (!request.defaults()
                          || length(stage) <= (double) request.cycleAllowance()))
          .ifPresent(this::addRare);
    }
    List<Integer> rest = rest();
    if (!rest.isEmpty()) {
      Request others = request.only(rest);
      PathForecast last =
          rest.equals(all)
              ? path
              : PathForecast.of(others, Pilot.design(others, reach, cancelled), cancelled);
      stages.add(new Stage(rest, last.design()));
      IntStream.range(0, rest.size()).forEach(k -> lengths.set(rest.get(k), last.lengths().get(k)));
    }
  }

  /** The other metrics keep the design that they would have had, and so their digits. */
  private void plainUnlessUnseen(Design plain) {
    List<Integer> doubtful =
        all.stream()
            .filter(i -> mayBeRare(request, metric(i)))
            .filter(
                i ->
                    !plain.settings().get(i).isActive()
                        || !StatisticDefinition.isPerCycle(metric(i)))
            .toList();
    if (doubtful.isEmpty()) {
      stages.add(new Stage(all, plain));
      return;
    }
    Trial trial = new Trial(request, plain, cancelled);
    if (doubtful.stream().anyMatch(i -> plain.settings().get(i).isActive())) {
      trial.runTo(Math.min(PathForecast.FIRST_TRIAL, request.mostCustomers()), 1);
    }
    double customers =
        request.stop().countsCycles()
            ? trial.customersPerCycle() * (double) request.stop().count()
            : (double) request.mostCustomers();
    for (List<Integer> group :
        groups(i -> doubtful.contains(i) && maySeeNone(plain, trial, i, customers))) {
      design(group, request.mostCustomers())
          .filter(
              stage ->
                  !plain.settings().get(group.get(0)).isActive()
                      || sightings(stage) * customers < 1)
          .ifPresent(this::addRare);
    }
    List<Integer> rest = rest();
    if (!rest.isEmpty()) {
      stages.add(new Stage(rest, plain.with(rest.stream().map(plain.settings()::get).toList())));
    }
  }

  private boolean maySeeNone(Design plain, Trial trial, int i, double customers) {
    if (!plain.settings().get(i).isActive()) {
      return true;
    }
    return StatisticDefinition.of(metric(i)).isQuantile()
        ? customers * (1 - metric(i).argument()) < 1
        : !(trial.reading(i).value() > 0);
  }

  /** Returns the greatest chance that a customer shows one of a stage's events. */
  private double sightings(Stage stage) {
    Trial trial = new Trial(request.only(stage.metrics()), stage.design(), cancelled);
    trial.replicate(FEW_REPLICATIONS, request.options().maxCustomers());
    return IntStream.range(0, stage.metrics().size())
        .mapToDouble(
            k ->
                StatisticDefinition.of(metric(stage.metrics().get(k))).isQuantile()
                    ? 0
                    : trial.reading(k).value())
        .max()
        .orElseThrow();
  }

  /**
   * Returns the metrics picked that may have a rare-event estimator, by the replications they
   * share.
   */
  private List<List<Integer>> groups(Predicate<Integer> picked) {
    List<Integer> places =
        all.stream().filter(i -> mayBeRare(request, metric(i)) && picked.test(i)).toList();
    return RareEvents.groups(
            request.network(), places.stream().map(this::metric).distinct().toList())
        .stream()
        .map(group -> places.stream().filter(i -> group.contains(metric(i))).toList())
        .toList();
  }

  private Optional<Stage> design(List<Integer> group, long budget) {
    try {
      List<Metric> metrics = group.stream().map(this::metric).distinct().toList();
      RareEventDesign design =
          RareEvents.design(
              request.network(), metrics, request.options().seed(), budget, cancelled);
      Stage stage = new Stage(group, Design.ofRareEvents(design, group.size()));
      return Double.isInfinite(length(stage))
          ? none(
              group,
              "the rare-event estimator has an error that no length reduces; ask for less precision")
          : Optional.of(stage);
    } catch (RareEvents.Unsuitable e) {
      return none(group, String.valueOf(e.getMessage()));
    }
  }

  private Optional<Stage> none(List<Integer> group, String reason) {
    if (!request.defaults() || request.options().estimator() == Estimator.RARE) {
      group.forEach(i -> remarks.set(i, reason));
    }
    return Optional.empty();
  }

  private void addRare(Stage stage) {
    stages.add(stage);
    stage.metrics().forEach(i -> lengths.set(i, length(stage, i)));
  }

  private double length(Stage stage) {
    return stage.metrics().stream().mapToDouble(i -> length(stage, i)).max().orElseThrow();
  }

  private double length(Stage stage, int i) {
    RareEventDesign design = stage.design().rare().orElseThrow();
    return request.stop().seeksPrecision()
        ? Math.max(Request.MIN_CUSTOMERS, design.customers(metric(i), request.relativeError()))
        : Double.NaN;
  }

  /** Returns the metrics that are in no stage yet. */
  private List<Integer> rest() {
    return all.stream()
        .filter(i -> stages.stream().noneMatch(stage -> stage.metrics().contains(i)))
        .toList();
  }

  private Metric metric(int i) {
    return request.metrics().get(i);
  }
}
