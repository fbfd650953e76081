/**
 * Renders a {@code Document} for a terminal, or as JSON, CSV, Markdown or LaTeX. Start at {@code
 * Format}.
 */
package org.sojourn.cli.internal.format;
