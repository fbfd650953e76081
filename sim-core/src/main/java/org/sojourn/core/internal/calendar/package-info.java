/**
 * The pending events of a simulation, in time order. Start at {@code EventQueue}, which keeps the
 * near events sorted and the rest in buckets.
 */
package org.sojourn.core.internal.calendar;
