/** Explains to the user why a dispatch is infeasible or sheds load. */
@NullMarked
package org.fairgrid.grid.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
