/**
 * What an engine is, and what it records. Start at {@link
 * org.sojourn.simulation.internal.engine.PathEngine}, which extends a sample path a segment at a
 * time and writes what it sees to {@code Collector}s. An {@code EngineFactory} declares the models
 * and metrics that its engine understands.
 *
 * <p>The engines are in {@code fcfs} and {@code general}. They draw from the streams in {@code
 * random}, and {@code selection} picks one for a job.
 *
 * <p>The engines owe their speed to these choices.
 *
 * <ul>
 *   <li>Variates are drawn in blocks, so a block shares one virtual call whatever laws have run
 *       before.
 *   <li>The recursions have next to no branch that depends on the draws, and one pass gives every
 *       mean. With several servers, much of the time goes to finding the one that falls free first.
 *   <li>The next arrival stays off the calendar. A few pending events lie in a sorted array, more
 *       in a tournament tree, and from 256 on, those not due soon wait unsorted in a ring of time
 *       buckets. What remains is random: whether an arrival or a completion comes next, whether
 *       anyone waits, and where a customer goes. Each is a branch that often mispredicts, which is
 *       inferred from profiles and not counted.
 *   <li>Single observations are recorded only for the variables that need more than a mean, and
 *       only at nodes that are named.
 * </ul>
 */
package org.sojourn.simulation.internal.engine;
