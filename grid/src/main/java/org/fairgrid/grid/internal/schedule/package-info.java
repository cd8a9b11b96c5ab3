/** Evaluates a finished schedule: its costs, its emissions, its AC power flow, and whether it obeys the rules. */
@NullMarked
package org.fairgrid.grid.internal.schedule;

import org.jspecify.annotations.NullMarked;
