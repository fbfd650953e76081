/**
 * M/M/c+G: exponential servers, first come first served, and any law of patience. Start at {@code
 * ImpatientQueue}.
 *
 * <p>Everything follows from the offered wait V, which a customer of endless patience would have
 * ({@code OfferedWait}). A customer of patience τ is served if V = 0 or V &lt; τ, and stays in the
 * queue for min(V, τ).
 */
package org.sojourn.internal.exact.patience;
