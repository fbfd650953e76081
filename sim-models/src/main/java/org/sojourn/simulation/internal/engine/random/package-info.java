/**
 * The random streams of a model. Every engine draws from these, so all of them see the same
 * customers. Start at {@link org.sojourn.simulation.internal.engine.random.RandomSources}.
 */
package org.sojourn.simulation.internal.engine.random;
