/**
 * Reads a claim file and compiles its formulas, so that every fault has a line and column before
 * any claim is tried. Start at {@code ClaimFile}, then {@code ClaimReader} and {@code
 * FormulaCompiler}.
 */
package org.sojourn.internal.claim.reading;
