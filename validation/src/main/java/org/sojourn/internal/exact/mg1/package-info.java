/**
 * The moments and transforms of M/G/1, in {@code GeneralServiceQueue}. Let S be the transform of
 * the service time.
 *
 * <p>The wait is a geometric sum of residual services, with the transform (1 − ρ)/(1 − λ(1 −
 * S(s))/s) of Pollaczek and Khinchine. A busy period is one service and the busy periods of all who
 * arrive during it, which is Takács's equation B(s) = S(s + λ − λB(s)). Those whom a customer
 * leaves behind arrived during its stay, so a count has the generating function of that time at s =
 * λ(1 − z).
 *
 * <p>Moment n of the wait is infinite unless the service has moment n + 1.
 */
package org.sojourn.internal.exact.mg1;
