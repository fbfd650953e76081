/**
 * Queues whose gaps and services are both of phase type. Start at {@code PhaseTypeQueue}.
 *
 * <p>The number present and the phases form a quasi-birth–death process ({@code PhaseLevels}). From
 * level c on, each level's weights are those of the last times one matrix (Neuts, 1981), which
 * {@code MatrixGeometric} finds.
 *
 * <p>While all servers are busy, the time since the arrival of the last customer to enter service
 * rises steadily and falls by a gap at each departure ({@code AgeProcess}). So a positive wait is
 * of phase type too (Sengupta, 1989; Asmussen and Møller, 2001). With one server the age returns to
 * 0 when the busy period ends, which gives {@code CycleMoments}.
 */
package org.sojourn.internal.exact.phasetype;
