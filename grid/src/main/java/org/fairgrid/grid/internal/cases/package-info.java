/** Conventions of MATPOWER's cases that their reader and their solvers share. */
@NullMarked
package org.fairgrid.grid.internal.cases;

import org.jspecify.annotations.NullMarked;
