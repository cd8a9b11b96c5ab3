/** Minimises a function under limits, in few trials. It knows nothing of games. */
@NullMarked
package org.fairgrid.analysis.search;

import org.jspecify.annotations.NullMarked;
