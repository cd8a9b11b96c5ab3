/** Lets followers play from other processes: the host's stand-ins, the guests' players, and what they tell each other. */
@NullMarked
package org.fairgrid.agents.internal.remote;

import org.jspecify.annotations.NullMarked;
