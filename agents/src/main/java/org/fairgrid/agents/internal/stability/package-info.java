/**
 * What the study of stability needs to know of play: whether a game settles, how old its replies are, and how the
 * replies move with the loads.
 */
@NullMarked
package org.fairgrid.agents.internal.stability;

import org.jspecify.annotations.NullMarked;
