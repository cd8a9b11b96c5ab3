/** Runs users' own behaviours, as Java classes or as programs, so that one that hangs or crashes is named in an error. */
@NullMarked
package org.fairgrid.agents.internal.plugin;

import org.jspecify.annotations.NullMarked;
