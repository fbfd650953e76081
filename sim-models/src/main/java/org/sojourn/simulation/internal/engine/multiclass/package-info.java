/**
 * The fast path for one queue with classes, priorities or patience. Start at {@code
 * MulticlassQueue}.
 */
package org.sojourn.simulation.internal.engine.multiclass;
