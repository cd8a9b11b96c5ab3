/** Plays the game in simulated time: a scenario goes in and an outcome comes out. Start at {@link Game}. */
@NullMarked
package org.fairgrid.agents;

import org.jspecify.annotations.NullMarked;
