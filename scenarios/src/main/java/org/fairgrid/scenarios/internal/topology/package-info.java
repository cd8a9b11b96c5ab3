/** Finds a network's islands and parallel branches, and which islands have a supply. */
@NullMarked
package org.fairgrid.scenarios.internal.topology;

import org.jspecify.annotations.NullMarked;
