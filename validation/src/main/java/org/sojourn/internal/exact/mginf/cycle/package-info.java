/**
 * The busy cycles of M/G/∞. Start at {@code QueueCycles}, and then {@code InfiniteServerQueue}.
 *
 * <p>All follows from p(t) = exp(−λE[min(S, t)]), the chance of being empty at t after an empty
 * start. Exponential idle periods alternate with busy periods B, so p has the transform 1/(s + λ −
 * λE[exp(−sB)]) (Takács, 1962). Its expansion at s = 0 gives the moments ({@code ExcessIntegrals}).
 * Rearranged, it says that P(B &gt; t) solves a renewal equation with the kernel λP(S &gt; t)p(t)
 * ({@code RenewalEquation}). Marking each departure with z gives the same for the number served
 * ({@code ServedTail}).
 *
 * <p>The kernel's mass is 1 − e^(−ρ). Far tails keep their digits after the change of measure that
 * makes it 1 ({@code ExponentialShift}).
 */
package org.sojourn.internal.exact.mginf.cycle;
