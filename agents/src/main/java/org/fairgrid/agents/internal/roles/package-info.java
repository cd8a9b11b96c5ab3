/** The leader, the grid, the market and the followers in the game, each as a state machine from messages to messages. */
@NullMarked
package org.fairgrid.agents.internal.roles;

import org.jspecify.annotations.NullMarked;
