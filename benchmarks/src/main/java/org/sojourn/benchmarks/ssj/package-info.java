/**
 * The same workloads written for SSJ, each in its usual style and tuned for speed. Start at {@link
 * org.sojourn.benchmarks.ssj.Baseline}.
 */
package org.sojourn.benchmarks.ssj;
