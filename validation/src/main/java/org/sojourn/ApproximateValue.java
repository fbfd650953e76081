package org.sojourn;

import java.util.OptionalDouble;

/**
 * A standard approximation to a mean. It has no bound on its error, and never gives a verdict.
 *
 * @param value the approximation
 * @param method its name
 * @param upperBound Kingman's bound on the true value, where the arrivals are a renewal process
 */
public record ApproximateValue(double value, String method, OptionalDouble upperBound) {}
