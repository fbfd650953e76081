/**
 * M/M/c, M/M/c/K and M/G/c/c. Start at {@code MarkovQueue}, or for patience, balking, finite
 * sources and sharing at {@code StateDependentQueue}.
 *
 * <p>Flow across each cut balances, so the chance of n present is in proportion to the product of
 * λ/μᵢ up to n ({@code BirthDeath}). Poisson arrivals see those same chances, and one who finds n ≥
 * c waits for n − c + 1 departures at the rate cμ. A busy period is the passage from 1 to 0. By
 * conditioning on the first jump, the passage from n has the transform φₙ = μₙ/(μₙ + s + λ(1 −
 * φₙ₊₁)), a continued fraction that {@code FirstPassage} runs from the top down.
 */
package org.sojourn.internal.exact.birthdeath;
