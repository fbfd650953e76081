/**
 * The disciplines, routers and arrival processes that the general engine is given. Start at {@code
 * StandardPolicies}.
 */
package org.sojourn.simulation.internal.engine.policy;
