/**
 * Finds the servers that meet targets. Start at {@code Sizing}.
 *
 * <p>{@code CountSearch} and {@code ScheduleSearch} first explore on random numbers of their own,
 * and promise nothing by that. They then share the risk of a wrong answer among trials whose shares
 * are fixed before their random numbers are seen, so that Bonferroni's inequality bounds the whole.
 */
package org.sojourn.internal.size;
