/**
 * The time S for which one customer stays, in the form that M/G/∞ needs. Start at {@code
 * HoldingTime}; {@code ServiceTime} is that of one visit.
 *
 * <p>The queue depends on S only through the stop-loss function E[(S − t)⁺], which is integrated
 * many times. So {@code LawFunctions} may be those of a cheaper law, with a measured error in that
 * function, as when {@code AtomMerger} thins out a large sample.
 */
package org.sojourn.internal.exact.mginf.holding;
