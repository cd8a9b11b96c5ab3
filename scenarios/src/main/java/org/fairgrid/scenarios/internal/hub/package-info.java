/** The keys of a follower's devices and demands, their shorthands, and the checks of a hub before a game. */
@NullMarked
package org.fairgrid.scenarios.internal.hub;

import org.jspecify.annotations.NullMarked;
