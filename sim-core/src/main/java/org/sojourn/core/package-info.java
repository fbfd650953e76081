/**
 * What knows nothing of queues: {@link org.sojourn.core.Distributions}, data files, and an {@link
 * org.sojourn.core.EventCalendar} for events of your own.
 */
package org.sojourn.core;
