/** The search for a pure or mixed equilibrium: the market's steps, the leader's pool of schedules, and the certificate. */
@NullMarked
package org.fairgrid.agents.internal.search;

import org.jspecify.annotations.NullMarked;
