/**
 * {@code sojourn size}. Start at {@code SizeCommand}. People get a count from {@code CountOutput}
 * and a schedule from {@code ScheduleOutput}; programs get either from {@code SizeData}.
 */
package org.sojourn.cli.internal.size;
