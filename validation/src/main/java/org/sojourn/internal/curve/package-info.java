/**
 * The numbers behind charts. Every series is a {@code Curve}; {@code DistributionCurves} makes
 * those of a run's variables.
 */
package org.sojourn.internal.curve;
