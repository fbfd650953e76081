/**
 * Short seeded runs that fix the design of a run before it starts: its method, warm-up, batches and
 * centres. Start at {@code Pilot}.
 */
package org.sojourn.simulation.internal.pilot;
