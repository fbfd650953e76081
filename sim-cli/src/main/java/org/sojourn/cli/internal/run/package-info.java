/**
 * {@code sojourn run}. Start at {@code RunCommand}, whose {@code RunResults} become tables, data
 * and a page.
 */
package org.sojourn.cli.internal.run;
