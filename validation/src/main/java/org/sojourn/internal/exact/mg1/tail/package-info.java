/**
 * The distribution functions of M/G/1 for any service law. Start at {@code TailInversion}.
 *
 * <p>All come from the transform K(y) of one {@code LadderKernel}: λP(S &gt; u) for the times, and
 * the chance of more than k arrivals in a service for the counts. The wait and the number waiting
 * are geometric sums of it ({@code DelayTail}).
 *
 * <p>The busy period's transform is S(y), where y solves s = φ(y) = y(1 − K(y)). Taking y as the
 * variable of the inversion integral leaves no equation to solve ({@code BusyPeriodTail}). For the
 * number served that is the Lagrange–Bürmann formula ({@code NumberServedTail}).
 *
 * <p>Nothing up to a time t depends on how far beyond t a service ends. So the law is capped just
 * beyond t, which gives even a heavy tail a transform in the whole plane.
 */
package org.sojourn.internal.exact.mg1.tail;
