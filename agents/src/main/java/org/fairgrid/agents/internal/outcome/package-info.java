/** Turns the parties' final reports into an outcome and its totals. */
@NullMarked
package org.fairgrid.agents.internal.outcome;

import org.jspecify.annotations.NullMarked;
