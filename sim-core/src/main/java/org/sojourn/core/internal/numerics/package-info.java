/**
 * General numerical methods: quadrature, special functions, quantiles from an inexact distribution
 * function, compensated sums and sorting. Each class stands alone; {@code Quadrature} is the most
 * used.
 */
package org.sojourn.core.internal.numerics;
