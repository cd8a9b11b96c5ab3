/** Draws charts and network diagrams as SVG. */
@NullMarked
package org.fairgrid.analysis.internal.chart;

import org.jspecify.annotations.NullMarked;
