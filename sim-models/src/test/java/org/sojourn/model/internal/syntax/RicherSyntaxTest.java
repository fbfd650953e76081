package org.sojourn.model.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.model.Refusals.assertRefused;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.ModelSettings;
import org.sojourn.model.Statistic;
import org.sojourn.model.Syntax;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.MetricRules;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.PathProperties;
import org.sojourn.simulation.internal.engine.policy.RandomModels;

/** Classes, disciplines, patience, batches, balking and dispatch, as they are written. */
class RicherSyntaxTest {
  private static final String SUPPORT =
      """
      parameters: {n: 5}
      classes:
        gold: {priority: 1}
        basic: {priority: 2}
        staff: {population: n, start: desk}
      nodes:
        agents:
          servers: 12
          discipline: priority
          arrivals: {gold: exponential(rate=1), basic: exponential(rate=2)}
          batch: {basic: 2}
          service: lognormal(mean=3, cv=1)
          patience: exponential(mean=2)
          routing: {staff: {desk: 1}}
        desk: {servers: inf, service: exponential(mean=30), routing: {agents: 1}}
      """;

  @Test
  void eachClassHasItsOwnFlows() {
    Network network =
        Network.of(
            Syntax.parseModel(SUPPORT, ModelSettings.none().withParameters(Map.of("n", 11.0))));
    assertEquals(
        Set.of(
            Feature.PRIORITY,
            Feature.CLASSES,
            Feature.CLOSED_CLASSES,
            Feature.PATIENCE,
            Feature.BATCHES),
        network.features());
    ClassTraffic basic = network.classes().get(network.indexOfClass("basic"));
    ClassTraffic staff = network.classes().get(2);
    assertArrayEquals(
        new double[] {4, 12, 0}, new double[] {basic.flow(0), basic.work(0), basic.flow(1)}, 1e-12);
    assertArrayEquals(
        new double[] {1, 1, 11 / 33.0},
        new double[] {staff.visitRatio(0), staff.visitRatio(1), staff.rate()},
        1e-12);
    assertFalse(PathProperties.regeneratesWhenEmpty(network));
  }

  @Test
  void bothTextsOfARandomModelReadBack() {
    for (int seed = 0; seed < 40; seed++) {
      Model model = RandomModels.of(seed, seed % 2 == 0);
      String yaml = ModelYaml.write(model);
      assertEquals(yaml, ModelYaml.write(ModelText.read(ModelText.write(model))));
      assertEquals(yaml, ModelYaml.write(Syntax.parseModel(yaml)));
    }
  }

  private static Model shortForm(String line) {
    List<String> words = List.of(line.split(" --", -1));
    ModelFlags flags =
        new ModelFlags(
            Map.of(),
            Map.of(),
            Optional.empty(),
            words.stream().filter(w -> w.startsWith("set ")).map(w -> w.substring(4)).toList());
    for (String word : words.subList(1, words.size())) {
      String[] parts = word.split(" ", 2);
      flags =
          parts[0].equals("set")
              ? flags
              : flags.with(
                  ModelFlag.valueOf(parts[0].toUpperCase(Locale.ROOT).replace('-', '_')), parts[1]);
    }
    return ModelSource.of(words.get(0), flags).build(Map.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          M/M/20+M --load 1.5                                   ; M/M/20+M      ; 30  ; PATIENCE
          m/m/c + d --load 1 --set c=2                          ; M/M/2+D       ; 2   ; PATIENCE
          M/M/2/5+G --load 1 --patience uniform(min=0, max=1)   ; M/M/2/5+G     ; 2   ; PATIENCE
          M/M/2 --load 1 --patience exponential(mean=3)         ; M/M/2+M       ; 2   ; PATIENCE
          M/D/1/ps --load 0.5                                   ; M/D/1/PS      ; 0.5 ; SHARING
          M/M/1/4/LIFO --load 0.5                               ; M/M/1/4/LCFS  ; 0.5 ; LAST_COME
          M/M/1 --load 0.5 --discipline SRPT                    ; M/M/1/SRPT    ; 0.5 ; SHORTEST_REMAINING
          M/M/1/ps --load 0.5 --set ps=3 --batch 1              ; M/M/1/3       ; 0.5 ; BATCHES
          M/M/1/7/7 --arrival-rate 0.5                          ; M/M/1/7/7     ; 3.5 ; FINITE_SOURCES
          M/M/2 --load 0.5 --batch 2*2                          ; M/M/2         ; 1   ; BATCHES
          M/M/2 --arrival-rate 0.5 --batch 3                    ; M/M/2         ; 1.5 ; BATCHES
          """)
  void shortFormsSayWhatTheyMean(String line, String name, double customerRate, Feature feature) {
    Model model = shortForm(line);
    assertEquals(name, model.name());
    assertEquals(customerRate, Network.of(model).arrivalRate(), 1e-12);
    assertEquals(Set.of(feature), Network.of(model).features());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          M/M/2+G --load 1                                  ; +G does not say
          M/M/2+M --load 1 --patience deterministic(1)      ; contradicts
          M/M/1/PS --load 0.5 --discipline lcfs             ; contradicts
          M/M/1 --load 0.5 --discipline prioriti            ; did you mean 'priority'
          M/M/1+M/PS --load 0.5                             ; every service begins at once
          M/M/1 --load 0.5 --batch 1.5                      ; whole number
          M/M/1 --load 0.5 --batch exponential(mean=2)      ; discrete law
          M/M/1/7/7 --load 0.5                              ; no fixed load
          M/M/1/7/7 --arrival-rate 1 --batch 2              ; finite sources
          M/M/1 --arrival-rate 0.5 --batch 2                ; unstable
          """)
  void aWrongShortFormIsRefusedByName(String line, String cause) {
    assertRefused(() -> shortForm(line), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          gold: exp                    ; glod: exp                        ; :10:      ; did you mean 'gold'
          , start: desk                ; ''                               ; :5:       ; add 'start'
          start: desk                  ; start: dsk                       ; :5:       ; did you mean 'desk'
          population: n                ; population: n/2                  ; :5:       ; whole number
          priority: 1                  ; priority: 1.5                    ; :3:       ; whole number
          discipline: priority         ; discipline: ps                   ; :7:       ; every service begins at once
          discipline: priority         ; discipline: fastest              ; :9:       ; unknown discipline
          gold: exponential(rate=1),   ; ''                               ; class     ; nobody of class 'gold' arrives
          gold: exponential(rate=1)    ; staff: exponential(rate=1)       ; :7:       ; closed class 'staff'
          {basic: 2}                   ; {staff: 2}                       ; :7:       ; does not arrive there
          {desk: 1}                    ; {desk: 0.5}                      ; :7:       ; would leave from 'agents'
          {desk: 1}                    ; {agents: 1}                      ; :7:       ; never return to their start
          {desk: 1}                    ; round_robin(desk, dask)          ; :14:      ; unknown node 'dask'
          {desk: 1}                    ; shortest_queue(desk, desk)       ; :14:      ; twice
          {staff: {desk: 1}}           ; least_busy(desk)                 ; :14:      ; unknown routing
          lognormal(mean=3, cv=1)      ; {gold: deterministic(1)}         ; :7:       ; no service for class 'basic'
          batch: {basic: 2}            ; balking: [0, 2]                  ; :11:      ; from 0 to 1
          batch: {basic: 2}            ; sources: 3                       ; :7:       ; finite sources
          servers: inf                 ; servers: 2, capacity: 4          ; :15:      ; nowhere else to go
          exponential(mean=30)         ; deterministic(0)                 ; :15:      ; try again endlessly
          {gold: exponential(rate=1), basic: exponential(rate=2)} ; exponential(rate=1) ; :7: ; by class
          """)
  void aWrongFileIsRefusedAtItsPlace(String right, String wrong, String place, String cause) {
    assertTrue(SUPPORT.contains(right));
    assertRefused(() -> Syntax.parseModel(SUPPORT.replace(right, wrong)), place, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          mean(agents.wait[gold])         ; mean(agents.wait[gold])
          agents.mean(wait)[gold]         ; mean(agents.wait[gold])
          agents.throughput["a b"]        ; agents.throughput["a b"]
          service_level[1](0.5)           ; service_level(0.5)["1"]
          quantile(queue_time[gold], .9)  ; quantile(queue_time[gold], 0.9)
          """)
  void aClassFollowsInBrackets(String typed, String canonical) {
    Metric metric = Syntax.parseMetric(typed);
    assertEquals(canonical, metric.toString());
    assertEquals(metric, Syntax.parseMetric(canonical));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          mean(wait[silver])       ; there is no class 'silver'
          mean(desk.wait[gold])    ; nobody of this class visits 'desk'
          utilization              ; agents.utilization
          desk.utilization         ; mean(desk.in_system)
          mean(busy_period)        ; always present
          mean(peak[staff])        ; always present
          empty(1)                 ; no empty start
          renewals(1)[gold]        ; whole system
          mean(wait[gold, basic])  ; one name
          """)
  void aMetricWithoutAMeaningIsRefused(String metric, String cause) {
    Network network = Network.of(Syntax.parseModel(SUPPORT));
    assertRefused(() -> MetricRules.check(network, Syntax.parseMetric(metric)), cause);
  }

  @Test
  void onlyWhatDeclaresClassesIsAskedAboutOne() {
    Metric metric = Metric.loss().forClass("gold");
    assertFalse(new Capabilities(Set.of(), Set.of(Statistic.LOSS), Set.of()).covers(metric));
    assertTrue(
        new Capabilities(Set.of(Feature.CLASSES), Set.of(Statistic.LOSS), Set.of()).covers(metric));
  }
}
