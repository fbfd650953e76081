/**
 * Two-moment approximations to the mean waits of G/G/c and of open networks. Start at {@code
 * TwoMomentMeans}. They are kept apart from the exact values, so that none can be taken for one.
 */
package org.sojourn.internal.approximate;
