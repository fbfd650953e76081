/**
 * {@code sojourn plan}. Start at {@code PlanCommand}, whose {@code Plans} become tables, data and a
 * page.
 */
package org.sojourn.cli.internal.plan;
