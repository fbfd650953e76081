/**
 * Customers who arrive in batches: the law of a batch's size, and M/G/∞ with such arrivals. Start
 * at {@code BatchInfiniteServer}. One server with batches is in {@code discipline}.
 */
package org.sojourn.internal.exact.batch;
