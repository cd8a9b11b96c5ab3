/**
 * Writes the leader's dispatch as a second-order cone program, and reads its solution. The plants supply their own
 * variables; this package adds the network, load shedding and the carbon cost.
 */
@NullMarked
package org.fairgrid.grid.internal.formulation;

import org.jspecify.annotations.NullMarked;
