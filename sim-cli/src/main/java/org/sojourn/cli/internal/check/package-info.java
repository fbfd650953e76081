/** {@code sojourn check}. Start at {@code CheckCommand}. */
package org.sojourn.cli.internal.check;
