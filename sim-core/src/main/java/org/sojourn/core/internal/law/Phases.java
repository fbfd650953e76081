package org.sojourn.core.internal.law;

import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A phase-type form: P(X &gt; t) = initial · exp(generator · t) · 1. Whatever the initial vector
 * lacks of 1 is an atom at 0. Callers must not change either part.
 */
public record Phases(RealVector initial, RealMatrix generator) {}
