package org.sojourn.simulation.internal.request;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sojourn.simulation.Precision;

class StopConditionTest {
  @Test
  void everyPrecisionHasAKindOfItsOwn() {
    List<Precision> all =
        List.of(Precision.relative(0.1), Precision.customers(7), Precision.cycles(3));
    assertEquals(
        Set.of(Precision.class.getPermittedSubclasses()),
        all.stream().map(Object::getClass).collect(Collectors.toSet()));
    assertEquals(
        List.of(StopCondition.Kind.values()),
        all.stream().map(precision -> StopCondition.of(precision).kind()).toList());
  }
}
