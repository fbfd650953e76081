/**
 * Picks the engine for a model and its metrics. Runs, pilots and transient paths all get theirs
 * from {@link org.sojourn.simulation.internal.engine.selection.Engines}.
 */
package org.sojourn.simulation.internal.engine.selection;
