/** Turns a table's column into a value for each period, whatever the table's layout, units and time zone. */
@NullMarked
package org.fairgrid.scenarios.internal.series;

import org.jspecify.annotations.NullMarked;
