/**
 * Finds the servers that meet targets. Start at {@code Sizing}.
 *
 * <p>A {@code StaffingTrial} decides one staffing: by exact values, or by a run that doubles until
 * its interval clears the limit. Its risk is split evenly over the looks that it may take. {@code
 * CountSearch} and {@code ScheduleSearch} first explore on random numbers of their own, and promise
 * nothing by that. They then share the risk of a wrong answer among trials whose shares are fixed
 * before their random numbers are seen, so that Bonferroni's inequality bounds the whole.
 */
package org.sojourn.internal.size;
