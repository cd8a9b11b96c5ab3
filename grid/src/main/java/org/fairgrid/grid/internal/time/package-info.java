/** Lengths of time as users write them, and as counts of periods. */
@NullMarked
package org.fairgrid.grid.internal.time;

import org.jspecify.annotations.NullMarked;
