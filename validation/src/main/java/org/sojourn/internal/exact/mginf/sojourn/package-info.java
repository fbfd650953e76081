/**
 * The law of a customer's total service in a network. Start at {@code SojournTime}.
 *
 * <p>The time left from node i is its service and the time left from the next node. So the
 * transforms solve the linear equations xᵢ = ĝᵢ(qᵢ + Σpᵢⱼxⱼ), for exits q and routing p ({@code
 * CustomerRoutes}), and the moments solve their derivatives ({@code SojournMoments}).
 *
 * <p>{@code OccupancyProbability} inverts the transform, one octave of time at a time ({@code
 * OccupancyWindow}). A Fourier series converges slowly at jumps and kinks, so the paths that make
 * them are taken out and added back exactly ({@code SingularPaths}). {@code TruncationErrorBound}
 * covers what is too fine for the series to see.
 */
package org.sojourn.internal.exact.mginf.sojourn;
