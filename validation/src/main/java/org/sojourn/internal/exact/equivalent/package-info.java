/**
 * Metrics that a model with classes or disciplines shares with a basic one, whose solvers then give
 * them. Start at {@code EquivalentModel}.
 */
package org.sojourn.internal.exact.equivalent;
