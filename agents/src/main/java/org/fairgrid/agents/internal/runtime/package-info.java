/**
 * Runs the parties of a game: one step at a time, or to the end on a pool of workers. It knows nothing of what the
 * parties say. The JADE runtime is in {@code org.fairgrid.agents.platform}.
 */
@NullMarked
package org.fairgrid.agents.internal.runtime;

import org.jspecify.annotations.NullMarked;
