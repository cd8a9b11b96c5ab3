/**
 * The kinds of plant that a leader can run: generators, stores and renewables. {@link
 * org.fairgrid.grid.internal.plant.Portfolio} registers them.
 */
@NullMarked
package org.fairgrid.grid.internal.plant;

import org.jspecify.annotations.NullMarked;
