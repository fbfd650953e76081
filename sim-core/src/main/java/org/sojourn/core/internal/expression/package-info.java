/**
 * The one language of distributions, metrics and claims. {@code ExpressionParser} makes an {@code
 * Expression}, and {@code Arithmetic} evaluates one that is a plain number.
 */
package org.sojourn.core.internal.expression;
