/** Holds what a report shows, and renders it as HTML, SVG files or terminal lines. */
@NullMarked
package org.fairgrid.analysis.internal.page;

import org.jspecify.annotations.NullMarked;
