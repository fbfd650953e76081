/**
 * Builds a law from its name and its arguments as they were written. Start at {@code Catalogue},
 * which has one row for each way to write a law.
 */
package org.sojourn.core.internal.law.catalogue;
