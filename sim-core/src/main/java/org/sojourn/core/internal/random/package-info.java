/**
 * Random streams, and the samplers that laws share. {@code Streams} gives a generator for each
 * seed, chunk and source; {@code Variates} and {@code IndexStream} read one for an engine. Any
 * change here changes the seeded digits.
 */
package org.sojourn.core.internal.random;
