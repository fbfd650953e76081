/**
 * What the theories of models that vary with time, or have a horizon, share: a rate as polynomials,
 * the statistics of a count, and a limit on work. The theories are in the packages below.
 */
package org.sojourn.internal.exact.varying;
