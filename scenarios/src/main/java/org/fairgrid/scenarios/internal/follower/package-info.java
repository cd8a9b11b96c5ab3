/** Turns the followers of a scenario into the models that the game and its reports compute with. */
@NullMarked
package org.fairgrid.scenarios.internal.follower;

import org.jspecify.annotations.NullMarked;
