/**
 * What an engine is, and what it records. Start at {@link
 * org.sojourn.simulation.internal.engine.PathEngine}, which extends a sample path a segment at a
 * time and writes what it sees to {@code Collector}s. An {@code EngineFactory} declares the models
 * and metrics that its engine understands.
 *
 * <p>The engines are in {@code fcfs} and {@code general}. They draw from the streams in {@code
 * random}, and {@code selection} picks one for a job.
 */
package org.sojourn.simulation.internal.engine;
