/**
 * Queues with a constant service time D.
 *
 * <p>In D/D/c with enough servers ({@code DeterministicQueue}) nobody waits, so the path repeats
 * with each gap. With a = service/gap, the number present is ⌊a⌋, and one more for the share a −
 * ⌊a⌋ of the time. The system empties only if a ≤ 1.
 *
 * <p>In M/D/c ({@code ConstantServiceQueue}) all who are in service have left D later. So the
 * number waiting follows Q′ = (Q + A − c)⁺, A being the arrivals in that time (Crommelin, 1932),
 * and is the maximum of a random walk, which {@code CrommelinWalk} factorises.
 *
 * <p>The wait in M/D/c follows by Franx's formula. Where the services of D/D/c overlap, its mean
 * busy period is infinite.
 */
package org.sojourn.internal.exact.deterministic;
