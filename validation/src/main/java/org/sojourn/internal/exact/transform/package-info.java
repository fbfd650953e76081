/**
 * From a transform back to a law. {@code PowerSeries} reads moments off a generating function, and
 * {@code Inversion} gives distribution functions.
 *
 * <p>The trapezoidal rule on Bromwich's integral is the Fourier series of the function, damped and
 * repeated with a period. Damping makes the repeats negligible, and Euler summation speeds up the
 * alternating terms (Abate, Choudhury and Whitt, 2000). That error is absolute, so {@code
 * ShiftedInversion} first multiplies a far tail by exp(θt).
 */
package org.sojourn.internal.exact.transform;
