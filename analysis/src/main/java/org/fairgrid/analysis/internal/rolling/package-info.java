/** Operates a day window by window on forecasts, and reports what that costs. */
@NullMarked
package org.fairgrid.analysis.internal.rolling;

import org.jspecify.annotations.NullMarked;
