/**
 * Runs chunks on Spark, with the digits that threads would give. Start at {@code SparkCluster},
 * which {@code SparkConnector} provides as a service. A job travels as a {@code PackedModel} and a
 * {@code PackedJob}; a {@code RemoteWorker} simulates a task and sends back a {@code Reply}.
 */
package org.sojourn.spark.internal;
