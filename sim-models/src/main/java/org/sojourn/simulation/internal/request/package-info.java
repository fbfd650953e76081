/**
 * A run as it was asked for, checked and with its real loads known, before any method is chosen.
 * Start at {@code Request}.
 *
 * <p>{@code StopCondition} is the kind of {@code Precision} that was asked for. The load behind a
 * capacity is exact behind M/M/c/K and M/G/c/c nodes with Poisson input. Otherwise {@code
 * LossPilot} bounds it, in at most 3e7 visits, when the model is simulated or planned.
 */
package org.sojourn.simulation.internal.request;
