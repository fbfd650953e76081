/** The library's entry points and their results. Start at {@link org.sojourn.Sojourn}. */
package org.sojourn;
