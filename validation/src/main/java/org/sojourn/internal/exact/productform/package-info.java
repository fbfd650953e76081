/**
 * Open networks whose stationary law is a product over the nodes (Jackson, 1957). Start at {@code
 * JacksonNetwork}, which answers for a node as if it stood alone with its rate from the traffic
 * equations.
 *
 * <p>{@code JacksonSystem} answers for the whole. Its counts are sums of independent ones, and its
 * mean times follow by Little's law. An idle period has mean 1/λ and is the share P(empty) of a
 * cycle, which gives the means of the cycle.
 *
 * <p>{@code ClassNetwork} has classes, open or closed, and other disciplines. Its closed classes
 * need the normalising constants of {@code Convolution}.
 */
package org.sojourn.internal.exact.productform;
