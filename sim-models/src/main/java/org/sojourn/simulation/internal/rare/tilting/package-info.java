/**
 * Long waits and rare losses, by simulating a queue whose input laws are tilted until it fills, and
 * weighting each path by its likelihood ratio. Start at {@code Tilting}.
 */
package org.sojourn.simulation.internal.rare.tilting;
