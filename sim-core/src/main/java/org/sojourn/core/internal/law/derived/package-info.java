/**
 * Laws made from another by conditioning or by exponential tilting. They need only its distribution
 * functions, so a new family gets them without any code.
 */
package org.sojourn.core.internal.law.derived;
