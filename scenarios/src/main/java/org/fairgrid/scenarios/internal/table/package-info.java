/** Reads the cells of CSV files and Excel workbooks as text. */
@NullMarked
package org.fairgrid.scenarios.internal.table;

import org.jspecify.annotations.NullMarked;
