/** Writes numbers, units and names as people read them. */
@NullMarked
package org.fairgrid.analysis.internal.format;

import org.jspecify.annotations.NullMarked;
