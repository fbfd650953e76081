/** Results as a self-contained HTML page with charts. Start at {@code Page}. */
package org.sojourn.cli.internal.report;
