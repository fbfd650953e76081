/**
 * What engines and solvers may ask of a distribution. Start at {@code Law}. The laws themselves are
 * in {@code family}, and their names in {@code catalogue}.
 */
package org.sojourn.core.internal.law;
