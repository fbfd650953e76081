package org.sojourn.simulation.internal.request;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

class StopConditionTest {
  @Test
  void everyPrecisionAndACountOfReplicationsHaveAKindOfTheirOwn() {
    List<Precision> all =
        List.of(Precision.relative(0.1), Precision.customers(7), Precision.cycles(3));
    assertEquals(
        Set.of(Precision.class.getPermittedSubclasses()),
        all.stream().map(Object::getClass).collect(Collectors.toSet()));
    assertEquals(
        List.of(StopCondition.Kind.values()),
        Stream.concat(
                all.stream().map(RunOptions::of),
                Stream.of(RunOptions.of(all.get(0)).withReplications(5)))
            .map(options -> StopCondition.of(options).kind())
            .toList());
  }
}
