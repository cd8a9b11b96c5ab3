/**
 * Searches for the cheapest on/off schedule of the generators, and proves a lower bound on its cost. Start at {@link
 * org.fairgrid.grid.internal.commitment.Prover}.
 */
@NullMarked
package org.fairgrid.grid.internal.commitment;

import org.jspecify.annotations.NullMarked;
