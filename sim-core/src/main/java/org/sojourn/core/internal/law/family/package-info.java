/**
 * One class for each family of laws, with its formulas and its sampler. Most extend {@code
 * UnboundedLaw}, which settles the edge cases; {@code Exponential} is the shortest to imitate.
 */
package org.sojourn.core.internal.law.family;
