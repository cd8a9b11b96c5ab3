/** Refuses a behaviour's impossible answers, with a message that tells its author why. */
@NullMarked
package org.fairgrid.agents.internal.guard;

import org.jspecify.annotations.NullMarked;
