/**
 * The options that several commands share, and how their values are read. Start at {@code
 * ModelOptions}.
 */
package org.sojourn.cli.internal.option;
