/**
 * Runs chunks on Spark, with the digits that threads would give. Start at {@code SparkCluster},
 * which {@code SparkConnector} provides as a service. A job travels as a {@code PackedModel} and a
 * {@code PackedJob}; a {@code RemoteWorker} simulates a task and sends back a {@code Reply}.
 *
 * <p>The pilot, the merging and the exact values stay on the driver. The model is broadcast once,
 * as text that includes any empirical sample. Tasks start at 16,384 customers and grow with the run
 * to about 2 s of work, or 20 ms times the number of cores if that is more, so their overhead is
 * about 1%. Those still running when the precision is reached are killed.
 *
 * <p>A sweep or a set of repeats has up to two cases under way for each core, and at most 256. The
 * points of a sweep go one at a time if it has repeats, or if its metrics differ from point to
 * point; each point still uses the whole cluster.
 *
 * <p>Java allows {@code Math.exp} and {@code Math.log} to differ in the last bit between processor
 * families and JDKs, so identical digits need the same kind of both.
 *
 * <p>What a cluster costs is mostly its start: Spark itself, the compilation in each new JVM, and
 * the first short tasks. If that takes t, a cluster with k times the local cores pays once a local
 * run takes tk/(k − 1).
 */
package org.sojourn.spark.internal;
