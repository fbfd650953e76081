/**
 * Says how long a run must be. An estimate of θ from n customers has variance about σ²/n, so a
 * relative half-width ε takes n = (zσ/εθ)² customers (Whitt, 1989). Start at {@code Planner}.
 * {@code RunLengthPlan} takes each σ² from {@code ExactVariances} where a formula declares the
 * model and the metric, and otherwise from a {@code PilotRun}; {@code SpeedTrial} turns the length
 * into a time.
 */
package org.sojourn.internal.plan;
