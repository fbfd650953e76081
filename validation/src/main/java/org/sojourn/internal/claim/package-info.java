/**
 * Checks claim files. Start at {@code Checker}, which runs a {@code ClaimCheck} for each claim. A
 * claim is compiled by {@code reading}, tried at one point by {@code evaluation}, and its points
 * are chosen by {@code search}.
 */
package org.sojourn.internal.claim;
