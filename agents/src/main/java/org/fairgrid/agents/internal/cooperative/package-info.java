/** The roles of the cooperative benchmarks, in which a central planner or ADMM minimises the joint cost. */
@NullMarked
package org.fairgrid.agents.internal.cooperative;

import org.jspecify.annotations.NullMarked;
