/**
 * Short seeded runs that fix the design of a run before it starts: its method, warm-up, batches and
 * centres. Start at {@code Pilot}.
 *
 * <p>Cycles count as short if 128 of them come within 131,072 customers and the offered load is at
 * most 7. Their groups start at 2 customers and grow with the run. Otherwise {@code WarmUp} doubles
 * a path until neighbouring slices have a correlation below 0.35, and takes twice the truncation
 * point of MSER (White, 1997), and at least a batch. The warm-up and the batches lengthen as the
 * run grows.
 */
package org.sojourn.simulation.internal.pilot;
