/**
 * Laplace transforms of functions that may have jumps and heavy tails, and their inverses, one
 * octave of time at once. Start at {@code LaplaceWindow}: it transforms a {@code Tabulation} or
 * point masses into a {@code Spectrum}, and inverts that into an {@code InverseTransform}.
 */
package org.sojourn.core.internal.numerics.laplace;
