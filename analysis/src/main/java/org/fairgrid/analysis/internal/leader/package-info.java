/** Searches for the leader's best price parameters, and reports them. */
@NullMarked
package org.fairgrid.analysis.internal.leader;

import org.jspecify.annotations.NullMarked;
