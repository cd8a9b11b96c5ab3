/** Turns a scenario into parties and a simulated network, day by day, and their reports into an outcome. */
@NullMarked
package org.fairgrid.agents.internal.game;

import org.jspecify.annotations.NullMarked;
