/**
 * Measures speed, allocation and memory beside SSJ, and prints the results as tables. Start at
 * {@link org.sojourn.benchmarks.Suite}; a {@code Workload} is a model with the mean to collect.
 */
package org.sojourn.benchmarks;
