package org.sojourn.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.sojourn.model.Refusals.assertRefused;
import static org.sojourn.simulation.internal.run.Runs.customers;
import static org.sojourn.simulation.internal.run.Runs.fed;
import static org.sojourn.simulation.internal.run.Runs.node;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.ArrivalRate;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.Discipline;
import org.sojourn.model.Dispatch;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Schedule;
import org.sojourn.model.ShiftChange;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.syntax.ModelText;
import org.sojourn.simulation.Engine;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.checkpoint.Checkpoint.State;
import org.sojourn.simulation.internal.checkpoint.CheckpointFile;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.control.ControlDesign;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.rare.RareEventDesign;
import org.sojourn.simulation.internal.rare.RareEvents;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/**
 * Every field of a job, its model, nodes, metrics and design reaches Spark and the checkpoint. The
 * fields are found by reflection. A new one fails the first test until two samples differ in it
 * alone, and then fails the others until it is written and read back.
 */
class NoFieldIsLostTest {
  private static final Node FRONT = front("front", 2, "exponential(mean=1)");
  private static final Node BACK = node("back", 1, "exponential(mean=1)");
  private static final Node DOOR =
      fed(node("front", 2, "exponential(mean=1)"), "exponential(rate=0.25)");
  private static final Model MODEL = model("m", 1, FRONT, BACK);
  private static final Metric METRIC = Metric.cdf(Variable.WAIT, 1);
  private static final Design.Setting SETTING = new Design.Setting(0.5, "");
  private static final Design DESIGN =
      new Design(IntervalMethod.BATCH_MEANS, false, 10, 20, 30, List.of(SETTING));
  private static final Job JOB = job(MODEL, List.of(METRIC), 1, Engine.AUTO, DESIGN);

  private static final List<Job> RARE_JOBS = List.of(rareJob(1), rareJob(2));

  private static Node front(String name, int servers, String service) {
    return fed(node(name, servers, service), "exponential(rate=0.25)").withRoute("back", 0.5);
  }

  private static Model model(String name, double parameter, Node... nodes) {
    Model.Builder builder = Model.builder(name).parameter("x", parameter);
    Arrays.stream(nodes).forEach(builder::add);
    return builder.build();
  }

  private static Model until(double horizon, Node front) {
    return Model.builder("m").parameter("x", 1).horizon(horizon).add(front).add(BACK).build();
  }

  private static Model withClass(CustomerClass closed, Node front) {
    return Model.builder("m")
        .addClass(CustomerClass.open("a"))
        .addClass(closed)
        .add(front.withRouting("b", Map.of("back", 1.0)))
        .add(BACK.withRouting("b", Map.of("front", 1.0)))
        .build();
  }

  private static Job job(
      Model model, List<Metric> metrics, long seed, Engine engine, Design design) {
    return new Job(model, Network.of(model), metrics, seed, Engines.ALL.allowedBy(engine), design);
  }

  /** Returns jobs that a checkpoint must tell from {@link #JOB}. */
  private static List<Job> otherExperiments() {
    Stream<Model> nodes =
        Stream.of(
                front("other", 2, "exponential(mean=1)"),
                front("front", 3, "exponential(mean=1)"),
                front("front", 2, "exponential(mean=2)"),
                FRONT.withCapacity(5),
                fed(FRONT, "exponential(rate=0.125)"),
                FRONT.withRoute("front", 0.25),
                FRONT.withDiscipline(Discipline.PS),
                FRONT.withSources(3),
                FRONT.withSources(2),
                FRONT.withDiscipline(Discipline.SRPT),
                FRONT.withPatience(Distributions.deterministic(1)),
                FRONT.withPatience(Distributions.deterministic(2)),
                FRONT.withBatch(Distributions.deterministic(1)),
                FRONT.withBatch(Distributions.deterministic(2)),
                FRONT.withBalking(0, 0.5),
                FRONT.withBalking(0, 0.25),
                FRONT.withShiftChange(ShiftChange.PREEMPT),
                FRONT.withServers(Schedule.of(new int[] {2, 1}, new double[] {1, 1})),
                FRONT.withServers(Schedule.of(new int[] {2, 2}, new double[] {1, 1})),
                FRONT.withServers(Schedule.of(new int[] {2, 1}, new double[] {1, 2})),
                FRONT.withArrivals(ArrivalRate.steps(new double[] {0.5, 0}, new double[] {1, 1})),
                FRONT.withArrivals(ArrivalRate.steps(new double[] {0, 0.5}, new double[] {1, 1})),
                FRONT.withArrivals(ArrivalRate.of("t/2", 1)),
                DOOR,
                DOOR.withDispatch(Dispatch.roundRobin("back")),
                DOOR.withDispatch(Dispatch.roundRobin("back", "front")),
                DOOR.withDispatch(Dispatch.shortestQueue("back")))
            .map(front -> model("m", 1, front, BACK));
    Stream<Model> models =
        Stream.of(
            model("other", 1, FRONT, BACK),
            model("m", 2, FRONT, BACK),
            until(5, FRONT),
            until(6, FRONT),
            until(5, FRONT.withInitial(3)),
            Model.builder("m")
                .parameter("x", 1)
                .timeUnit(ChronoUnit.HOURS)
                .add(FRONT)
                .add(BACK)
                .build(),
            model("m", 1, FRONT, BACK, node("spare", 1, "deterministic(1)")),
            withClass(CustomerClass.closed("b", 2, "front"), FRONT),
            withClass(CustomerClass.closed("b", 3, "front"), FRONT),
            withClass(CustomerClass.closed("b", 2, "back"), FRONT),
            withClass(CustomerClass.closed("b", 2, "front").withPriority(-1), FRONT),
            withClass(CustomerClass.closed("b", 2, "front"), FRONT.withRouting("a", Map.of())),
            withClass(
                CustomerClass.closed("b", 2, "front"),
                FRONT.withService("a", Distributions.deterministic(1))),
            Model.builder("m")
                .parameter("x", 1)
                .addClass(CustomerClass.open("a"))
                .add(FRONT)
                .add(BACK)
                .build(),
            Model.builder("m")
                .parameter("x", 1)
                .addClass(CustomerClass.open("z"))
                .add(FRONT)
                .add(BACK)
                .build());
    Stream<List<Metric>> metrics =
        Stream.of(
            List.of(Metric.survival(Variable.WAIT, 1)),
            List.of(Metric.cdf(Variable.SOJOURN, 1)),
            List.of(METRIC.at("back")),
            List.of(Metric.cdf(Variable.WAIT, Math.nextUp(1.0))),
            List.of(METRIC, METRIC.at("back")));
    List<Job> jobs = new ArrayList<>();
    Stream.concat(nodes, models)
        .forEach(each -> jobs.add(job(each, JOB.metrics(), 1, Engine.AUTO, DESIGN)));
    metrics.forEach(each -> jobs.add(job(MODEL, each, 1, Engine.AUTO, DESIGN)));
    Model classed = withClass(CustomerClass.closed("b", 2, "front"), FRONT);
    jobs.add(job(classed, List.of(METRIC.forClass("a")), 1, Engine.AUTO, DESIGN));
    Stream.of(METRIC.during(1, 3), METRIC.during(2, 3), METRIC.during(1, 2))
        .forEach(each -> jobs.add(job(until(5, FRONT), List.of(each), 1, Engine.AUTO, DESIGN)));
    jobs.add(job(MODEL, JOB.metrics(), 2, Engine.AUTO, DESIGN));
    jobs.add(job(MODEL, JOB.metrics(), 1, Engine.CALENDAR, DESIGN));
    return jobs;
  }

  /** A design is not fingerprinted but stored, by the same method that sends it to Spark. */
  private static List<Job> samples() {
    List<Job> jobs = new ArrayList<>(otherExperiments());
    jobs.add(JOB);
    Stream.of(
            new Design(IntervalMethod.REGENERATIVE, false, 10, 20, 30, List.of(SETTING)),
            new Design(IntervalMethod.BATCH_MEANS, true, 10, 20, 30, List.of(SETTING)),
            DESIGN.withLengths(11, 20),
            DESIGN.withLengths(10, 21),
            DESIGN.goodFor(29),
            DESIGN.with(new ControlDesign(false, 1, List.of(), true)),
            DESIGN.with(new ControlDesign(true, 1, List.of(), true)),
            DESIGN.with(new ControlDesign(false, 2, List.of(), true)),
            DESIGN.with(new ControlDesign(false, 1, List.of(1.0, 2.0), true)),
            DESIGN.with(new ControlDesign(false, 1, List.of(), false)),
            DESIGN.with(List.of(SETTING, SETTING)),
            DESIGN.with(List.of(new Design.Setting(0.1, ""))),
            DESIGN.with(List.of(new Design.Setting(0.5, "out of reach"))))
        .forEach(design -> jobs.add(job(MODEL, JOB.metrics(), 1, Engine.AUTO, design)));
    jobs.addAll(RARE_JOBS);
    return jobs;
  }

  private static Job rareJob(long pilotSeed) {
    Model model = Runs.markovian(0.5, 1);
    List<Metric> metrics = List.of(Metric.survival(Variable.WAIT, 5 * (double) pilotSeed));
    try {
      RareEventDesign design =
          RareEvents.design(Network.of(model), metrics, pilotSeed, 1_000_000, () -> false);
      return job(model, JOB.metrics(), 1, Engine.AUTO, Design.ofRareEvents(design, 1));
    } catch (RareEvents.Unsuitable e) {
      throw new AssertionError(e);
    }
  }

  /** Compares two values field by field, through all the types that they hold. */
  private static final class Difference {
    final Set<String> visited = new TreeSet<>();
    final Set<String> differing = new TreeSet<>();

    Difference(Job a, Job b) throws IllegalAccessException {
      compare("", a, b);
    }

    private void compare(String owner, Object a, Object b) throws IllegalAccessException {
      if (a instanceof Law x && b instanceof Law y) {
        compare(owner, x.specification(), y.specification());
      } else if (a instanceof ArrivalRate || a instanceof Schedule) {
        compare(owner, a.toString(), String.valueOf(b)); // The text reads back to the last bit.
      } else if (a instanceof Network x && b instanceof Network y) {
        compare(owner, unstated(x), unstated(y)); // The rest is derived from the model.
      } else if (a instanceof Optional<?> x && b instanceof Optional<?> y) {
        compare(owner, x.orElse(null), y.orElse(null));
      } else if (a instanceof RareEventDesign x && b instanceof RareEventDesign y) {
        // It is known by what it does; its own tests follow each field.
        compare(
            owner,
            x.replicator(() -> false).run(1, 0, 1_000_000).sums(),
            y.replicator(() -> false).run(1, 0, 1_000_000).sums());
      } else if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
        compare(owner, List.copyOf(x.keySet()), List.copyOf(y.keySet()));
        compare(owner, List.copyOf(x.values()), List.copyOf(y.values()));
      } else if (a instanceof List<?> x && b instanceof List<?> y && x.size() == y.size()) {
        for (int i = 0; i < x.size(); i++) {
          compare(owner, x.get(i), y.get(i));
        }
      } else if (a != null && b != null && a.getClass() == b.getClass() && hasFields(a)) {
        for (Field field : a.getClass().getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers())) {
            String name = a.getClass().getSimpleName() + "." + field.getName();
            visited.add(name);
            field.setAccessible(true);
            compare(name, field.get(a), field.get(b));
          }
        }
      } else if (!Objects.deepEquals(a, b)) {
        differing.add(owner);
      }
    }

    private static boolean unstated(Network network) {
      return network.has(Feature.OTHER_ARRIVALS);
    }

    private static boolean hasFields(Object value) {
      return value.getClass().getName().startsWith("org.sojourn.")
          && !(value instanceof Enum<?> || value instanceof Engines);
    }
  }

  @Test
  void theSamplesVaryEveryFieldOnItsOwn() throws IllegalAccessException {
    List<Job> samples = new ArrayList<>(samples());
    samples.add(withUnstatedFeature());
    Set<String> fields = new TreeSet<>();
    Set<String> varied =
        new TreeSet<>(
            Set.of(
                "Job.model", "Job.design", "Node.common", "Node.staffing")); // By their own fields.
    for (Job a : samples) {
      for (Job b : samples) {
        Difference difference = new Difference(a, b);
        fields.addAll(difference.visited);
        varied.addAll(difference.differing.size() == 1 ? difference.differing : Set.of());
      }
    }
    assertEquals(fields, varied);
  }

  /** These are the steps of Spark's PackedModel and PackedJob, which hold nothing else. */
  private static Job sent(Job job) throws IOException {
    Model model = ModelText.read(ModelText.write(job.model()));
    return Job.read(State.open(((State) job::write).bytes()), model, Network.of(model));
  }

  @Test
  void everyFieldIsReadBack() throws IOException, IllegalAccessException {
    for (Job job : samples()) {
      assertEquals(Set.of(), new Difference(job, sent(job)).differing);
    }
  }

  private static Job withUnstatedFeature() {
    Network network = Network.of(MODEL, Set.of(Feature.OTHER_ARRIVALS));
    return new Job(MODEL, network, JOB.metrics(), 1, Engines.ALL, DESIGN);
  }

  @Test
  void whatCannotBeSentIsRefused() {
    assertThrows(IOException.class, () -> sent(withUnstatedFeature()));
    assertThrows(
        IllegalStateException.class,
        () -> sent(new Job(MODEL, JOB.network(), JOB.metrics(), 1, Runs.GENERAL_ENGINE, DESIGN)));
  }

  private static void open(Path file, Job job) {
    Engine engine = job.engines().equals(Engines.ALL) ? Engine.AUTO : Engine.CALENDAR;
    RunOptions options = customers(100).withSeed(job.seed()).withEngine(engine);
    CheckpointFile.open(
            file, List.of(Request.of(job.model(), options, job.metrics())), Monitor.NONE)
        .close();
  }

  @Test
  void everyFieldOfAnExperimentIsInItsFingerprint(@TempDir Path folder) {
    Path file = folder.resolve("checkpoint");
    open(file, JOB);
    for (Job other : otherExperiments()) {
      assertRefused(() -> open(file, other), "it was made with another");
    }
    open(file, JOB);
  }
}
