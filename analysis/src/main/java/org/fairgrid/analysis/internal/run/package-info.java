/** Turns the outcome of one run into result.json, CSV tables and a report. */
@NullMarked
package org.fairgrid.analysis.internal.run;

import org.jspecify.annotations.NullMarked;
