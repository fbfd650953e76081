package org.sojourn;

import java.util.Optional;
import org.sojourn.model.Metric;
import org.sojourn.simulation.Estimate;

/**
 * One metric, simulated and solved.
 *
 * @param metric what was asked for
 * @param estimate what the simulation found
 * @param exact what theory says
 * @param verdict empty unless there is both an interval and a finite exact value
 */
public record Result(
    Metric metric, Estimate estimate, ExactValue exact, Optional<Verdict> verdict) {}
