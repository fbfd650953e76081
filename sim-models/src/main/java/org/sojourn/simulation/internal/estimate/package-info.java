/**
 * What a run has merged so far ({@code RunState}), and each estimate with the judgement of its
 * interval ({@code MetricEstimate}), which logs share.
 */
package org.sojourn.simulation.internal.estimate;
