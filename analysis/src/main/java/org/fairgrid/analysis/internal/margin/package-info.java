/** Finds the value of a key at which play stops settling, and reports it. Start at {@code MarginSearch}. */
@NullMarked
package org.fairgrid.analysis.internal.margin;

import org.jspecify.annotations.NullMarked;
