/**
 * What the dispatch asks of every kind of plant and of every cost curve. Start at {@link
 * org.fairgrid.grid.internal.resource.Resource}.
 */
@NullMarked
package org.fairgrid.grid.internal.resource;

import org.jspecify.annotations.NullMarked;
