/**
 * What varies with time in a model. {@code Timeline} says whether a model has a horizon or repeats,
 * {@code RateFunction} is an arrival rate, and {@code Stretches} cuts time into equal parts.
 */
package org.sojourn.model.internal.time;
