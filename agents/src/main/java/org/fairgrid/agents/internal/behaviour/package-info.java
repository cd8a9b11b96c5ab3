/** Makes the behaviours that a scenario names, and runs each follower's in order. The built-in ones that do not learn are here too. */
@NullMarked
package org.fairgrid.agents.internal.behaviour;

import org.jspecify.annotations.NullMarked;
