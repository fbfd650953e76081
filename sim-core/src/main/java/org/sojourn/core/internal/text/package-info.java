/**
 * Text in and out: files in any common encoding ({@code TextFile}), files replaced whole ({@code
 * AtomicFile}), and the numbers and advice of messages ({@code Numbers}, {@code Names}).
 */
package org.sojourn.core.internal.text;
