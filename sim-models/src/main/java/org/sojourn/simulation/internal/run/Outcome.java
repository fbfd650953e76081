package org.sojourn.simulation.internal.run;

import java.util.List;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.control.InputTest;
import org.sojourn.simulation.internal.estimate.MetricEstimate;

/**
 * What a run found, before any comparison with theory.
 *
 * @param customers the outside arrivals simulated, warm-up included
 * @param cycles the busy cycles of the system that were observed; over time, the replications
 * @param warmUp the customers discarded
 * @param method where the intervals come from
 * @param completion why the run ended
 * @param readings one for each metric, in the order asked
 * @param inputs the test of the samplers, which controls would otherwise hide
 * @param warnings what the reader must know
 */
public record Outcome(
    long customers,
    long cycles,
    long warmUp,
    IntervalMethod method,
    Completion completion,
    List<MetricEstimate> readings,
    InputTest inputs,
    List<String> warnings) {}
