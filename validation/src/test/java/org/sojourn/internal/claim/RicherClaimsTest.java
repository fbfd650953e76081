package org.sojourn.internal.claim;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.ClaimVerdict;

/** Claims name classes, patience, batches and populations, and vary them. */
class RicherClaimsTest {
  private static final String TWO_CLASSES =
      "classes: {hi: {priority: 1}, lo: {priority: 2}}; nodes: {q: {servers: 1, discipline: priority, arrivals: {hi: exponential(rate=r),"
          + " lo: exponential(rate=0.2)}, service: {hi: deterministic(1), lo: exponential(mean=2)}}}; for: {r: [0.1, 0.3]}; ";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model: M/M/2+M; arrival_rate: 3; patience: exponential(mean=p); for: {p: [0.5, 2]}; claim: abandonment = mean(queue_time) / p",
        "model: M/M/1; load: 0.5; batch: b; discipline: lcfs; for: {b: [1, 3]}; claim: mean(in_system) = (b + 1) / 2",
        "classes: {c: {population: n, start: a}}; nodes: {a: {servers: inf, service: exponential(mean=2), routing: {b: 1}},"
            + " b: {servers: 1, discipline: ps, service: deterministic(1), routing: {a: 1}}}; for: {n: [1, 4]}; claim: throughput[c] * mean(sojourn[c]) = n",
        TWO_CLASSES
            + "claim: mean(wait[hi]) = (r + moment(q.service[lo], 2) / mean(arrivals[lo])) / 2 / (1 - utilization[hi])"
      })
  void knownLawsHold(String keys) {
    Claims.assertVerdict(ClaimVerdict.HOLDS, folder, keys);
  }
}
