/**
 * What holds in a stable network whatever its laws are. Start at {@code ConservationLaws}, which is
 * asked after every other family. {@code DerivedMetrics} then makes one metric from others.
 *
 * <p>Where nobody is lost upstream, customers leave a node as fast as they come, at the rate γ of
 * the traffic equations ({@code Flows}). By Little's law (1961) the mean number in service is then
 * γ times the mean service time. With infinitely many servers that is the number present, and with
 * one it is the chance of being busy. Without waiting room a sojourn is a service; and with Poisson
 * arrivals an empty system stays so for an exponential time.
 */
package org.sojourn.internal.exact.conservation;
